using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Gaussian elimination with scaled partial pivoting. It allocates nothing, and gives the same bits anywhere.</summary>
internal static class LinearEquations
{
    private const double Cancelled = 4e-15;

    /// <summary>Replaces [A B], given row by row, by something beside A⁻¹ B, which is all NaN where A is singular.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Solve(Span<double> matrix, int size, int width)
    {
        for (int i = 0; i < size; i++)
        {
            Equilibrate(matrix.Slice(i * width, width), size);
        }

        for (int k = 0; k < size; k++)
        {
            if (!TryPivot(matrix, size, width, k))
            {
                matrix[..(size * width)].Fill(double.NaN);
                return;
            }

            for (int i = k + 1; i < size; i++)
            {
                Subtract(matrix.Slice(i * width, width), matrix.Slice(k * width, width), k, k + 1, size);
            }
        }

        for (int k = size - 1; k > 0; k--)
        {
            for (int i = 0; i < k; i++)
            {
                Subtract(matrix.Slice(i * width, width), matrix.Slice(k * width, width), k, size, size);
            }
        }
    }

    private static void Equilibrate(Span<double> row, int size)
    {
        double largest = 0;
        foreach (double entry in row[..size])
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        double scale = Binary64.Scale(1, -Binary64.Exponent(largest));
        foreach (ref double entry in row)
        {
            entry *= scale;
        }
    }

    /// <summary>Brings the largest entry of a column to the diagonal, and divides its row by it.</summary>
    private static bool TryPivot(Span<double> matrix, int size, int width, int k)
    {
        int best = k;
        for (int i = k + 1; i < size; i++)
        {
            best = Math.Abs(matrix[(i * width) + k]) > Math.Abs(matrix[(best * width) + k]) ? i : best;
        }

        double pivot = matrix[(best * width) + k];
        for (int j = k; j < width; j++)
        {
            double entry = matrix[(best * width) + j];
            matrix[(best * width) + j] = matrix[(k * width) + j];
            matrix[(k * width) + j] = entry / pivot;
        }

        return pivot != 0 && Binary64.IsFinite(pivot);
    }

    // What cancels to rounding in A becomes zero, or it could pass for a pivot.
    [MethodImpl(HotLoop.Optimized)]
    private static void Subtract(Span<double> row, ReadOnlySpan<double> pivotRow, int column, int first, int size)
    {
        double factor = row[column];
        for (int j = first; factor != 0 && j < row.Length; j++)
        {
            double before = row[j], after = before - (factor * pivotRow[j]);
            row[j] = j < size && Math.Abs(after) < Cancelled * Math.Abs(before) ? 0 : after;
        }
    }
}
