using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>The arithmetic by which <c>Resume</c> finds the stored state from past samples.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PastSamples
{
    private const double Cancelled = 4e-15;

    /// <summary>The sum of (weight + rest) × value over such triples, in twice the precision of a double.</summary>
    public static double PreciseSum(ReadOnlySpan<double> terms)
    {
        DoubleDouble sum = 0;
        for (int at = 0; at < terms.Length; at += 3)
        {
            sum += new DoubleDouble(terms[at], terms[at + 1]) * terms[at + 2];
        }

        return sum.High;
    }

    /// <summary>
    /// A step of Gaussian elimination: gives a row its value by spending the seed that moves it most. The table is stored by
    /// columns, first the values and then what each seed adds. What cancels to rounding becomes zero.
    /// </summary>
    public static void Impose(Span<double> table, int rows, int row, double value)
    {
        (int pivot, double largest) = (0, 0);
        for (int seed = rows; seed < table.Length; seed += rows)
        {
            if (Math.Abs(table[seed + row]) > largest)
            {
                (pivot, largest) = (seed, Math.Abs(table[seed + row]));
            }
        }

        if (pivot == 0)
        {
            return;
        }

        for (int column = 0; column < table.Length; column += rows)
        {
            double factor = (table[column + row] - (column == 0 ? value : 0)) / table[pivot + row];
            for (int at = 0; at < rows && column != pivot; at++)
            {
                double before = table[column + at], after = before - (factor * table[pivot + at]);
                table[column + at] = Math.Abs(after) < Cancelled * Math.Abs(before) ? 0 : after;
            }
        }

        table.Slice(pivot, rows).Clear();
    }
}
