using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.State;

/// <summary>
/// Many tuned weights, in the order in which loops read them, one channel after another. Kernels claim their places as they are
/// written, so the table's own members come last.
/// </summary>
internal sealed class WeightTable(Simulator simulator)
{
    private readonly List<Coefficient> _entries = [];
    private readonly Dictionary<Coefficient, int> _places = [];
    private readonly Dictionary<EquatableArray<Coefficient>, int> _runs = [];

    private CodeWriter Writer => simulator.Writer;

    private Cells Cells => new(simulator, "weights", simulator.T, _entries.Count);

    private string Count => simulator.Names.Private("WeightCount");

    private string Compute => simulator.Names.Private("ComputeWeights");

    private string Index => simulator.Names.Private("index");

    /// <summary>The variable that holds a weight.</summary>
    public string Of(Coefficient weight) => _places.TryGetValue(weight, out int place) ? At($"{place}") : First([weight]);

    /// <summary>The first of consecutive variables that hold these weights.</summary>
    public string First(IEnumerable<Coefficient> weights) => At($"{Claim(weights)}");

    /// <summary>A span of these weights, in a class.</summary>
    public string Span(IReadOnlyList<Coefficient> weights) =>
        $"new {simulator.ReadOnlySpan}({Cells.Name}, {Position($"{Claim(weights)}")}, {weights.Count})";

    /// <summary>The call that checks the weights and the guards at these parameters, and may then store the weights.</summary>
    public string Call(string commit, string arguments) =>
        $"{Compute}({(simulator.IsBank ? $"{simulator.Channel}, {commit}, " : "")}{arguments})";

    public void WriteDetach(string copy) => Cells.WriteDetach(copy);

    public void WriteCopyOfPreviousChannel() => WriteStore(At($"{Index} - {Count}"));

    public void WriteMembers()
    {
        string[] arguments = [.. simulator.Model.Parameters.Select(parameter => CSharp.Identifier(parameter.Name))];
        string commit = simulator.Names.Private("commit"), weights = simulator.Names.Private("weights");
        Writer.Blank();
        Writer.Line($"private const int {Count} = {_entries.Count};");
        Cells.WriteField();
        Writer.Blank();
        string channel = simulator.IsBank ? $"int {simulator.Channel}, bool {commit}, " : "";
        using IDisposable body = Writer.Block(
            $"private bool {Compute}({channel}{string.Join(", ", arguments.Select(argument => "double " + argument))})");

        Coefficient[] guards = [.. simulator.Blueprint.Solved.Guards];
        FormulaTable table = new(arguments.Length, [.. _entries, .. guards]);
        (int firstGuard, int firstWeight) = (table.Copy(guards), table.Copy(_entries));
        string cells = simulator.Workspace.Evaluate(table, arguments), formulas = CodeNames.Kernels + "Formulas.";
        Writer.Line($"global::System.ReadOnlySpan<double> {weights} = {cells}.Slice({firstWeight}, {Count});");
        string[] conditions =
        [
            $"{formulas}AreFinite<double>({cells}.Slice(1, {arguments.Length}))",
            .. guards.Length == 0 ? [] : new[] { $"{formulas}AreDivisors({cells}.Slice({firstGuard}, {guards.Length}))" },
            $"{formulas}AreFinite<{simulator.T}>({weights})",
        ];
        Writer.If(string.Join(" || ", conditions.Select(condition => "!" + condition)), "return false;");
        Writer.Blank();
        using (simulator.IsBank ? Writer.Block($"if ({commit})") : null)
        {
            WriteStore(simulator.Narrow($"{weights}[{Index}]"));
        }

        Writer.Blank();
        Writer.Line("return true;");
    }

    private void WriteStore(string value)
    {
        using IDisposable loop = Writer.Block($"for (int {Index} = 0; {Index} < {Count}; {Index}++)");
        Writer.Line($"{At(Index)} = {value};");
    }

    private int Claim(IEnumerable<Coefficient> weights)
    {
        EquatableArray<Coefficient> run = new(weights);
        if (!_runs.TryGetValue(run, out int first))
        {
            first = _runs[run] = _entries.Count;
            foreach (Coefficient weight in run)
            {
                _places[weight] = _entries.Count;
                _entries.Add(weight);
            }
        }

        return first;
    }

    private string At(string index) => Cells.At(Position(index));

    private string Position(string index) => simulator.IsBank ? $"{Count} * {simulator.Channel} + {index}" : index;
}
