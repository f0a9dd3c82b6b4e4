using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>
/// A(z) after shifting and combining its rows until it can be solved for the newest samples. The determinant of the
/// transform is a single power of z, so no pole is gained or lost but at zero.
/// </summary>
/// <param name="Transform">U(z), the row operations.</param>
/// <param name="Reduced">U(z) A(z), which has no positive power and an invertible constant term.</param>
/// <param name="LeadingInverse">The inverse of that constant term.</param>
/// <param name="DeterminantDegree">deg det A.</param>
internal sealed record RowReduction<T>(
    Matrix<Laurent<T>> Transform, Matrix<Laurent<T>> Reduced, Matrix<T> LeadingInverse, int DeterminantDegree);

internal static class RowReduction
{
    /// <summary>Reduces a square matrix at z = ∞. Reflect it first to reduce at z = 0.</summary>
    /// <param name="field">The scalars.</param>
    /// <param name="a">The matrix.</param>
    /// <param name="invert">Inverts a constant matrix, or gives null; by default Gauss–Jordan elimination.</param>
    /// <param name="reduce">Gives the echelon form of one that is singular, by default in the same way.</param>
    /// <exception cref="SingularSystemException">The determinant is identically zero.</exception>
    public static RowReduction<T> ReduceRows<TField, T>(
        this TField field,
        Matrix<Laurent<T>> a,
        Func<Matrix<T>, Matrix<T>?>? invert = null,
        Func<Matrix<T>, Echelon<T>>? reduce = null)
        where TField : struct, IField<T>
    {
        LaurentRing<TField, T> ring = new(field);
        int size = a.Rows;
        Matrix<Laurent<T>> start = a.Beside(ring.Identity<LaurentRing<TField, T>, Laurent<T>>(size));
        Laurent<T>[][] rows = [.. Enumerable.Range(0, size).Select(start.Row)];
        for (int degree = 0; ; CancelLeadingTerms(ring, rows, reduce ?? (matrix => field.Reduce(matrix))))
        {
            degree += rows.Sum(row => AlignAtZero(row, size));
            Matrix<T> leading = new(size, size, (i, j) => ring.Coefficient(rows[i][j], 0));
            if ((invert is null ? field.Inverse(leading) : invert(leading)) is Matrix<T> inverse)
            {
                return new(new(size, size, (i, j) => rows[i][size + j]), new(size, size, (i, j) => rows[i][j]), inverse, degree);
            }
        }
    }

    // Shifts a row of [A U] so that its highest power in A is 0, and gives the power that it had.
    private static int AlignAtZero<T>(Laurent<T>[] row, int size)
    {
        int top = row.Take(size).HighestPower()
            ?? throw new SingularSystemException(Enumerable.Range(0, size).Where(j => !row[size + j].IsZero));
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = row[j].Shift(-top);
        }

        return top;
    }

    // Each dependent row is cancelled by rows no longer than itself. It gets shorter, which is why the reduction ends.
    private static void CancelLeadingTerms<TField, T>(
        LaurentRing<TField, T> ring, Laurent<T>[][] rows, Func<Matrix<T>, Echelon<T>> reduce)
        where TField : struct, IField<T>
    {
        int size = rows.Length;
        Laurent<T>[][] byLength = [.. rows.OrderByDescending(row => row.Take(size).LowestPower())];
        Echelon<T> echelon = reduce(new Matrix<T>(size, size, (i, j) => ring.Coefficient(byLength[j][i], 0)));
        if (echelon.Rank == size)
        {
            throw new LimitExceededException("The leading coefficients are too close to singular to tell.");
        }

        foreach (int dependent in Enumerable.Range(0, size).Except(echelon.PivotColumns))
        {
            Laurent<T>[] row = byLength[dependent];
            WithoutLead(row).CopyTo(row, 0);
            for (int pivot = 0; pivot < echelon.Rank; pivot++)
            {
                Laurent<T>[] other = WithoutLead(byLength[echelon.PivotColumns[pivot]]);
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] = ring.Subtract(row[j], ring.Scale(echelon.Form[pivot, dependent], other[j]));
                }
            }
        }

        // The leading terms cancel by construction. Inexact scalars might leave a trace of them, or run out of digits.
        Laurent<T>[] WithoutLead(Laurent<T>[] row) =>
            [.. row.Select((entry, j) => j < size ? ring.Sum(entry.Terms.Where(term => term.Power < 0)) : entry)];
    }
}
