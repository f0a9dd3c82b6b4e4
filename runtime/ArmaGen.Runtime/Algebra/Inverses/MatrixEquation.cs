using ArmaGen.Pseudoinverse;

namespace ArmaGen.Algebra;

/// <summary>
/// A linear equation AX = B or AXB = C over the rational functions, solved by Moore–Penrose inverses: whether it has a solution,
/// the best X either way, and all the others.
/// </summary>
public sealed class MatrixEquation
{
    private readonly RationalMatrix _left;
    private readonly RationalMatrix _leftInverse;
    private readonly RationalMatrix? _right;
    private readonly RationalMatrix? _rightInverse;

    private MatrixEquation(
        RationalMatrix left,
        RationalMatrix leftInverse,
        RationalMatrix? right,
        RationalMatrix? rightInverse,
        RationalMatrix target)
    {
        (_left, _leftInverse, _right, _rightInverse) = (left, leftInverse, right, rightInverse);
        Solution = Sandwich(leftInverse, target, rightInverse);
        Residual = target - Sandwich(left, Solution, right);
        FreeRowCount = left.ColumnCount - left.Rank();
    }

    /// <summary>Whether some X satisfies the equation exactly.</summary>
    public bool IsSolvable => Residual.IsZero;

    /// <summary>
    /// A⁺B, or A⁺CB⁺: of the X that leave the least residual, the least. It need not be polynomial, proper or stable, even where
    /// another solution is.
    /// </summary>
    public RationalMatrix Solution { get; }

    /// <summary>Whether <see cref="Solution"/> is proper, so that it needs no future input and no derivative of one.</summary>
    /// <inheritdoc cref="RationalMatrix.IsProper" path="/exception"/>
    public bool IsProper => Solution.IsProper();

    /// <summary>
    /// Whether all poles of <see cref="Solution"/> lie inside the unit circle, or in s left of the imaginary axis.
    /// </summary>
    /// <inheritdoc cref="RationalMatrix.IsStable" path="/exception"/>
    public bool IsStable => Solution.IsStable();

    /// <summary>The right side less the left, at <see cref="Solution"/>.</summary>
    public RationalMatrix Residual { get; }

    /// <summary>How many rows of X can be chosen freely for A's sake: its number of columns less its rank.</summary>
    public int FreeRowCount { get; }

    /// <summary>
    /// Solves AX = B. For a non-square or singular system A(z) y = B(z) u, the solutions are its transfer matrices,
    /// <see cref="FreeRowCount"/> outputs are free, and an input must satisfy <see cref="Residual"/>·u = 0.
    /// </summary>
    /// <exception cref="ArgumentException">A and B differ in their number of rows.</exception>
    public static MatrixEquation Solve(
        RationalMatrix a, RationalMatrix b, Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        SolveWeighted(a, b, null, null, adjoint, options);

    /// <summary>
    /// Solves AX = B for the least residual in the norm of <paramref name="m"/>, and then the least X in that of
    /// <paramref name="n"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A size does not fit, or a weight is singular or not self-adjoint.</exception>
    /// <exception cref="InvalidOperationException">A has no inverse with these weights.</exception>
    public static MatrixEquation SolveWeighted(
        RationalMatrix a,
        RationalMatrix b,
        RationalMatrix? m,
        RationalMatrix? n,
        Adjoint adjoint = Adjoint.Transpose,
        InverseOptions? options = null) =>
        a.RowCount == b.RowCount
            ? InverseScope.Run(options, method => new MatrixEquation(a, MoorePenrose.Of(a, m, n, adjoint, method), null, null, b))
            : throw new ArgumentException(
                $"A {a.Numerator.Size} matrix times X cannot be {b.Numerator.Size}: their rows differ in number.");

    /// <summary>Solves AXB = C.</summary>
    /// <exception cref="ArgumentException">C does not have A's number of rows and B's number of columns.</exception>
    public static MatrixEquation Solve(
        RationalMatrix a, RationalMatrix b, RationalMatrix c, Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null)
    {
        if (c.RowCount != a.RowCount || c.ColumnCount != b.ColumnCount)
        {
            throw new ArgumentException(FormattableString.Invariant(
                $"With these A and B, AXB is {a.RowCount}×{b.ColumnCount}, not {c.Numerator.Size}."));
        }

        return InverseScope.Run(options, method => new MatrixEquation(
            a, MoorePenrose.Of(a, null, null, adjoint, method), b, MoorePenrose.Of(b, null, null, adjoint, method), c));
    }

    /// <summary>
    /// The solution that belongs to an arbitrary W: <see cref="Solution"/> + W − A⁺AW, or + W − A⁺AWBB⁺. Every X with the same
    /// residual is one of these.
    /// </summary>
    /// <exception cref="ArgumentException">W does not have the size of X.</exception>
    public RationalMatrix GeneralSolution(RationalMatrix w) => w.Numerator.Size == Solution.Numerator.Size
        ? Solution + w - Sandwich(_leftInverse, Sandwich(_left, w, _right), _rightInverse)
        : throw new ArgumentException($"W must be {Solution.Numerator.Size}, like X, but is {w.Numerator.Size}.", nameof(w));

    private static RationalMatrix Sandwich(RationalMatrix left, RationalMatrix middle, RationalMatrix? right) =>
        right is null ? left * middle : left * middle * right;
}
