using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>Weights that are computed together, because they share their parameters and most of their formulas.</summary>
/// <param name="Parameters">A bit for each parameter that they use.</param>
/// <param name="Weights">The numbers of the weights.</param>
/// <param name="Values">Those weights, and then any guards, which must stay finite and nonzero.</param>
internal sealed record TuningGroup(ulong Parameters, IReadOnlyList<int> Weights, Evaluation Values)
{
    // A weight may join a group that is computed for so many more parameters than it needs: those of a band's other knobs.
    private const int MostOtherParameters = 3;

    // What groups share is computed in each. Past this they would cost too much when all parameters change.
    private const double MostRepetition = 1.6;

    public IEnumerable<int> Indices => IndicesOf(Parameters);

    public static IEnumerable<int> IndicesOf(ulong parameters) =>
        Enumerable.Range(0, Limits.Parameters).Where(index => ((parameters >> index) & 1) == 1);

    public static ulong ParametersOf(IEnumerable<Coefficient> values) =>
        values.Aggregate(0UL, (mask, value) => mask | (value.Node?.Parameters ?? 0));

    /// <param name="values">The weights, and then the guards.</param>
    /// <param name="weights">How many of those are weights.</param>
    /// <param name="parameters">The number of parameters. Each gets a group, which checks that it is finite.</param>
    /// <param name="isTabulated">Whether the weights go to a table.</param>
    public static TuningGroup[] Of(Coefficient[] values, int weights, int parameters, bool isTabulated)
    {
        ulong all = ulong.MaxValue >> (64 - parameters);
        Evaluation whole = isTabulated ? Evaluation.Tabulated(values, parameters) : Evaluation.Of(values, parameters);
        List<int>[] parts = whole.Table is null ? Partition(values) : [];
        return parts.Length < 2 || parts.Sum(part => Cost(part.Select(index => values[index]))) > MostRepetition * Cost(values)
            ? [new(all, [.. Enumerable.Range(0, weights)], whole)]
            : [.. parts.Select((part, n) => Group([.. part.OrderBy(index => index)], n == 0 ? all & ~ParametersOf(values) : 0))];

        TuningGroup Group(int[] part, ulong unused) => new(
            unused | ParametersOf(part.Select(index => values[index])),
            [.. part.Where(index => index < weights)],
            new([.. part.Select(index => values[index])]));
    }

    /// <summary>Whether the runtime has its functions with a channel in each lane, to the same bits.</summary>
    public bool RunsOnLanes(bool reproducible) => Values.Table is null && ExpressionNode.Within(Values.Values).All(node =>
        node.Operation
            is <= Operation.Reciprocal or Operation.Sqrt or Operation.Abs or Operation.ExponentialDifferences or Operation.Result
        || (node.Operation <= Operation.Tan && !reproducible));

    private static List<int>[] Partition(Coefficient[] values)
    {
        List<(ulong Mask, HashSet<ExpressionNode> Functions, List<int> Members)> groups = [];
        foreach ((int index, ulong mask, ExpressionNode[] functions) in values
            .Select((value, index) =>
                (index, Mask: ParametersOf([value]), Functions: ExpressionNode.Within([value]).Where(IsFunction).ToArray()))
            .OrderByDescending(item => (IndicesOf(item.Mask).Count(), item.Functions.Length)))
        {
            int place = groups.FindIndex(group => group.Mask == mask || ((mask & ~group.Mask) == 0
                && IndicesOf(group.Mask & ~mask).Count() <= MostOtherParameters && group.Functions.IsSupersetOf(functions)));
            groups.AddRange((mask, new HashSet<ExpressionNode>(), new List<int>()).OnlyIf(place < 0));
            groups[place < 0 ? ^1 : place].Functions.UnionWith(functions);
            groups[place < 0 ? ^1 : place].Members.Add(index);
        }

        return [.. groups.Select(group => group.Members).OrderBy(members => members.Min())];
    }

    private static bool IsFunction(ExpressionNode node) => node.Operation is > Operation.Reciprocal and not Operation.Result;

    private static int Cost(IEnumerable<Coefficient> values) =>
        ExpressionNode.Within(values).Sum(node => IsFunction(node) ? 20 * node.Operands.Count : 1);
}
