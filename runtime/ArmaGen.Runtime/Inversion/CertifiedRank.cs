using ArmaGen.Algebra;

namespace ArmaGen.Inversion;

/// <summary>The rank of a polynomial matrix over the rational functions, with proof.</summary>
internal static class CertifiedRank
{
    public static int Of(PolynomialMatrix matrix)
    {
        (int rows, int columns) = (matrix.RowCount, matrix.ColumnCount);
        Matrix<MultivariatePolynomial> whole = matrix.Values.ClearRowDenominators(out _);
        MultivariatePolynomial[] entries = [.. whole.Entries];

        // The rank at a point is a lower bound. It is the rank if all larger minors vanish on a grid that determines them.
        for (int rank = AtRandomPoint(entries, columns); rank < Math.Min(rows, columns); rank++)
        {
            GridProblem problem = new(
                entries,
                outputCount: 0,
                SizeBound.OfMinors(whole, rank + 1),
                rows * (columns + 10.0) * (rank + 1),
                field => (inputs, _) => field.Rank(inputs, columns) <= rank);
            int? proven = MethodChoice.Choose<int?>(
                InverseMethod.Automatic,
                entries,
                problem,
                () => problem.TrySolve(0) is null ? null : rank,
                () => Bareiss.Steps(whole).Count());
            if (proven is not null)
            {
                return proven.Value;
            }
        }

        return Math.Min(rows, columns);
    }

    private static int AtRandomPoint(MultivariatePolynomial[] entries, int columns)
    {
        RandomPoint point = new(0, entries.HighestPowers());
        ulong[] values =
            Array.ConvertAll(entries, entry => point.TermValues(entry, point.ImaginaryUnit).Aggregate(0UL, point.Field.Add));
        WorkBudget.Charge((long)entries.Length * Math.Min(columns, entries.Length / Math.Max(columns, 1)));
        return point.Field.Rank(values, columns);
    }
}
