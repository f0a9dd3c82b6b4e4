using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>Clears tunable advances from an equation: (zᴰ − g) y = zᴰ u is (1 − g z⁻ᴰ) y = u.</summary>
internal static class Advances
{
    /// <summary>The equation, shifted so that its unknowns have no advance, and no delay in common.</summary>
    public static SignalSum Cleared(SignalSum zero)
    {
        Dictionary<ExpressionNode, Factored> known = [];
        foreach (ExpressionNode node in ExpressionNode.Within(Weights(zero.Terms)).Where(node => node.HasDelay)
            .OrderBy(node => node.Id))
        {
            Factored[] x = [.. node.Operands.Select(Split)];
            known[node] = node.Operation switch
            {
                Operation.Delay => new(1, new() { [node] = 1 }),
                Operation.Reciprocal => new(1 / x[0].Rest, Combined(x, powers => -powers[0])),
                Operation.Multiply => new(x[0].Rest * x[1].Rest, Combined(x, powers => powers.Sum())),
                _ => Sum(x[0], x[1], Combined(x, powers => powers.Min())),
            };
        }

        Dictionary<ExpressionNode, int> shared =
            Combined([.. Weights(zero.Terms.Where(term => term.Signal >= 0)).Select(Split)], powers => powers.Min());
        return SignalSum.Sum(
            zero.Terms.Select(term => term.Weight.Convert(weight => Split(weight).Over(shared)) * SignalSum.Of(term.Signal)));

        Factored Split(Coefficient value) =>
            value.HasDelay ? known[value.Node!] with { Rest = value.Factor * known[value.Node!].Rest } : new(value, []);
    }

    private static IEnumerable<Coefficient> Weights(IEnumerable<(int Signal, Laurent<Coefficient> Weight)> terms) =>
        terms.SelectMany(term => term.Weight.Terms, (_, tap) => tap.Coefficient);

    private static Factored Sum(Factored left, Factored right, Dictionary<ExpressionNode, int> shared) =>
        new(left.Over(shared) + right.Over(shared), shared);

    private static Dictionary<ExpressionNode, int> Combined(Factored[] values, Func<int[], int> power) =>
        values.SelectMany(value => value.Powers.Keys).Distinct()
            .ToDictionary(delay => delay, delay => power([.. values.Select(value => value.PowerOf(delay))]));

    /// <summary>Powers of delays, times a rest that neither delays nor advances as a whole.</summary>
    private sealed record Factored(Coefficient Rest, Dictionary<ExpressionNode, int> Powers)
    {
        public int PowerOf(ExpressionNode delay) => Powers.TryGetValue(delay, out int power) ? power : 0;

        public Coefficient Over(Dictionary<ExpressionNode, int> divisor) =>
            Combined([this, new(1, divisor)], powers => powers[0] - powers[1]).OrderBy(factor => factor.Key.Id)
                .Aggregate(Rest, (product, factor) => product * Coefficient.Of(factor.Key).Pow(factor.Value));
    }
}
