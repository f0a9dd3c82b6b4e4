using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Inversion;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Analysis;

/// <summary>The determinant of a matrix of polynomials, up to a constant factor and a power of z.</summary>
internal static class BlockDeterminant
{
    private const int LongestDense = 200;
    private const int SmallSize = 4;
    private const int CostOfProduct = 3000;
    private const long SparseAllowance = 5_000_000;
    private const long ExactAllowance = 500_000_000;

    /// <summary>A bound on the number of nonzero roots of the determinant.</summary>
    public static int Length(this Matrix<Laurent<Coefficient>> matrix) =>
        Math.Min(RowSpans(matrix), RowSpans(matrix.Transpose()));

    public static bool HasLongDelays(this Matrix<Laurent<Coefficient>> matrix) => matrix.Length() > LongestDense;

    /// <summary>For constant coefficients.</summary>
    public static Laurent<Coefficient> Of(Matrix<Laurent<Coefficient>> matrix)
    {
        if (matrix.Rows <= SmallSize || matrix.HasLongDelays())
        {
            return ByMinors(matrix);
        }

        bool isSparse = matrix.Entries.Count(entry => !entry.IsZero) <= SmallSize * matrix.Rows;
        return (isSparse ? WorkBudget.OrNull(SparseAllowance, () => ByMinors(matrix)) : null)
            ?? WorkBudget.OrNull(ExactAllowance, () => ByPrimes(matrix))
            ?? ByStateMatrix(matrix);
    }

    /// <summary>
    /// Expands row by row, merging the products that use the same columns. It never divides and ignores the length of a delay,
    /// but the work doubles with each densely coupled row.
    /// </summary>
    public static Laurent<Coefficient> ByMinors(Matrix<Laurent<Coefficient>> matrix)
    {
        LaurentRing<CoefficientField, Coefficient> ring = default;
        int[] indices = [.. Enumerable.Range(0, matrix.Rows)];
        int[] lastRow = [.. indices.Select(j => indices.LastOrDefault(i => !matrix[i, j].IsZero))];
        (BigInteger Columns, Laurent<Coefficient> Value)[] minors = [(0, ring.One)];
        foreach (int i in indices)
        {
            WorkBudget.Charge(minors.Length * indices.Sum(j => matrix[i, j].IsZero ? 20L : CostOfProduct));
            BigInteger due = indices.Where(j => lastRow[j] <= i)
                .Aggregate(BigInteger.Zero, (set, j) => set | (BigInteger.One << j));
            minors =
            [
                .. from minor in minors
                   from j in indices
                   where !matrix[i, j].IsZero && (minor.Columns >> j).IsEven
                   let columns = minor.Columns | (BigInteger.One << j)
                   where (columns & due) == due
                   let entry = HasOddCount(minor.Columns >> j) ? ring.Negate(matrix[i, j]) : matrix[i, j]
                   group ring.Multiply(minor.Value, entry) by columns
                   into products
                   select (products.Key, ring.Sum(products.SelectMany(product => product.Terms))),
            ];
        }

        return minors is [var whole] ? whole.Value : ring.Zero;
    }

    private static Laurent<Coefficient>? ByPrimes(Matrix<Laurent<Coefficient>> matrix) =>
        matrix.Coefficients().All(value => value.Exact is not null)
            ? Cramer.Determinant(matrix.Map(entry => entry.AsExact()!)).Convert(value => (Coefficient)value)
            : null;

    private static Laurent<Coefficient> ByStateMatrix(Matrix<Laurent<Coefficient>> a) => Feedback.OfConstant(a) is { } feedback
        ? CharacteristicPolynomial.Of(feedback.StateMatrix().Map(entry => entry.ToReal())).Convert(value => (Coefficient)value)
        : Laurent<Coefficient>.Zero;

    private static int RowSpans(Matrix<Laurent<Coefficient>> matrix) =>
        Enumerable.Range(0, matrix.Rows).Select(matrix.Row).Sum(row => row.HighestPower() - row.LowestPower() ?? 0);

    private static bool HasOddCount(BigInteger set)
    {
        int folded = set.ToByteArray().Aggregate(0, (bits, next) => bits ^ next);
        return Enumerable.Range(0, 8).Sum(bit => (folded >> bit) & 1) % 2 == 1;
    }
}
