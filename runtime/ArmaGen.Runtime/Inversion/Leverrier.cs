using ArmaGen.Algebra;

namespace ArmaGen.Inversion;

/// <summary>
/// The recursion of Leverrier and Faddeev, over any ring that holds the fractions (Fragulis, "Computation of the inverse of a
/// polynomial matrix and evaluation of its Laurent expansion", 1991). It divides by nothing but small integers, so entries stay
/// sparse: R₀ = I, pⱼ = tr(A·Rⱼ₋₁)/j, Rⱼ = pⱼ·I − A·Rⱼ₋₁.
/// </summary>
internal static class Leverrier
{
    /// <summary>
    /// pₖ, the sum of the principal minors of order k, and Rₖ₋₁. Where k is the size, they are the determinant and the adjugate.
    /// </summary>
    /// <param name="ring">The ring of the entries.</param>
    /// <param name="matrix">A square matrix.</param>
    /// <param name="order">k.</param>
    /// <param name="reciprocal">One over a positive integer.</param>
    public static (T MinorSum, Matrix<T> Cofactors) Run<TRing, T>(
        TRing ring, Matrix<T> matrix, int order, Func<int, T> reciprocal)
        where TRing : struct, IRing<T>
    {
        int size = matrix.Rows;
        Matrix<T> cofactors = ring.Identity<TRing, T>(size);
        for (int step = 1; step < order; step++)
        {
            Matrix<T> product = ring.Multiply(matrix, cofactors);
            T sum = ring.Multiply(ring.Trace(product), reciprocal(step));
            cofactors = new(size, size, (i, j) => ring.Subtract(i == j ? sum : ring.Zero, product[i, j]));
        }

        // The last step needs the trace alone, which is the product of the two matrices laid out as a row and a column.
        Matrix<T> row = new(1, size * size, (_, k) => matrix.Entries[k]);
        Matrix<T> column = new(size * size, 1, (k, _) => cofactors[k % size, k / size]);
        return (order == 0 ? ring.One : ring.Multiply(ring.Multiply(row, column)[0, 0], reciprocal(order)), cofactors);
    }

    public static (MultivariatePolynomial MinorSum, PolynomialMatrix Cofactors) Run(PolynomialMatrix matrix, int order)
    {
        var (sum, cofactors) = Run(default(PolynomialRing), matrix.Values, order, step =>
        {
            InverseScope.Report((double)step / order);
            return new Rational(1, step);
        });
        return (sum, new(cofactors));
    }
}
