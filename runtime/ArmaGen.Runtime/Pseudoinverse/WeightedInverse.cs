using ArmaGen.Algebra;
using ArmaGen.Inversion;

namespace ArmaGen.Pseudoinverse;

/// <summary>
/// A polynomial matrix of known, positive rank, and those weights that matter. Coefficients are Gaussian integers.
/// </summary>
/// <param name="A">The matrix.</param>
/// <param name="Star">Its adjoint, up to a scalar factor.</param>
/// <param name="M">The weight of the rows, up to a scalar factor; null for the identity.</param>
/// <param name="N">The weight of the columns, likewise.</param>
/// <param name="Rank">The rank of the matrix.</param>
internal sealed record WeightedMatrix(
    PolynomialMatrix A, PolynomialMatrix Star, PolynomialMatrix? M, PolynomialMatrix? N, int Rank)
{
    /// <summary>Whether A·A* is no larger than A*·A.</summary>
    public bool IsWide => A.RowCount <= A.ColumnCount;
}

/// <summary>The Moore–Penrose inverse under any adjoint, which declarations share with <c>MoorePenrose</c>.</summary>
internal static class WeightedInverse
{
    /// <summary>The inverse; null if there is none, which takes an indefinite weight.</summary>
    /// <param name="matrix">The matrix.</param>
    /// <param name="m">The weight of the rows, self-adjoint and nonsingular; null for the identity.</param>
    /// <param name="n">The weight of the columns, likewise.</param>
    /// <param name="star">Gives the adjoint, up to a scalar factor.</param>
    /// <param name="method">The algorithm.</param>
    /// <param name="sparse">Stands in for the grid, as <see cref="TraceRecursion.Of"/> does.</param>
    public static RationalMatrix? Of(
        RationalMatrix matrix,
        RationalMatrix? m,
        RationalMatrix? n,
        Func<PolynomialMatrix, PolynomialMatrix> star,
        InverseMethod method,
        Func<WeightedMatrix, MultivariatePolynomial[]> sparse)
    {
        (int rows, int columns) = (matrix.RowCount, matrix.ColumnCount);
        int rank = CertifiedRank.Of(matrix.Numerator);
        if (rank == 0)
        {
            return RationalMatrix.Zeros(columns, rows);
        }

        if (rank == rows && rank == columns && method is InverseMethod.Automatic or InverseMethod.Interpolation)
        {
            return matrix.Invert(method);
        }

        // With independent rows nothing is left over to weigh, and with independent columns there is nothing to choose.
        (m, n) = (rank == rows ? null : m, rank == columns ? null : n);
        (PolynomialMatrix a, Func<PolynomialMatrix, PolynomialMatrix> restore) = WithoutDenominators(matrix, rank);
        WeightedMatrix weighted = new(a, star(a), m?.Numerator, n?.Numerator, rank);
        MultivariatePolynomial[] parts =
            MethodChoice.Solve(method, a.Entries, PseudoinverseGrid.For(weighted), () => sparse(weighted));
        return parts[0].IsZero ? null : new(restore(new(parts.AsMatrix(columns, rows, start: 1))), parts[0]);
    }

    /// <summary>
    /// A polynomial matrix, and how its inverse gives the matrix's. Independent rows or columns can each lose a denominator of
    /// their own, which for a transfer matrix with many different poles keeps the degrees several times lower.
    /// </summary>
    private static (PolynomialMatrix, Func<PolynomialMatrix, PolynomialMatrix>) WithoutDenominators(
        RationalMatrix matrix, int rank)
    {
        if (matrix.Denominator.IsConstant || rank < Math.Min(matrix.RowCount, matrix.ColumnCount))
        {
            return (matrix.Numerator, inverse => matrix.Denominator * inverse);
        }

        bool byRows = rank == matrix.RowCount;
        PolynomialMatrix both = new((byRows ? matrix : matrix.Transpose()).OverRowDenominators());
        int length = both.ColumnCount - rank;
        (PolynomialMatrix lines, PolynomialMatrix diagonal) = (both.Block(0, rank, 0, length), both.Block(0, rank, length, rank));
        return byRows ? (lines, inverse => inverse * diagonal) : (lines.Transpose(), inverse => diagonal * inverse);
    }
}
