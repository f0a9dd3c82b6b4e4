using ArmaGen.Inversion;

namespace ArmaGen.Algebra;

public sealed partial class PolynomialMatrix
{
    /// <summary>The number of rows that are independent over the rational functions: the rank at almost every point.</summary>
    public int Rank(InverseOptions? options = null) => InverseScope.Run(options, _ => CertifiedRank.Of(this));

    /// <summary>The determinant.</summary>
    /// <exception cref="InvalidOperationException">The matrix is not square.</exception>
    /// <exception cref="LimitExceededException">The result would outgrow <see cref="InverseOptions.MaxBytes"/>.</exception>
    public MultivariatePolynomial Determinant(InverseOptions? options = null)
    {
        this.RequireSquare("a determinant");
        return InverseScope.Run(options, method => Cramer.Solve(Values, method)[0]);
    }

    /// <summary>The adjugate: the transposed matrix of cofactors. A singular matrix has one too.</summary>
    /// <inheritdoc cref="Determinant" path="/exception"/>
    public PolynomialMatrix Adjugate(InverseOptions? options = null)
    {
        this.RequireSquare("an adjugate");
        Matrix<MultivariatePolynomial> both = Values.Beside(Identity(RowCount).Values);
        return new(InverseScope.Run(options, method => Cramer.Solve(both, method).AsMatrix(RowCount, RowCount, start: 1)));
    }

    /// <inheritdoc cref="RationalMatrix.Inverse"/>
    public RationalMatrix Inverse(InverseOptions? options = null) => ((RationalMatrix)this).Inverse(options);
}
