using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary><c>FrequencyResponse</c>: the statements in the form that the runtime's <c>ResponseTable</c> reads.</summary>
internal sealed class ResponsePlan
{
    private const int MostInlinedTerms = 4;

    private readonly Dictionary<Coefficient, int> _tuned = [];

    public ResponsePlan(SystemModel model, FlowGraph graph)
    {
        // A plain difference that only its own loop reads, at once, goes into its readers. That loop then has fewer unknowns.
        ILookup<Wire, Wire> readers = graph.Statements
            .SelectMany(statement => statement.Terms, (statement, term) => (term.Source, statement.Target))
            .ToLookup(read => read.Source, read => read.Target);
        ILookup<ExpressionNode, Coefficient> stored = graph.TunedWeights.ToLookup(weight => weight.Node!);
        Dictionary<Wire, Statement> inlined = [];
        foreach (Stage stage in graph.Stages.Where(stage => stage.IsLoop))
        {
            stage.Statements
                .Where(statement => graph.Depth(statement.Target) == 0 && !graph.Ports.Outputs.Contains(statement.Target)
                    && statement.Terms.Count <= MostInlinedTerms && readers[statement.Target].All(stage.Wires.Contains)
                    && statement.Terms.All(term => term.Weight.IsConstant && !inlined.ContainsKey(term.Source)))
                .ForEach(statement => inlined[statement.Target] = statement);
        }

        Statement[][] stages = [.. graph.Stages.Select(stage => stage.Statements
            .Where(statement => !inlined.ContainsKey(statement.Target)).Select(Expanded).ToArray())];
        Dictionary<Wire, int> wires =
            graph.Ports.Inputs.Concat(stages.SelectMany(stage => stage, (_, statement) => statement.Target)).Positions();
        Dictionary<(int Frames, int Tuned), int> delays =
            stages.SelectMany(stage => stage).SelectMany(statement => statement.Terms)
            .Select(DelayOf).Append((0, 0)).Distinct().OrderBy(delay => delay).Positions();
        foreach (Statement[] stage in stages)
        {
            int first = Runs.Count;
            foreach ((Wire target, IReadOnlyList<WireTerm> terms) in stage)
            {
                var rows = terms.Select(term =>
                    (Source: wires[term.Source], Tuned: Number(term.Weight), Delay: delays[DelayOf(term)], term.Weight));
                foreach (var run in rows.OrderBy(row => (row.Source, row.Tuned, row.Delay)).ToArray()
                    .InRuns((x, y) => (x.Source, x.Tuned, x.Delay + 1) == (y.Source, y.Tuned, y.Delay)))
                {
                    Runs.AddRange([wires[target], run[0].Source, run[0].Delay, run.Length, run[0].Tuned]);
                    Weights.AddRange(run.Select(row => row.Weight.IsConstant
                        ? row.Weight.ToDouble()
                        : row.Weight.Factor.ToDouble()
                        / Tuned[row.Tuned - 1].Factor.ToDouble()));
                }
            }

            Stages.AddRange([stage.Length, (Runs.Count - first) / 5]);
        }

        Outputs = [.. graph.Ports.Outputs.Select(wire => wires[wire])];
        Delays = [.. delays.OrderBy(delay => delay.Value).SelectMany(delay => new[] { delay.Key.Frames, delay.Key.Tuned })];
        SampleTime = Evaluation.Straight([model.SampleTime ?? 1]);

        // The constant input is no signal that the response speaks of.
        Statement Expanded(Statement statement) => new(statement.Target, [.. statement.Terms
            .SelectMany(term => inlined.TryGetValue(term.Source, out Statement? sum)
                ? sum.Terms.Select(part => part with { Weight = part.Weight * term.Weight })
                : [term])
            .Where(term => term.Source != graph.Constant)]);

        (int, int) DelayOf(WireTerm term) => (term.FixedDelay, term.Shift is { } shift ? Exactly(shift.Start) : 0);

        // Any stored multiple of a weight will do.
        int Number(Coefficient weight) => weight.IsConstant ? 0 : Exactly(stored[weight.Node!].First());
    }

    /// <summary>The stored weights that the table refers to, from 1 on.</summary>
    public List<Coefficient> Tuned { get; } = [];

    public Evaluation SampleTime { get; }

    public int[] Outputs { get; }

    public int[] Delays { get; }

    public List<int> Stages { get; } = [];

    public List<int> Runs { get; } = [];

    public List<double> Weights { get; } = [];

    private int Exactly(Coefficient stored)
    {
        if (!_tuned.TryGetValue(stored, out int number))
        {
            Tuned.Add(stored);
            _tuned[stored] = number = Tuned.Count;
        }

        return number;
    }
}
