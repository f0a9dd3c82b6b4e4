using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Kernels;

/// <summary>
/// Hands long calls to the runtime's <c>BlockLift</c>, with the statements twice: as data, from which it finds where each
/// lane starts, and as the loop that the lanes run.
/// </summary>
internal sealed class LiftedKernel(Simulator simulator)
{
    /// <summary>The fewest frames in a call that is lifted.</summary>
    public int Shortest => !IsLifted ? int.MaxValue
        : IsTuned && simulator.IsStruct ? Math.Max(simulator.Layout.ShortestLift, simulator.Layout.RebuildFrames)
        : simulator.Layout.ShortestLift;

    private CodeWriter Writer => simulator.Writer;

    private Plan Plan => simulator.Plan;

    private string Type => $"{CodeNames.Kernels}BlockLift<{simulator.T}>";

    private string Field => simulator.Names.Private("_lift");

    private string Method => simulator.Names.Private("ProcessOnLanes");

    private bool IsLifted => simulator.Layout.Kernel == Kernel.Lifted;

    private bool IsTuned => simulator.TunedWeights.Count > 0;

    // Fixed tables are shared. Tuned ones belong to an instance, or for a struct, which has no room for them, to a thread.
    private string Lift => IsTuned ? $"{simulator.Tables.Name}.NewLift()" : $"{simulator.Tables.Name}.Lift";

    public void WriteField()
    {
        if (IsLifted && !simulator.IsStruct)
        {
            Writer.Line($"private {(IsTuned ? "" : "readonly ")}{Type} {Field} = {Lift};");
        }
    }

    public void WriteDetach(string copy) => Writer.Lines(IsLifted && IsTuned ? [$"{copy}.{Field} = {Lift};"] : []);

    /// <summary>
    /// Counts the frames for which the parameters have held, so that the saved state alone decides what is lifted.
    /// </summary>
    public void WriteCount()
    {
        if (simulator.Tuning.SteadyFrames is { } steady)
        {
            Writer.Line($"{steady} += {CodeNames.Math}Min(frames, {simulator.Layout.RebuildFrames} - {steady});");
        }
    }

    /// <summary>Declares <c>k</c> as the number of frames done.</summary>
    public void WriteCall()
    {
        string isWorthwhile = $"frames >= {Shortest}";
        if (simulator.Tuning.SteadyFrames is { } steady)
        {
            Writer.Comment("The tables are rebuilt once the parameters have held for long enough to repay that.");
            isWorthwhile += $" && {steady} == {simulator.Layout.RebuildFrames}";
        }

        isWorthwhile += $" && {CodeNames.Kernels}Lanes.Count<{simulator.T}>() >= {simulator.Layout.FewestLanes}";
        Writer.Line(IsLifted ? $"int k = {isWorthwhile} ? {Method}(u, y, frames) : 0;" : "int k = 0;");
    }

    public void WriteMembers()
    {
        string kernel = simulator.Names.Private("LaneKernel");
        WriteMethod(kernel);
        simulator.Tables.Add(WriteTables);
        Writer.Blank();
        Writer.Comment("The statements of a step, with a chunk of time in each lane.");
        using IDisposable body =
            Writer.Block($"private readonly struct {kernel} : {CodeNames.Kernels}ILaneKernel<{simulator.T}>");
        Writer.Line($"public bool IsPaired => {(simulator.Layout.IsPaired ? "true" : "false")};");
        string pitch = $"{2 * simulator.Channels} * width";
        new LaneLoop(simulator, Dialect.Native(simulator)).Write("public void Run", pitch, simulator.Layout.IsPaired);
        new LaneLoop(simulator, Dialect.Wide(simulator)).Write("public void Run512", pitch, simulator.Layout.IsPaired);
    }

    private void WriteMethod(string kernel)
    {
        Writer.Blank();
        using IDisposable body = Writer.Block($"private int {Method}({simulator.Spans}, int frames)");
        string[] slots = simulator.IsBank
            ? []
            : [.. simulator.Storage.Slots.Select(slot => simulator.Storage.Slot(slot.Wire, slot.Delay))];
        if (simulator.Storage is BankStorage bank)
        {
            Writer.Line($"{simulator.Span} state = {CodeNames.Interop}MemoryMarshal.CreateSpan("
                + $"ref {bank.Cells.At("0")}, {Plan.StateCount * simulator.Channels});");
        }
        else
        {
            Writer.List($"{simulator.Span} state = stackalloc {simulator.T}[] {{", slots, "};");
        }

        if (IsTuned)
        {
            Writer.List(
                $"{simulator.Span} tuned = stackalloc {simulator.T}[] {{",
                [.. simulator.TunedWeights.Select((_, index) => simulator.Tuning.Weight(index))],
                "};");
        }

        string lift = !simulator.IsStruct ? Field : IsTuned ? $"({simulator.Tables.Name}.LiftOfThread ??= {Lift})" : Lift;
        Writer.Line($"int done = {lift}.Process(default({kernel}), state, {(IsTuned ? "tuned" : "default")}, u, y, frames);");
        Writer.Lines(slots.Select((slot, row) => $"{slot} = state[{row}];"));
        Writer.Line("return done;");
    }

    private void WriteTables()
    {
        Dictionary<Wire, int> numbers =
            Plan.Wires.Select((wire, index) => (wire, index)).ToDictionary(item => item.wire, item => item.index);
        List<double> weights =
            [.. Plan.Terms.Where(term => term.Weight.IsConstant).Select(term => simulator.Round(term.Weight)).Distinct()];
        string[] terms =
        [
            .. Plan.Statements.SelectMany(statement => statement.Terms, (statement, term) =>
                $"{numbers[statement.Target]},{numbers[term.Source]},{term.Delay},"
                + (term.Weight.IsConstant
                    ? weights.IndexOf(simulator.Round(term.Weight))
                    : weights.Count + simulator.Tuning.IndexOf(term.Weight))),
        ];
        string step = $"{CodeNames.Kernels}LinearStep";
        Writer.Comment("The same statements as data. Each term is its target, source, delay and weight.");
        Writer.Line($"private static readonly {step} Statements = new(");
        Writer.Line($"    inputs: {simulator.InputCount}, outputs: {simulator.OutputCount}, hasConstant: "
            + $"{(Plan.Constant is null ? "false" : "true")},");
        Writer.List("    depths: new int[] {", [.. Plan.Wires.Select(wire => $"{Plan.Depth(wire)}")], "},");
        Writer.List(
            "    loops: new int[] {",
            [.. simulator.Layout.Loops.Select(simulator.Clock.Rows).Select(rows => $"{rows.First},{rows.Count}")],
            "},");
        Writer.List("    terms: new int[] {", terms, "},");
        Writer.List(
            "    weights: new double[] {",
            [.. weights.Select(weight => CSharp.Literal(weight, simulator.Declaration.SampleType))],
            "})");
        Writer.List("    { OutputSignals = new int[] {", [.. Plan.Ports.Outputs.Select(wire => $"{numbers[wire]}")], "} };");
        Writer.Blank();
        string create = $"new(Statements, channels: {simulator.Channels}, tunedWeights: {simulator.TunedWeights.Count}, "
            + $"shortest: {simulator.Layout.ShortestLift});";
        Writer.Line(IsTuned
            ? $"internal static {Type} NewLift() => {create}"
            : $"internal static readonly {Type} Lift = {create}");
        if (IsTuned && simulator.IsStruct)
        {
            Writer.Blank();
            Writer.Line("[global::System.ThreadStatic]");
            Writer.Line($"internal static {Type}? LiftOfThread;");
        }
    }
}
