#if NET
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>A view of a matrix in double-double precision. Its products skip zeros, of which state matrices have many.</summary>
internal readonly ref struct WideMatrix(Span<DoubleDouble> entries, int rows, int columns, int pitch)
{
    private readonly Span<DoubleDouble> _entries = entries;

    public int Rows => rows;

    public int Columns => columns;

    public ref DoubleDouble this[int row, int column] => ref _entries[(row * pitch) + column];

    /// <summary>One of several square matrices that share their room.</summary>
    public static WideMatrix Square(Span<DoubleDouble> room, int size, int index) =>
        new(room[(index * size * size)..], size, size, size);

    public static void Swap(scoped ref WideMatrix left, scoped ref WideMatrix right)
    {
        WideMatrix other = left;
        left = right;
        right = other;
    }

    /// <summary>Much quicker than the operators, with an error that is tiny beside the larger of sum and product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref DoubleDouble sum, DoubleDouble left, DoubleDouble right)
    {
        double product = left.High * right.High;
        double error =
            Math.FusedMultiplyAdd(left.High, right.High, -product) + ((left.High * right.Low) + (left.Low * right.High));
        DoubleDouble highs = DoubleDouble.Sum(sum.High, product);
        double rest = highs.Low + (sum.Low + error);
        double high = highs.High + rest;
        sum = new(high, rest - (high - highs.High));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<DoubleDouble> target, DoubleDouble factor, ReadOnlySpan<DoubleDouble> source)
    {
        for (int index = 0; index < target.Length; index++)
        {
            if (source[index].High != 0)
            {
                AddProduct(ref target[index], factor, source[index]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble AddDot(DoubleDouble sum, ReadOnlySpan<DoubleDouble> left, ReadOnlySpan<DoubleDouble> right)
    {
        for (int index = 0; index < left.Length; index++)
        {
            AddProduct(ref sum, left[index], right[index]);
        }

        return sum;
    }

    public Span<DoubleDouble> Row(int row) => _entries.Slice(row * pitch, columns);

    public WideMatrix ColumnRange(int first, int count) => new(_entries[Math.Min(first, _entries.Length)..], rows, count, pitch);

    /// <summary>A square on the diagonal.</summary>
    public WideMatrix Block(int first, int count) => new(_entries[((first * pitch) + first)..], count, count, pitch);

    public void CopyFrom(WideMatrix source)
    {
        for (int row = 0; row < rows && columns > 0; row++)
        {
            source.Row(row).CopyTo(Row(row));
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    public void RoundTo(Span<double> target)
    {
        for (int row = 0, at = 0; row < rows && columns > 0; row++)
        {
            foreach (DoubleDouble entry in Row(row))
            {
                target[at++] = entry.High;
            }
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    public void SetProduct(WideMatrix left, WideMatrix right)
    {
        for (int row = 0; row < rows && columns > 0; row++)
        {
            Span<DoubleDouble> target = Row(row), factors = left.Row(row);
            target.Clear();
            for (int inner = 0; inner < factors.Length; inner++)
            {
                if (factors[inner].High != 0)
                {
                    AddMultiple(target, factors[inner], right.Row(inner));
                }
            }
        }
    }
}
#endif
