using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>
/// The code of a <see cref="Replay"/>. Its table has a row per frame and unknown, and is stored by columns: first what the inputs
/// give, and then what each seed adds. Once the outputs are imposed, the first column holds the values. A large one has that
/// column alone.
/// </summary>
internal sealed class ReplayTable(Simulator simulator, Replay replay, int number)
{
    private const int MostOnStack = 1024;

    private readonly Dictionary<int, int> _places =
        replay.Steps.Select((step, place) => (step.Unknown, place)).ToDictionary(item => item.Unknown, item => item.place);

    private readonly int _oldestAge = replay.OldestAge;

    public IEnumerable<Coefficient> Weights => replay.Steps.SelectMany(step => step.Sum, (_, tap) => tap.Weight);

    private CodeWriter Writer => simulator.Writer;

    private int Lookahead => simulator.Blueprint.Solved.Lookahead;

    private int Frames => _oldestAge + Lookahead;

    private int FirstFrame => _oldestAge - replay.Steps.Max(step => step.OldestAge);

    private int Rows => Frames * _places.Count;

    private string Table => simulator.Names.Private($"past{number}");

    private string Frame => simulator.Names.Private("frame");

    private string Column => simulator.Names.Private("column");

    private string Age => simulator.Names.Private("age");

    private string At => simulator.Names.Private("at");

    public bool Holds(int signal) => _places.ContainsKey(signal);

    /// <summary>The expression for a signal's value that many frames before the next input.</summary>
    public string Value(int signal, int delay) => delay <= Frames
        ? $"{Table}[{Row(new(signal, delay - Lookahead))}]"
        : throw new InvalidOperationException("The simulator stores more of the past than Resume replays.");

    /// <summary>The same for a delay that is longer by a variable.</summary>
    public string Value(int signal, int delay, string more) =>
        $"{Table}[{Row(new(signal, delay - Lookahead))} - {more} * {_places.Count}]";

    public void Write(LinearForms forms)
    {
        Writer.Blank();
        Writer.Comment("Replay the last frames from unknown seeds, and solve for the seeds that give the past outputs.");
        if (replay.IsSmall)
        {
            WriteDense(forms);
        }
        else
        {
            WriteSparse(forms);
        }
    }

    private static string Offset(int offset) => offset == 0 ? "" : $" {(offset < 0 ? '-' : '+')} {Math.Abs(offset)}";

    private int Row(PastValue past) => ((_oldestAge - past.Age) * _places.Count) + _places[past.Signal];

    // A step runs only in the frames for which Resume is given all the inputs that it reads.
    private (int First, int End) FramesOf(ReplayStep step) =>
        (_oldestAge - step.OldestAge, Frames + (step.Sum.Min(tap => (int?)tap.Delay) ?? 0));

    private void WriteDense(LinearForms forms)
    {
        int size = Rows * (replay.Seeds.Count + 1);
        Writer.Line($"global::System.Span<double> {Table} = {(size <= MostOnStack ? "stackalloc" : "new")} double[{size}];");
        Writer.Line($"{Table}.Clear();");
        Writer.Lines(replay.Seeds.Select((seed, index) => $"{Table}[{((index + 1) * Rows) + Row(seed)}] = 1;"));
        WriteSteps(forms, replay.Seeds.Count);
        Writer.Lines(
            from past in replay.Known
            let index = ((simulator.Model.HistoryLength - past.Age) * simulator.OutputCount) + past.Signal
            select $"{CodeNames.Kernels}PastSamples.Impose({Table}, {Rows}, {Row(past)}, pastY[{simulator.Position(index)}]);");
    }

    private void WriteSparse(LinearForms forms)
    {
        string seeds = simulator.Names.Private($"seeds{number}");
        Writer.Line($"double[] {Table} = new double[{Rows}];");
        WriteSteps(forms, lastColumn: 0);
        Writer.List(
            $"var {seeds} = new {CodeNames.Kernels}SparseReplay({Table}, new[] {{ ", [.. replay.Steps.Select(Describe)], " });");
        foreach (IGrouping<int, PastValue> known in replay.Known.GroupBy(past => past.Signal))
        {
            string index = simulator.Position((simulator.Model.HistoryLength * simulator.OutputCount) + known.Key);
            using IDisposable ages = Writer.Block($"for (int {Age} = 1; {Age} <= {known.Count()}; {Age}++)");
            Writer.Line($"{seeds}.Impose({Row(new(known.Key, 0))} - {Age} * {_places.Count}, "
                + $"pastY[{index} - {Age} * {simulator.OutputCount * simulator.Channels}]);");
        }

        Writer.Line($"{seeds}.Finish();");

        string Describe(ReplayStep step)
        {
            Tap[] held = [.. step.Sum.Where(tap => Holds(tap.Signal))];
            IEnumerable<int> distances =
                held.Select(tap => (tap.Delay * _places.Count) + _places[step.Unknown] - _places[tap.Signal]);
            return $"({FramesOf(step).First}, {FramesOf(step).End}, new int[] {{ {string.Join(", ", distances)} }}, "
                + $"new double[] {{ {string.Join(", ", held.Select(tap => forms.Sum([(tap.Weight, null)])))} }})";
        }
    }

    private void WriteSteps(LinearForms forms, int lastColumn)
    {
        using (Writer.Block($"for (int {Column} = 0; {Column} <= {lastColumn}; {Column}++)"))
        using (Writer.Block($"for (int {Frame} = {FirstFrame}; {Frame} < {Frames}; {Frame}++)"))
        {
            Writer.Line($"int {At} = {Column} * {Rows} + {Frame} * {_places.Count};");
            foreach (ReplayStep step in replay.Steps.Where(step => FramesOf(step).First < FramesOf(step).End))
            {
                WriteStep(step, forms);
            }
        }

        Writer.Blank();
    }

    private void WriteStep(ReplayStep step, LinearForms forms)
    {
        ILookup<bool, Tap> byIsHeld = step.Sum.ToLookup(tap => Holds(tap.Signal));
        string sum = forms.Sum(byIsHeld[true].Select(tap => (tap.Weight, (string?)Cell(tap.Signal, tap.Delay))));
        string drive = forms.Sum(byIsHeld[false].Select(tap => (tap.Weight, (string?)Input(tap))));
        (int first, int end) = FramesOf(step);
        using IDisposable? range =
            first > FirstFrame || end < Frames ? Writer.Block($"if ({Frame} >= {first} && {Frame} < {end})") : null;
        Writer.Line($"{Cell(step.Unknown, 0)} = {sum}{(byIsHeld[false].Any() ? $" + ({Column} > 0 ? 0 : {drive})" : "")};");
    }

    private string Cell(int signal, int delay) => $"{Table}[{At}{Offset(_places[signal] - (delay * _places.Count))}]";

    private string Input(Tap tap)
    {
        int input = tap.Signal - simulator.Model.Unknowns.Count;
        int offset = ((simulator.Model.HistoryLength - _oldestAge - tap.Delay) * simulator.InputCount) + input;
        int stride = simulator.InputCount * simulator.Channels;
        return $"pastU[{Frame}{(stride == 1 ? "" : $" * {stride}")}{Offset(offset * simulator.Channels)}"
            + (simulator.IsBank ? $" + {simulator.Channel}]" : "]");
    }
}
