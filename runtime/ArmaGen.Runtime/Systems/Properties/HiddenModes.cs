using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>The poles of a system that its transfer matrix does not have.</summary>
internal static class HiddenModes
{
    /// <summary>The monic factor of det A whose roots the inputs cannot excite or the outputs do not show.</summary>
    /// <param name="determinant">det A.</param>
    /// <param name="numerator">The transfer matrix times <paramref name="denominator"/>.</param>
    /// <param name="denominator">The least common denominator of the transfer matrix.</param>
    public static Laurent<Rational> Polynomial(
        Laurent<Rational> determinant, Matrix<Laurent<Rational>> numerator, Laurent<Rational> denominator)
    {
        LaurentRing<RationalField, Rational> ring = default;
        Laurent<Rational> candidates = ring.Monic(ring.DivRem(determinant, denominator).Quotient);
        if (candidates.Degree == 0 || Math.Min(numerator.Rows, numerator.Columns) <= 1)
        {
            return candidates;
        }

        // A pole of several entries may count more than once. With d the denominator and N the numerator, the pole polynomial
        // is det(d I) over the determinant of the greatest common left divisor of d I and N, which column operations bring
        // to triangular form.
        List<Laurent<Rational>[]> columns = [.. Enumerable.Range(0, numerator.Columns).Select(numerator.Transpose().Row)];
        Laurent<Rational> visible = ring.One;
        for (int row = 0; row < numerator.Rows; row++)
        {
            Laurent<Rational>[] pivot = [.. Enumerable.Range(0, numerator.Rows).Select(i => i == row ? denominator : ring.Zero)];
            for (int column = 0; column < columns.Count; column++)
            {
                while (!columns[column][row].IsZero)
                {
                    Laurent<Rational> quotient = ring.DivRem(pivot[row], columns[column][row]).Quotient;
                    (pivot, columns[column]) = (columns[column], [.. pivot.Zip(columns[column], (upper, lower) =>
                        ring.DivRem(ring.Subtract(upper, ring.Multiply(quotient, lower)), denominator).Remainder)]);
                }
            }

            visible = ring.Multiply(visible, ring.DivRem(denominator, pivot[row]).Quotient);
        }

        return ring.Monic(ring.DivRem(determinant, visible).Quotient);
    }
}
