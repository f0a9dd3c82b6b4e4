using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>det(zI − M) in n³ operations, by way of a similar matrix that is zero below its first subdiagonal.</summary>
internal static class CharacteristicPolynomial
{
    public static Laurent<Real> Of(Matrix<Real> matrix)
    {
        Real[][] rows = [.. Enumerable.Range(0, matrix.Rows).Select(matrix.Row)];
        for (int column = 0; column < rows.Length - 2; column++)
        {
            ClearBelowSubdiagonal(rows, column);
        }

        // Each leading minor is expanded along its last column.
        LaurentRing<RealField, Real> ring = default;
        List<Laurent<Real>> minors = [ring.One];
        for (int last = 0; last < rows.Length; last++)
        {
            List<(int, Real)> terms = [.. minors[last].Shift(1).Terms];
            Real chain = -Real.One;
            for (int row = last; row >= 0 && !chain.IsZero; row--)
            {
                Real factor = chain * rows[row][last];
                terms.AddRange(minors[row].Terms.Select(term => (term.Power, factor * term.Coefficient)));
                chain *= row > 0 ? rows[row][row - 1] : Real.Zero;
            }

            minors.Add(ring.Sum(terms));
        }

        return minors[^1];
    }

    private static void ClearBelowSubdiagonal(Real[][] rows, int column)
    {
        int top = column + 1;
        int best = Enumerable.Range(top, rows.Length - top).OrderByDescending(row => rows[row][column].Size.RoughLog2).First();
        (rows[top], rows[best]) = (rows[best], rows[top]);
        foreach (Real[] row in rows)
        {
            (row[top], row[best]) = (row[best], row[top]);
        }

        (int Row, Real Ratio)[] steps =
        [
            .. Enumerable.Range(top + 1, rows.Length - top - 1)
                .Where(row => !rows[row][column].IsZero)
                .Select(row => (row, rows[row][column] / rows[top][column])),
        ];
        foreach ((int row, Real ratio) in steps)
        {
            rows[row][column] = Real.Zero;
            for (int j = top; j < rows.Length; j++)
            {
                rows[row][j] -= ratio * rows[top][j];
            }
        }

        foreach (Real[] row in rows)
        {
            row[top] = steps.Aggregate(row[top], (sum, step) => sum + (step.Ratio * row[step.Row]));
        }
    }
}
