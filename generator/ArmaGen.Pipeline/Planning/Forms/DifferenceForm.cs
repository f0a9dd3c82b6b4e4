using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Stores y, Δy, Δ²y… in place of y(k−1), y(k−2)…, where Δ = 1 − z⁻¹. Poles near 1 then have small weights, which rounding
/// hardly moves, and a slope is no longer the difference of two rounded values.
/// </summary>
internal sealed class DifferenceForm(bool rewritesSources)
{
    private const int DeepestLoop = 12;
    private const int LatestSource = 2;

    // Weights on one source whose sum is less than this share of their sizes have a zero near 1.
    private const double Cancelling = 0.25;

    // Δ⁰, Δ¹… of each wire, as far as they exist.
    private readonly Dictionary<Wire, List<Wire>> _differences = [];

    // The wires whose past is kept as differences, and how far back those reach.
    private readonly Dictionary<Wire, int> _orders = [];

    public static bool Suits(IReadOnlyList<Statement> block) =>
        block.Max(statement => Order(block, statement.Target)) is > 0 and <= DeepestLoop;

    /// <summary>Turns one loop into this form. Loops must come in the order in which they run.</summary>
    public IEnumerable<Statement> Convert(IReadOnlyList<Statement> loop)
    {
        List<Statement> result = [];
        HashSet<Wire> own = [.. loop.Select(statement => statement.Target)];
        foreach (Wire wire in loop.Select(statement => statement.Target))
        {
            _orders[wire] = Order(loop, wire);
            _differences[wire] =
                [wire, .. Enumerable.Range(1, Math.Max(_orders[wire] - 1, 0)).Select(order => Difference(wire, order))];
        }

        foreach ((Wire target, IReadOnlyList<WireTerm> terms) in loop)
        {
            WireTerm[] sum =
            [
                .. terms.GroupBy(term => term.Source)
                    .SelectMany(group => own.Contains(group.Key) ? group : OnDifferences([.. group], result))
                    .SelectMany(FromStored),
            ];

            // The highest difference is y less the lower ones of the last frame; each lower one then adds the one above.
            List<Wire> levels = _differences[target];
            IEnumerable<WireTerm> lower = levels.Take(levels.Count - 1).Select(level => new WireTerm(level, 1, -1));
            bool isTuned = levels.Count == 1 && sum.Any(term => term.Source == target && !term.Weight.IsConstant);
            result.Add(Statement.Collect(levels[^1], sum.Concat(lower)).AsIncrement(always: isTuned));
            for (int order = levels.Count - 2; order >= 0; order--)
            {
                result.Add(new(levels[order], [new(levels[order], 1, 1), new(levels[order + 1], 0, 1)]));
            }
        }

        return result;
    }

    /// <summary>A statement that is not converted, but that reads converted loops through what they store.</summary>
    public Statement Adapt(Statement statement) => statement.Terms.Any(term => term.Delay > 1 && _orders.ContainsKey(term.Source))
        && statement.Terms.All(term => term.Shift is null) && statement.Terms.Count <= 2 * DeepestLoop
            ? Statement.Collect(statement.Target, statement.Terms.SelectMany(FromStored))
            : statement;

    private static int Order(IReadOnlyList<Statement> loop, Wire wire) =>
        loop.SelectMany(statement => statement.Terms).Where(term => term.Source == wire).Max(term => (int?)term.Delay) ?? 0;

    // The coefficients of (1 − x)ⁿ, which serve both ways, since Δ = 1 − z⁻¹ and z⁻¹ = 1 − Δ.
    private static IEnumerable<(int Power, Coefficient Coefficient)> Alternating(int n)
    {
        Rational binomial = 1;
        for (int power = 0; power <= n; binomial = -binomial * (n - power) / ++power)
        {
            yield return (power, binomial);
        }
    }

    private static Wire Difference(Wire wire, int order) => new(
        (order == 1 ? "d" : $"d{order}") + wire.Name,
        delay => Alternating(order).Select(item => new WireTerm(wire, delay + item.Power, item.Coefficient)));

    private IEnumerable<WireTerm> FromStored(WireTerm term) =>
        term.Delay > 1 && _orders.TryGetValue(term.Source, out int order) && term.Delay <= order
            ? Alternating(term.Delay - 1)
                .Select(item => new WireTerm(_differences[term.Source][item.Power], 1, term.Weight * item.Coefficient))
            : [term];

    // A numerator with a zero near 1 loses its small sum to rounding just as a denominator does. Tuning may move one there.
    private IEnumerable<WireTerm> OnDifferences(WireTerm[] terms, List<Statement> result)
    {
        (Wire source, int first, int last) = (terms[0].Source, terms.Min(term => term.Delay), terms.Max(term => term.Delay));
        double[] weights = [.. terms.Select(term => term.Weight.ToDouble())];
        bool mayMove = last - first <= 2 && terms.Any(term => term.Weight.Node != terms[0].Weight.Node) && terms.Length > 2;
        if (!rewritesSources || first > LatestSource || last - first > DeepestLoop
            || (!mayMove && Math.Abs(weights.Sum()) >= Cancelling * weights.Sum(Math.Abs)))
        {
            return terms;
        }

        List<Wire> levels = _differences[source] = _differences.TryGetValue(source, out List<Wire>? known) ? known : [source];
        while (levels.Count <= last - first)
        {
            levels.Add(Difference(source, levels.Count));
            result.Add(new(levels[^1], [new(levels[^2], 0, 1), new(levels[^2], 1, -1)]));
        }

        return terms.SelectMany(
            term => Alternating(term.Delay - first),
            (term, item) => new WireTerm(levels[item.Power], first, term.Weight * item.Coefficient));
    }
}
