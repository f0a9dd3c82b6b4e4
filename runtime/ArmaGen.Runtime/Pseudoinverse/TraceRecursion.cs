using ArmaGen.Algebra;
using ArmaGen.Inversion;

namespace ArmaGen.Pseudoinverse;

/// <summary>
/// The trace recursion (Decell, 1965; with weights, Wang, 1987) on sparse polynomials, free of fractions. With e = det N and
/// T = adj(N)·A*·M: C₁ = T, pⱼ = tr(A·Cⱼ)/j, Cⱼ₊₁ = (pⱼ·T − T·A·Cⱼ)/e, and the inverse is Cᵣ/pᵣ.
/// </summary>
internal static class TraceRecursion
{
    /// <summary>A denominator, which is zero if there is no inverse, followed by the numerators.</summary>
    public static MultivariatePolynomial[] Of(WeightedMatrix problem)
    {
        PolynomialMatrix a = problem.A, t = problem.M is { } m ? problem.Star * m : problem.Star;
        MultivariatePolynomial e = MultivariatePolynomial.One;
        if (problem.N is { } n)
        {
            (e, PolynomialMatrix adjugate) = Leverrier.Run(n, n.RowCount);
            t = adjugate * t;
        }

        // T·A·Cⱼ equals Cⱼ·A·T, so the smaller of the two squares will do.
        PolynomialMatrix square = problem.IsWide ? a * t : t * a, c = t;
        for (int step = 1; ; step++)
        {
            MultivariatePolynomial p = new Rational(1, step) * TraceOfProduct(a, c);
            InverseScope.Report((double)step / problem.Rank);
            if (step == problem.Rank)
            {
                return [p, .. c.Entries];
            }

            PolynomialMatrix multiple = (p * t) - (problem.IsWide ? c * square : square * c);
            c = new(ExactDivision.Divide(multiple.Entries, e).AsMatrix(c.RowCount, c.ColumnCount));
        }
    }

    private static MultivariatePolynomial TraceOfProduct(PolynomialMatrix left, PolynomialMatrix right) =>
        PolynomialProducts.Multiply(
            left.Entries.AsMatrix(1, left.Entries.Count), right.Transpose().Entries.AsMatrix(left.Entries.Count, 1))[0, 0];
}
