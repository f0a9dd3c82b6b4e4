using ArmaGen.Algebra;

namespace ArmaGen.Pseudoinverse;

/// <summary>The front door for Moore–Penrose inverses, weighted or not.</summary>
internal static class MoorePenrose
{
    public static RationalMatrix Of(
        RationalMatrix matrix, RationalMatrix? m, RationalMatrix? n, Adjoint adjoint, InverseMethod method)
    {
        Adjoints.Require(adjoint);
        Weights.Require(m, nameof(m), matrix.RowCount, "rows", adjoint);
        Weights.Require(n, nameof(n), matrix.ColumnCount, "columns", adjoint);
        return WeightedInverse.Of(matrix, m, n, a => a.ScaledAdjoint(adjoint), method, Sparse)
            ?? throw new InvalidOperationException(
                "There is no weighted inverse: a weight is indefinite, "
                + FormattableString.Invariant($"and A*·M·A or A·N⁻¹·A* falls below A's rank of {matrix.Rank()}."));

        MultivariatePolynomial[] Sparse(WeightedMatrix weighted) => method switch
        {
            InverseMethod.RationalPartitioning =>
                PartitionedPseudoinverse.Of(weighted.A, weighted.M is null ? null : m, weighted.N is null ? null : n, adjoint),
            InverseMethod.PolynomialPartitioning => PolynomialPartitioning.Of(weighted, adjoint),
            _ => TraceRecursion.Of(weighted),
        };
    }
}
