namespace ArmaGen.Kernels;

/// <summary>
/// The least-squares solution of a banded system, by Givens rotations of one row after another into a triangular band (George
/// and Heath, "Solution of sparse linear least squares problems using Givens rotations", 1980). Rotations cannot grow errors,
/// so it is stable whichever way the system's modes grow. It decides no rank: its caller knows the columns to be independent.
/// </summary>
/// <param name="columns">The number of unknowns.</param>
/// <param name="width">The most columns that a row spans.</param>
/// <param name="sides">The number of right-hand sides.</param>
internal sealed class BandedQr(int columns, int width, int sides)
{
    // Entries start at about 1. What decays below this is dropped, before it can slow the rest down as a subnormal.
    private const double Negligible = 1e-290;

    // Row j holds the entries of columns j to j + width − 1, and then its sides.
    private readonly double[] _triangle = new double[checked(columns * (width + sides))];

    private bool _hasRightSide;

    public void Clear()
    {
        Array.Clear(_triangle, 0, _triangle.Length);
        _hasRightSide = false;
    }

    /// <summary>Adds a row. Its last column must not lie before that of any earlier row.</summary>
    /// <param name="first">The column of its first entry.</param>
    /// <param name="row">Its entries, which are overwritten.</param>
    /// <param name="right">Its right-hand sides, which are overwritten.</param>
    /// <returns>Whether the earlier rows cancelled it. <paramref name="right"/> then holds what it leaves over.</returns>
    public bool Add(int first, Span<double> row, Span<double> right)
    {
        _hasRightSide |= right[0] != 0;
        for (int lead = 0; lead < row.Length; lead++)
        {
            if (Math.Abs(row[lead]) < Negligible)
            {
                continue;
            }

            Span<double> pivotRow = _triangle.AsSpan((first + lead) * (width + sides), width + sides);
            if (pivotRow[0] == 0)
            {
                row[lead..].CopyTo(pivotRow);
                right.CopyTo(pivotRow[width..]);
                return false;
            }

            double length = Hypotenuse(pivotRow[0], row[lead]);
            (double cosine, double sine) = (pivotRow[0] / length, row[lead] / length);
            pivotRow[0] = length;
            Rotate(pivotRow[1..], row[(lead + 1)..], cosine, sine);
            Rotate(pivotRow[width..], right, cosine, sine);
        }

        return true;
    }

    /// <summary>The solution for the first right-hand side. It has a NaN where a pivot has vanished.</summary>
    public void Solve(Span<double> solution)
    {
        // Independent columns give zero for zero, even where a growing mode has made a pivot underflow.
        if (!_hasRightSide)
        {
            solution.Clear();
            return;
        }

        for (int column = columns - 1; column >= 0; column--)
        {
            ReadOnlySpan<double> row = _triangle.AsSpan(column * (width + sides), width + sides);
            double sum = row[width];
            for (int offset = 1; offset < Math.Min(width, columns - column); offset++)
            {
                sum -= row[offset] * solution[column + offset];
            }

            solution[column] = row[0] == 0 ? double.NaN : Flush(sum / row[0]);
        }
    }

    private static double Flush(double value) => Math.Abs(value) < Negligible ? 0 : value;

    private static double Hypotenuse(double a, double b)
    {
        const double lift = 1e200;
        double square = (a * a) + (b * b);
        return square < 1 / lift ? Math.Sqrt((a * lift * (a * lift)) + (b * lift * (b * lift))) / lift : Math.Sqrt(square);
    }

    private static void Rotate(Span<double> upper, Span<double> lower, double cosine, double sine)
    {
        for (int index = 0; index < lower.Length; index++)
        {
            (double top, double bottom) = (upper[index], lower[index]);
            upper[index] = (cosine * top) + (sine * bottom);
            lower[index] = Flush((cosine * bottom) - (sine * top));
        }
    }
}
