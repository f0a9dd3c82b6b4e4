using ArmaGen.Algebra;
using ArmaGen.Inversion;

namespace ArmaGen.Pseudoinverse;

/// <summary>
/// The Drazin inverse by Greville's formula (1973): with the index k, the rank t of Aᵏ, and <see cref="Leverrier"/>'s pₜ and
/// Rₜ₋₁, it is Aᵏ·(Rₜ₋₁/pₜ)ᵏ⁺¹.
/// </summary>
internal static class Drazin
{
    public static RationalMatrix Of(RationalMatrix matrix, InverseMethod method)
    {
        PolynomialMatrix a = matrix.Numerator;
        (int index, int rank) = Structure(a);
        if (index == 0 || rank == 0)
        {
            return index == 0 ? matrix.Invert(method) : RationalMatrix.Zeros(a.RowCount, a.RowCount);
        }

        MultivariatePolynomial[] parts = MethodChoice.Solve(method, a.Entries, OnGrid(a, index, rank), () =>
        {
            (MultivariatePolynomial sum, PolynomialMatrix cofactors) = Leverrier.Run(a, rank);
            PolynomialMatrix numerator =
                Enumerable.Repeat(a * cofactors, index).Aggregate(cofactors, (left, right) => left * right);
            return [sum.Pow(index + 1), .. numerator.Entries];
        });
        return new(matrix.Denominator * new PolynomialMatrix(parts.AsMatrix(a.RowCount, a.RowCount, start: 1)), parts[0]);
    }

    /// <summary>The index, and the rank of that power of the matrix.</summary>
    public static (int Index, int Rank) Structure(PolynomialMatrix a)
    {
        PolynomialMatrix power = a;
        for (int index = 0, rank = a.RowCount; ; index++, power *= a)
        {
            int next = CertifiedRank.Of(power);
            if (next == rank)
            {
                return (index, rank);
            }

            rank = next;
        }
    }

    private static GridProblem OnGrid(PolynomialMatrix a, int index, int rank)
    {
        int size = a.RowCount;
        SizeBound sum = SizeBound.OfMinors(a.Values, rank).ForEachChoice(size, rank);
        SizeBound cofactor = SizeBound.OfMinors(a.Values, rank - 1).ForEachChoice(size, rank);
        return new(
            a.Entries,
            1 + (size * size),
            SizeBound.Max(sum.Pow(index + 1), cofactor * (SizeBound.Of(a.Entries) * cofactor * size * size).Pow(index)),
            ResidueLeverrier.Cost(size, rank) + ((index + 1) * ResidueVectors.ProductCost(size, size, size)),
            field =>
            {
                ResidueLeverrier leverrier = new(field, size, rank);
                ulong[] factor = new ulong[size * size];
                return (inputs, outputs) =>
                {
                    Span<ulong> numerator = outputs.Slice(1);
                    outputs[0] = field.Pow(leverrier.Run(inputs, numerator), (ulong)index + 1);
                    field.MultiplyMatrices(inputs, numerator, factor, size);
                    for (int step = 0; step < index; step++)
                    {
                        field.MultiplyMatrices(numerator, factor, inputs, size);
                        inputs.CopyTo(numerator);
                    }

                    return true;
                };
            })
        { ReportsProgress = true };
    }
}
