using System.Runtime.CompilerServices;
using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Inversion;

/// <summary>Gaussian elimination at one grid point, in place and without allocation. Matrices are spans, row by row.</summary>
internal static class ResidueElimination
{
    public static double CramerCost(double size, double columns) => size * (300 + (size * (15 + (size / 2) + (1.5 * columns))));

    /// <summary>
    /// Turns [A | B], of <paramref name="size"/> rows, into det A, which it returns, and adj(A)·B. A may be singular.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public static ulong Cramer(this in PrimeField field, Span<ulong> rows, int size, Span<ulong> result)
    {
        int columns = size == 0 ? 0 : result.Length / size, width = size + columns;
        ulong product = field.Triangulate(rows, size, width) ? field.Negate(1) : 1;

        // Back substitution without division. Row k first becomes its unknown times the pivots from k on.
        for (int k = size - 1; k >= 0 && columns > 0; k--)
        {
            Span<ulong> row = rows.Slice(k * width, width), unknown = result.Slice(k * columns, columns);
            unknown.Clear();
            ulong between = 1;
            for (int j = k + 1; j < size; between = field.Multiply(between, rows[(j * width) + j]), j++)
            {
                field.SubtractMultiple(unknown, result.Slice(j * columns, columns), field.Multiply(row[j], between));
            }

            field.SubtractMultiple(unknown, row.Slice(size), field.Negate(between));
        }

        for (int k = 0; k < size; k++)
        {
            field.ScaleRow(result.Slice(k * columns, columns), product);
            product = field.Multiply(product, rows[(k * width) + k]);
        }

        return product;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int Rank(this in PrimeField field, Span<ulong> rows, int width)
    {
        int rank = 0;
        for (int column = 0; column < width && rank * width < rows.Length; column++)
        {
            if (ResidueVectors.RaisePivot(rows, width, rank, column) != 0)
            {
                // Scaling the rows costs less than an inversion would, at the sizes that have many points.
                Span<ulong> pivotRow = rows.Slice((rank * width) + column, width - column);
                for (int start = (++rank * width) + column; start < rows.Length; start += width)
                {
                    Span<ulong> rest = rows.Slice(start + 1, pivotRow.Length - 1);
                    field.ScaleRow(rest, pivotRow[0]);
                    field.SubtractMultiple(rest, pivotRow.Slice(1), rows[start]);
                }
            }
        }

        return rank;
    }

    /// <summary>Makes the leading square upper triangular, but for entries that nobody reads. True if the sign changed.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private static bool Triangulate(this in PrimeField field, Span<ulong> rows, int size, int width)
    {
        bool isOdd = false;
        for (int k = 0; k < size - 1; k++)
        {
            int found = ResidueVectors.RaisePivot(rows, width, k, k);
            isOdd ^= found < 0;
            if (found != 0)
            {
                // Where B is the identity, most of it is still zero.
                ReadOnlySpan<ulong> pivotRow = ResidueVectors.Trimmed(rows.Slice((k * width) + k, width - k));
                ulong scale = field.Invert(pivotRow[0]);
                for (int start = ((k + 1) * width) + k; start < rows.Length; start += width)
                {
                    field.SubtractMultiple(rows.Slice(start + 1), pivotRow.Slice(1), field.Multiply(rows[start], scale));
                }
            }
        }

        return isOdd;
    }
}
