using ArmaGen.Inversion;

namespace ArmaGen.Algebra;

public sealed partial class RationalMatrix
{
    /// <inheritdoc cref="PolynomialMatrix.Rank"/>
    public int Rank(InverseOptions? options = null) => Numerator.Rank(options);

    /// <inheritdoc cref="PolynomialMatrix.Determinant"/>
    public RationalFunction Determinant(InverseOptions? options = null)
    {
        Numerator.RequireSquare("a determinant");
        return InverseScope.Run(options, method =>
        {
            Matrix<MultivariatePolynomial> rows = OverRowDenominators();
            return Cramer.Solve(rows.Slice(0, RowCount, 0, RowCount), method)[0] / ProductOfDenominators(rows);
        });
    }

    /// <inheritdoc cref="PolynomialMatrix.Adjugate"/>
    public RationalMatrix Adjugate(InverseOptions? options = null)
    {
        Numerator.RequireSquare("an adjugate");
        return InverseScope.Run(options, method =>
        {
            Matrix<MultivariatePolynomial> rows = OverRowDenominators();
            return new RationalMatrix(RowCount, RowCount, [ProductOfDenominators(rows), .. Cramer.Solve(rows, method).Skip(1)]);
        });
    }

    /// <summary>The inverse, in lowest terms.</summary>
    /// <exception cref="InvalidOperationException">The matrix is not square, or is singular.</exception>
    /// <exception cref="LimitExceededException">The result would outgrow <see cref="InverseOptions.MaxBytes"/>.</exception>
    public RationalMatrix Inverse(InverseOptions? options = null)
    {
        Numerator.RequireSquare("an inverse", " Use Pseudoinverse.");
        return InverseScope.Run(options, Invert);
    }

    internal RationalMatrix Invert(InverseMethod method) =>
        Cramer.Solve(OverRowDenominators(), method) is [{ IsZero: false }, ..] parts
            ? new(RowCount, RowCount, parts)
            : throw new InvalidOperationException(
                $"The {Numerator.Size} matrix is singular. Use Pseudoinverse or DrazinInverse.");

    /// <summary>
    /// [P | D], where this matrix is D⁻¹P and D is diagonal. A row's own denominator is often far below the common one.
    /// </summary>
    internal Matrix<MultivariatePolynomial> OverRowDenominators()
    {
        MultivariatePolynomial[][] rows =
            [.. Enumerable.Range(0, RowCount).Select(i => LowestTerms.Of([Denominator, .. Numerator.Values.Row(i)]))];
        return new(RowCount, ColumnCount + RowCount, (i, j) =>
            j < ColumnCount ? rows[i][j + 1] : j - ColumnCount == i ? rows[i][0] : MultivariatePolynomial.Zero);
    }

    private static MultivariatePolynomial ProductOfDenominators(Matrix<MultivariatePolynomial> rows) =>
        Enumerable.Range(0, rows.Rows).Aggregate(MultivariatePolynomial.One, (product, i) => product * rows[i, rows.Rows + i]);
}
