using ArmaGen.Pseudoinverse;

namespace ArmaGen.Algebra;

public sealed partial class RationalMatrix
{
    /// <summary>
    /// The Moore–Penrose inverse: the one X with AXA = A, XAX = X, (AX)* = AX and (XA)* = XA. It always exists.
    /// </summary>
    /// <param name="adjoint">What * means. The three choices give different inverses.</param>
    /// <param name="options">The method, cancellation, progress and limits.</param>
    /// <exception cref="LimitExceededException">The result would outgrow <see cref="InverseOptions.MaxBytes"/>.</exception>
    public RationalMatrix Pseudoinverse(Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        Pseudoinverse(null, null, adjoint, options);

    /// <summary>The weighted Moore–Penrose inverse: the one X with AXA = A, XAX = X, (MAX)* = MAX and (NXA)* = NXA.</summary>
    /// <param name="m">The weight of the rows, and so of the residual; null for the identity.</param>
    /// <param name="n">The weight of the columns, and so of the solution; null for the identity.</param>
    /// <param name="adjoint">What * means. The three choices give different inverses.</param>
    /// <param name="options">The method, cancellation, progress and limits.</param>
    /// <exception cref="ArgumentException">A weight has the wrong size, is singular, or is not self-adjoint.</exception>
    /// <exception cref="InvalidOperationException">There is no such inverse, which takes an indefinite weight.</exception>
    /// <exception cref="LimitExceededException">The result would outgrow <see cref="InverseOptions.MaxBytes"/>.</exception>
    public RationalMatrix Pseudoinverse(
        RationalMatrix? m, RationalMatrix? n, Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        InverseScope.Run(options, method => MoorePenrose.Of(this, m, n, adjoint, method));

    /// <summary>
    /// The Drazin inverse: the one X with XAᵏ⁺¹ = Aᵏ, XAX = X and AX = XA, where k is the index. It always exists.
    /// </summary>
    /// <exception cref="InvalidOperationException">The matrix is not square.</exception>
    /// <exception cref="LimitExceededException">The result would outgrow <see cref="InverseOptions.MaxBytes"/>.</exception>
    public RationalMatrix DrazinInverse(InverseOptions? options = null)
    {
        Numerator.RequireSquare("a Drazin inverse", " Use Pseudoinverse.");
        return InverseScope.Run(options, method => Drazin.Of(this, method.WithoutPartitioning()));
    }

    /// <summary>The index: the least k for which Aᵏ and Aᵏ⁺¹ have the same rank. It is 0 for a nonsingular matrix.</summary>
    /// <exception cref="InvalidOperationException">The matrix is not square.</exception>
    public int DrazinIndex(InverseOptions? options = null)
    {
        Numerator.RequireSquare("an index");
        return InverseScope.Run(options, _ => Drazin.Structure(Numerator).Index);
    }
}
