namespace ArmaGen.Algebra;

public sealed partial class PolynomialMatrix
{
    /// <inheritdoc cref="RationalMatrix.Pseudoinverse(Adjoint, InverseOptions)"/>
    public RationalMatrix Pseudoinverse(Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        ((RationalMatrix)this).Pseudoinverse(adjoint, options);

    /// <inheritdoc cref="RationalMatrix.Pseudoinverse(RationalMatrix, RationalMatrix, Adjoint, InverseOptions)"/>
    public RationalMatrix Pseudoinverse(
        RationalMatrix? m, RationalMatrix? n, Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        ((RationalMatrix)this).Pseudoinverse(m, n, adjoint, options);

    /// <inheritdoc cref="RationalMatrix.DrazinInverse"/>
    public RationalMatrix DrazinInverse(InverseOptions? options = null) => ((RationalMatrix)this).DrazinInverse(options);

    /// <inheritdoc cref="RationalMatrix.DrazinIndex"/>
    public int DrazinIndex(InverseOptions? options = null) => ((RationalMatrix)this).DrazinIndex(options);
}
