using ArmaGen.Algebra;

namespace ArmaGen.Pseudoinverse;

/// <summary>
/// The steps of <see cref="PartitionedPseudoinverse"/> on polynomials alone: the inverse is Z/Y, and is cancelled once for each
/// column. This is section 3 of Petković, Stanimirović and Tasić, with their formulas for a dependent column corrected.
/// </summary>
internal static class PolynomialPartitioning
{
    /// <summary>A denominator, followed by the numerators.</summary>
    public static MultivariatePolynomial[] Of(WeightedMatrix problem, Adjoint adjoint)
    {
        (int rows, int columns) = (problem.A.RowCount, problem.A.ColumnCount);
        PolynomialMatrix m = problem.M ?? PolynomialMatrix.Identity(rows), n = problem.N ?? PolynomialMatrix.Identity(columns);
        RationalMatrix x = RationalMatrix.Zeros(0, rows);
        BorderedInverse weight = BorderedInverse.Empty;
        for (int k = 0; k < columns; weight = weight.Grow(n), k++)
        {
            (PolynomialMatrix z, MultivariatePolynomial y, MultivariatePolynomial e) =
                (x.Numerator, x.Denominator, weight.Determinant);
            PolynomialMatrix done = problem.A.Block(0, rows, 0, k), column = problem.A.Block(0, rows, k, 1);
            PolynomialMatrix solved = weight.Adjugate * n.Block(0, k, k, 1);
            PolynomialMatrix d = z * column, c = (y * column) - (done * d);
            PolynomialMatrix shift = (e * d) + (y * solved) - (z * (done * solved));

            // The new last row is V/W. Both are linear in the adjoints, so the scale of those does not matter.
            PolynomialMatrix v, w;
            if (c.IsZero)
            {
                // The vector (D; −Y) spans the new null direction.
                PolynomialMatrix scalarY = y * PolynomialMatrix.Identity(1);
                PolynomialMatrix row = d.Above(-scalarY).ScaledAdjoint(adjoint) * n.Block(0, k + 1, 0, k + 1);
                (v, w) = (e * (row.Block(0, 1, 0, k) * z), row * shift.Above(-e * scalarY));
            }
            else
            {
                PolynomialMatrix row = c.ScaledAdjoint(adjoint) * m;
                (v, w) = (y * row, row * c);
            }

            x = w.IsZero || e.IsZero
                ? throw Weights.Breakdown(e.IsZero ? k : k + 1)
                : ((w[0, 0] * e * z) - (shift * v)).Above(e * y * v) / (e * y * w[0, 0]);
            InverseScope.Report((k + 1.0) / columns);
        }

        return [x.Denominator, .. x.Numerator.Entries];
    }
}
