using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Checks a factored form against its equation. With dozens of clustered poles, the algebra that found it may have taken a small
/// difference for zero, and a trial of its rounding would not notice that it is another system.
/// </summary>
internal static class Equivalence
{
    private const int AgreeingBits = 64;

    /// <summary>Whether an impulse on each source gives the same output, for as many frames as determine all others.</summary>
    public static bool Holds(ScalarEquation equation, IReadOnlyList<Statement> statements) => equation.Numerators.All(numerator =>
    {
        int first = numerator.Min(term => term.Delay);
        int frames = (2 * equation.Order) + Math.Min(ScalarEquation.Span(numerator), equation.Order + 16) + 2;
        Real[] expected = Response([equation.Statement], numerator[0].Source, first, frames);
        Magnitude allowed = expected.Aggregate(Magnitude.Zero, (peak, y) => Magnitude.Max(peak, y.Size)).Shift(-AgreeingBits);
        return Response(statements, numerator[0].Source, first, frames).Zip(expected, (x, y) => x - y)
            .All(difference => !(difference.Size > allowed));
    });

    // On midpoints, since strict bounds would soon swamp a recurrence. The dead time before the first term is passed over.
    private static Real[] Response(IReadOnlyList<Statement> statements, Wire source, int first, int frames)
    {
        int start = Math.Max(0, first - (2 * frames));
        Dictionary<(Wire, int Time), Real> values = new() { [(source, 0)] = Real.One };
        (Wire Target, (WireTerm WireTerm, Real Weight)[] Terms)[] sums =
        [
            .. statements.Select(statement =>
                (statement.Target, statement.Terms.Select(term => (term, term.Weight.ToReal().WithoutRadius())).ToArray())),
        ];
        for (int time = start; time < first + frames; time++)
        {
            foreach ((Wire target, (WireTerm WireTerm, Real Weight)[] terms) in sums)
            {
                values[(target, time)] = terms.Aggregate(Real.Zero, (sum, item) =>
                    values.TryGetValue((item.WireTerm.Source, time - item.WireTerm.Delay), out Real value)
                        ? sum + (item.Weight * value)
                        : sum).WithoutRadius();
            }
        }

        return [.. Enumerable.Range(start, first + frames - start).Select(time => values[(statements[^1].Target, time)])];
    }
}
