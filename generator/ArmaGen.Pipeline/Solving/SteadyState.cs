using ArmaGen.Algebra;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Solving;

/// <summary>The limit of A(z)⁻¹ B(z) u at z = 1, which exists even where a pole at 1 is cancelled or not excited.</summary>
/// <param name="Gains">A row per unknown and a column per input, the constant included.</param>
/// <param name="Constraints">Rows whose product with the input must vanish, or a pole at 1 integrates it.</param>
internal sealed record SteadyState(Matrix<Coefficient> Gains, IReadOnlyList<Coefficient[]> Constraints)
{
    private const long ExactBudget = 30_000_000;

    private static CoefficientField Field => default;

    private static LaurentRing<CoefficientField, Coefficient> Ring => default;

    // The gains are rounded in the end, so fractions that swell can give way to numbers of fixed length. Only a small matrix is
    // inverted, and only while that keeps its digits. Any other is shown to be regular, and is then solved for the inputs alone.
    public static SteadyState Of(SystemModel model)
    {
        bool isSmall = model.A.Rows <= NumericSolver.FewRows;
        return WorkBudget.OrNull(ExactBudget, () => Of(model, value => value, isSmall))
            ?? (isSmall ? WorkBudget.OrNull(long.MaxValue, () => Of(model, Rounded, inverts: true)) : null)
            ?? Of(model, Rounded, inverts: false);

        static Coefficient Rounded(Coefficient value) => value.Exact is { IsInteger: false } fraction ? (Real)fraction : value;
    }

    // With x = 1/(z − 1), the point z = 1 lies at infinity, where rows are reduced. Each shift uses up a term of the series.
    private static SteadyState Of(SystemModel model, Func<Coefficient, Coefficient> convert, bool inverts)
    {
        for (int terms = 1; ; terms *= 2)
        {
            SystemModel series = (model with { A = model.A.Map(Series), B = model.B.Map(Series) }).WithDelays(read => Ring.Sum(
                read.Taps.Weights.Indexed().SelectMany(tap => Taylor(-(read.Taps.Start + tap.Index), tap.Item, terms))));
            if (TryReduce(series.A, inverts) is { } reduction
                && (reduction.Transform.Entries.HighestPower() ?? 0) < terms)
            {
                BlockSequence<CoefficientField, Coefficient> drive =
                    new(Field, Ring.Multiply(reduction.Transform, series.B));
                return new(
                    inverts
                        ? Field.Multiply(reduction.LeadingInverse, drive[0])
                        : GuardedSolver.Solve(reduction.Reduced.AtPower(0), drive[0], [])!,
                    [
                        .. drive.Blocks.Where(item => item.Index > 0)
                            .SelectMany(item => Enumerable.Range(0, item.Block.Rows).Select(item.Block.Row))
                            .Where(row => row.Any(entry => !entry.IsZero)),
                    ]);
            }

            Laurent<Coefficient> Series(Laurent<Coefficient> polynomial) =>
                Ring.Sum(polynomial.Terms.SelectMany(term => Taylor(term.Power, convert(term.Coefficient), terms)));
        }
    }

    private static RowReduction<Coefficient>? TryReduce(Matrix<Laurent<Coefficient>> series, bool inverts)
    {
        try
        {
            Matrix<Coefficient> right = inverts ? Rings.Identity(series.Rows) : Rings.Zeros(series.Rows, 0);
            return Field.ReduceRows(series, matrix => GuardedSolver.Solve(matrix, right, []), NumericSolver.Reduce);
        }
        catch (SingularSystemException)
        {
            return null;
        }
    }

    // The first terms of a multiple of a power of z, by the binomial series.
    private static IEnumerable<(int Power, Coefficient Weight)> Taylor(Coefficient power, Coefficient weight, int count)
    {
        Coefficient binomial = 1;
        for (int order = 0; order < count && !binomial.IsZero; order++)
        {
            yield return (-order, binomial * weight);
            binomial = order + 1 < count ? binomial * (power - order) / (order + 1) : 0;
        }
    }
}
