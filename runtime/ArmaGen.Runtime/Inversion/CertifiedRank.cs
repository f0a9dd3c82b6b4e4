using ArmaGen.Algebra;

namespace ArmaGen.Inversion;

/// <summary>The rank of a polynomial matrix over the rational functions, with proof.</summary>
internal static class CertifiedRank
{
    public static int Of(PolynomialMatrix matrix)
    {
        (int rows, int columns) = (matrix.RowCount, matrix.ColumnCount);
        MultivariatePolynomial[] entries =
            [.. Enumerable.Range(0, rows).SelectMany(row => matrix.Values.Row(row).ClearDenominators(out _))];
        Matrix<MultivariatePolynomial> whole = entries.AsMatrix(rows, columns);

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
                () => ByElimination(whole));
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

    /// <summary>Fraction-free elimination (Bareiss, 1968), on the shortest pivots.</summary>
    private static int ByElimination(Matrix<MultivariatePolynomial> rest)
    {
        MultivariatePolynomial previous = MultivariatePolynomial.One;
        for (int rank = 0; ; rank++)
        {
            Matrix<MultivariatePolynomial> block = rest;
            int[] nonzero = [.. Enumerable.Range(0, block.Entries.Count).Where(index => !block.Entries[index].IsZero)];
            if (nonzero.Length == 0)
            {
                return rank;
            }

            int shortest = nonzero.OrderBy(index => block.Entries[index].TermCount).First();
            int row = Math.DivRem(shortest, block.Columns, out int column);
            rest = new(block.Rows - 1, block.Columns - 1, (i, j) =>
            {
                (i, j) = (i < row ? i : i + 1, j < column ? j : j + 1);
                return (block[row, column] * block[i, j]) - (block[i, column] * block[row, j]);
            });
            rest = ExactDivision.Divide(rest.Entries, previous).AsMatrix(rest.Rows, rest.Columns);
            previous = block[row, column];
        }
    }
}
