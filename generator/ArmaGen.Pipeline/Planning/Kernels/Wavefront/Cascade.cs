using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>Cuts a graph into sections of one loop each, of which each reads only itself and the one before.</summary>
internal static class Cascade
{
    /// <summary>The statements of each section; null for a graph of another shape.</summary>
    public static Statement[][]? Of(FlowGraph graph)
    {
        IReadOnlyList<Statement> all = graph.Statements;
        Dictionary<Wire, int> places = all.Select(statement => statement.Target).Positions();
        (int First, int End)[] loops =
        [
            .. graph.Stages.Where(stage => stage.IsLoop).Select(stage => places[stage.Statements[0].Target] is var first
                ? (first, first + stage.Statements.Count)
                : default),
        ];
        if (graph is not { Constant: null, Ports: { Inputs: [var input], Outputs: [var output] } } || loops.Length == 0)
        {
            return null;
        }

        // Between two loops, the cut goes where the fewest wires cross it.
        places[input] = -1;
        int[] cuts =
        [
            0,
            .. loops.Zip(loops.Skip(1), (before, after) =>
                Enumerable.Range(before.End, after.First - before.End + 1)
                    .OrderBy(cut => Sources(cut, all.Count).Count(n => n < cut))
                    .First()),
            all.Count,
        ];
        bool isChain = Enumerable.Range(1, loops.Length - 1).All(n => Sources(cuts[n], cuts[n + 1]).All(at => at >= cuts[n - 1]));
        return isChain && places[output] >= cuts[^2]
            ? [.. cuts.Zip(cuts.Skip(1), (first, end) => all.Take(end).Skip(first).ToArray())]
            : null;

        IEnumerable<int> Sources(int first, int end) =>
            all.Take(end).Skip(first).SelectMany(statement => statement.Terms, (_, term) => places[term.Source]).Distinct();
    }
}
