using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Emit.Members;

/// <summary><c>Settle</c>: every stored value from the steady-state gains.</summary>
internal sealed class SettleMember(Simulator simulator)
{
    private const int MostListedInputs = 64;

    private CodeWriter Writer => simulator.Writer;

    private SteadyState Steady => simulator.Blueprint.SteadyState;

    public void Write()
    {
        string settleChannel = simulator.Names.Private("SettleChannel");
        Writer.Summary("Jumps to the steady state of a constant input frame.");
        Writer.Line("/// <exception cref=\"global::System.ArgumentException\">"
            + "There is none, because a pole at z = 1 integrates that input.</exception>");
        using (Writer.Block($"public void Settle({simulator.ReadOnlySpan} u)"))
        {
            simulator.WriteRequireLength("u", "InputCount");
            simulator.Tuning.WriteEnsureSet();
            if (!simulator.IsBank)
            {
                WriteBody();
                return;
            }

            foreach (string commit in (string[])["false", "true"])
            {
                using IDisposable? channels = simulator.PerChannel();
                Writer.Line($"{settleChannel}({simulator.Channel}, u, commit: {commit});");
            }
        }

        Writer.Blank();
        using IDisposable body =
            Writer.Block($"private void {settleChannel}(int {simulator.Channel}, {simulator.ReadOnlySpan} u, bool commit)");
        WriteBody();
    }

    private void WriteBody()
    {
        // A signal of the model has one level at all its delays.
        (Wire Wire, int Delay, Coefficient[] Gains)[] levels =
        [
            .. from wire in simulator.Plan.StoredWires
               from delay in wire.Signal is null ? simulator.Storage.Delays(wire) : [1]
               select (wire, delay, Gains(wire.Past(delay))),
        ];
        LinearForm[] forms =
        [
            .. levels.Select(level => OnInputs(level.Gains)),
            .. Steady.Constraints.Select(OnInputs).SelectMany(row => new[] { row, row with { Kind = FormulaStep.SumOfSizes } }),
        ];
        Queue<string> sums = new(LinearForms.Write(simulator, forms));
        Writer.Lines(levels.Select(level =>
            $"{simulator.T} {Local(level.Wire, level.Delay)} = {simulator.Narrow(sums.Dequeue())};"));

        // Inputs that should cancel, such as a set point and a measurement, may differ by their rounding.
        string tolerance = simulator.Declaration.SampleType == SampleType.Single ? "1e-6" : "1e-14";
        (string[] inputs, IEnumerable<string> sizesOfInputs) = WriteInputs();
        string[] sizes = [.. sizesOfInputs, .. levels.Select(level => Size(Local(level.Wire, level.Delay)))];
        if (sizes.Length + Steady.Constraints.Count > 0)
        {
            Writer.List("double size =", sizes.Length == 0 || simulator.CastsOperations ? ["0.0", .. sizes] : sizes, ";", " +");
            string drifts = string.Concat(Steady.Constraints.Select(_ =>
                $" || !({CodeNames.Math}Abs({sums.Dequeue()}) <= {tolerance} * ({sums.Dequeue()}))"));
            string names = CSharp.Literal(string.Join(", ", simulator.Model.Inputs.Select(input => input.Name)));
            string channel = simulator.IsBank ? simulator.Channel + ", " : "";
            Writer.If(
                "!(size <= double.MaxValue)" + drifts,
                $"throw {CodeNames.Kernels}Refusals.NoSteadyState({channel}{string.Join(", ", inputs.Prepend(names))});");
            Writer.Blank();
        }

        using IDisposable? commit = simulator.IsBank ? Writer.Block("if (commit)") : null;
        foreach ((Wire wire, int delay, _) in levels)
        {
            if (wire.Signal is null)
            {
                Writer.Line($"{simulator.Storage.Slot(wire, delay)} = {Local(wire, delay)};");
            }
            else
            {
                simulator.Storage.WriteFill(wire, Local(wire, delay));
            }
        }
    }

    /// <summary>The inputs as a refusal takes them, and the terms of their size. Many are gathered by a loop.</summary>
    private (string[] Arguments, IEnumerable<string> Sizes) WriteInputs()
    {
        if (simulator.InputCount <= MostListedInputs)
        {
            string[] inputs = [.. Enumerable.Range(0, simulator.InputCount).Select(Input)];
            return (inputs, inputs.Select(Size));
        }

        (string frame, string size) = (simulator.Names.Private("frame"), simulator.Names.Private("sizeOfFrame"));
        string index = simulator.Names.Private("index");
        Writer.Line($"global::System.Span<double> {frame} = stackalloc double[InputCount];");
        Writer.Line($"double {size} = 0;");
        using (Writer.Block($"for (int {index} = 0; {index} < InputCount; {index}++)"))
        {
            Writer.Line($"{frame}[{index}] = u[{index}{(simulator.IsBank ? $" * ChannelCount + {simulator.Channel}" : "")}];");
            Writer.Line($"{size} += {Size($"{frame}[{index}]")};");
        }

        Writer.Blank();
        return ([frame + ".ToArray()"], [size]);
    }

    private static string Size(string value) => $"{CodeNames.Math}Abs({value})";

    private string Local(Wire wire, int delay) => simulator.Names.Local(wire, delay);

    private string Input(int index) => $"u[{simulator.Position(index)}]";

    private LinearForm OnInputs(Coefficient[] row) =>
        new([.. row.Select((weight, index) => (weight, index < simulator.InputCount ? Input(index) : null))]);

    // The weights of a wire between factored sections come from an elimination, whose strict bounds are far too wide for them.
    private Coefficient[] Gains(IEnumerable<Tap> taps) =>
        Affordable.Within(long.MaxValue, () => Totals(taps)) ?? Totals(taps.Select(tap =>
            tap.Weight is { IsConstant: true, Exact: null } ? tap with { Weight = tap.Weight.ToReal().WithoutRadius() } : tap));

    private Coefficient[] Totals(IEnumerable<Tap> taps)
    {
        (int Signal, Coefficient Weight)[] totals =
            [.. taps.GroupBy(tap => tap.Signal, (signal, like) => (signal, Tap.TotalWeight(like)))];
        return
        [
            .. Enumerable.Range(0, Steady.Gains.Columns).Select(input =>
                totals.Aggregate(Coefficient.Zero, (sum, total) => sum + (total.Weight * Gain(total.Signal, input)))),
        ];
    }

    private Coefficient Gain(int signal, int input) =>
        signal < Steady.Gains.Rows ? Steady.Gains[signal, input] : signal == Steady.Gains.Rows + input ? 1 : 0;
}
