#if NET
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// A table of samples that knows the range of each row outside which it is zero. Its users take two rows at a time, so a row of
/// zeros makes their number even.
/// </summary>
internal sealed class SparseRows<T>(int rows, int columns)
    where T : unmanaged
{
    public T[] Values { get; } = new T[(rows + (rows % 2)) * columns];

    public int[] First { get; } = new int[rows + (rows % 2)];

    public int[] End { get; } = new int[rows + (rows % 2)];

    public int Columns => columns;

    public bool IsZero { get; private set; }

    /// <summary>The products of a smaller entry would be subnormal and slow.</summary>
    public static double Least => typeof(T) == typeof(float) ? 1e-30 : 1e-290;

    public double this[int row, int column] => Sample<T>.ToDouble(Values[(row * columns) + column]);

    /// <summary>The nearest sample, or zero below <see cref="Least"/>.</summary>
    public static T Round(double value) => Math.Abs(value) < Least ? default : Sample<T>.From(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int row, ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int column = First[row]; column < End[row]; column++)
        {
            sum += this[row, column] * vector[column];
        }

        return sum;
    }

    /// <summary>Takes the rounded matrix as its first rows; false if an entry overflows.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public bool TrySet(WideMatrix matrix)
    {
        bool finite = true;
        for (int row = 0; row < matrix.Rows && columns > 0; row++)
        {
            ReadOnlySpan<DoubleDouble> entries = matrix.Row(row);
            Span<T> values = Values.AsSpan(row * columns, entries.Length);
            for (int column = 0; column < entries.Length; column++)
            {
                T value = values[column] = Round(entries[column].High);
                finite &= double.IsFinite(Sample<T>.ToDouble(value));
            }
        }

        FindRanges();
        return finite;
    }

    [MethodImpl(HotLoop.Optimized)]
    public void FindRanges()
    {
        IsZero = true;
        for (int row = 0; row < First.Length; row++)
        {
            (int first, int end) = (0, columns);
            while (first < end && this[row, first] == 0)
            {
                first++;
            }

            while (first < end && this[row, end - 1] == 0)
            {
                end--;
            }

            (First[row], End[row]) = (first, first == end ? 0 : end);
            IsZero &= first == end;
        }
    }
}
#endif
