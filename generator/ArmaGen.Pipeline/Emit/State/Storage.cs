using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// Where the past of each wire is kept, and the tuned weights that have a variable each. It speaks of the current channel.
/// </summary>
internal abstract class Storage(EmitContext context) : Emitter(context)
{
    private const int LongestFormula = 60;

    /// <summary>Every stored value, in the order of their rows.</summary>
    public IEnumerable<(Wire Wire, int Delay)> Slots => Graph.Wires.SelectMany(Graph.Delays, (wire, delay) => (wire, delay));

    /// <summary>The variable that holds what a wire held that many frames ago.</summary>
    public abstract Expression Slot(Wire wire, int delay);

    public abstract Expression Weight(int index, Expression channel);

    /// <summary>Makes a value the newest of a wire's past.</summary>
    public abstract void Push(Wire wire, Expression value);

    public abstract void Fill(Wire wire, Expression value);

    /// <summary>Sets a wire's past from a span of frames, given the row of its newest value.</summary>
    public abstract void Load(Wire wire, Expression span, int newest, int rowsPerFrame);

    public abstract void Save(Wire wire, Expression span);

    public abstract void Restore(Wire wire, Expression span);

    /// <summary>The name of each weight's variable, and where the recurrence first uses it.</summary>
    protected IEnumerable<Row> WeightRows() => Graph.Statements.Where(_ => !Plan.Step.TabulatesWeights)
        .SelectMany(statement => statement.Terms, (statement, term) => (statement.Target, Term: term))
        .SelectMany(use => use.Term.TunedValues, (use, value) => (use.Target, use.Term, value))
        .GroupBy(use => use.value, (_, uses) => uses.First())
        .Select((use, index) => new Row(
            Names.Private($"_weight{index}"),
            use.value.Equals(use.Term.Weight) ? Describe(use.Target, use.Term)
            : $"that delays {Names.Symbol(Graph, use.Target, 0)}, in whole frames"));

    private string Describe(Wire target, WireTerm term) =>
        $"on {Names.Symbol(Graph, term) ?? "1"} in {Names.Symbol(Graph, target, 0)}"
        + ($"{term.Weight}" is { Length: <= LongestFormula } formula ? ": " + formula : "");
}
