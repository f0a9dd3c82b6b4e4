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

/// <summary>The front door for Moore–Penrose inverses, weighted or not.</summary>
internal static class MoorePenrose
{
    public static RationalMatrix Of(
        RationalMatrix matrix, RationalMatrix? m, RationalMatrix? n, Adjoint adjoint, InverseMethod method)
    {
        (int rows, int columns) = (matrix.RowCount, matrix.ColumnCount);
        Adjoints.Require(adjoint);
        Weights.Require(m, nameof(m), rows, "rows", adjoint);
        Weights.Require(n, nameof(n), columns, "columns", adjoint);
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
        WeightedMatrix weighted = new(a, a.ScaledAdjoint(adjoint), m?.Numerator, n?.Numerator, rank);
        MultivariatePolynomial[] parts =
            MethodChoice.Solve(method, a.Entries, PseudoinverseGrid.For(weighted), () => method switch
        {
            InverseMethod.RationalPartitioning => PartitionedPseudoinverse.Of(a, m, n, adjoint),
            InverseMethod.PolynomialPartitioning => PolynomialPartitioning.Of(weighted, adjoint),
            _ => TraceRecursion.Of(weighted),
        });
        return parts[0].IsZero
            ? throw new InvalidOperationException(FormattableString.Invariant(
                $"There is no weighted inverse: a weight is indefinite, and A*·M·A or A·N⁻¹·A* falls below A's rank of {rank}."))
            : new(restore(new(parts.AsMatrix(columns, rows, start: 1))), parts[0]);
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
