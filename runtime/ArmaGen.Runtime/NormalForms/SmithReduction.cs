using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>Lifts <see cref="ResidueSmith"/> to fractions, and proves the result by the definition of the Smith form.</summary>
internal static class SmithReduction
{
    public static SmithForm Of(PolynomialMatrix matrix)
    {
        (int rows, int columns) = (matrix.RowCount, matrix.ColumnCount);
        Matrix<MultivariatePolynomial> whole = matrix.Values.ClearRowDenominators(out Rational[] scales);
        SizeBound minors = SizeBound.OfMinors(whole, Math.Min(rows, columns));
        PolynomialLift lift = new($"The Smith form of this {matrix.Size} matrix", whole, new ResidueSmith().Run)
        {
            // The multipliers hold cofactors of minors, whose coefficients are as large as resultants.
            LikelyBits = _ => 2 * (1 + minors.Degrees.Values.Sum()) * minors.Bits,
        };
        return Assemble(lift.Solve(parts => IsSmithForm(Assemble(parts), matrix)));

        SmithForm Assemble(MultivariatePolynomial[] parts) => new(
            new(new Matrix<MultivariatePolynomial>(rows, rows, (i, j) => parts[(i * rows) + j].Times(default, scales[j]))),
            parts.AsSpan((rows * rows) + (columns * columns)).ToArray(),
            new(parts.AsMatrix(columns, columns, start: rows * rows)));
    }

    private static bool IsSmithForm(SmithForm found, PolynomialMatrix matrix)
    {
        IReadOnlyList<MultivariatePolynomial> factors = found.InvariantFactors;
        if (found.Left * matrix * found.Right != found.Form
            || !factors.Zip(factors.Skip(1), InvariantFactors.Divides).All(divides => divides))
        {
            return false;
        }

        // Where the determinants of both sides have one degree, none is left over for those of the multipliers.
        return found.Rank == matrix.RowCount && found.Rank == matrix.ColumnCount
            ? matrix.Determinant().DegreeInOneVariable() == factors.Sum(factor => factor.DegreeInOneVariable())
            : found.Left.Determinant().DegreeInOneVariable() == 0 && found.Right.Determinant().DegreeInOneVariable() == 0;
    }
}
