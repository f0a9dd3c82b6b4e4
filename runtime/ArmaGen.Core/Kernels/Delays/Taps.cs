using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Weighted sums that are too long to unroll, and sums over a block of frames. Each runs on the widest vectors and finishes
/// on narrower ones.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Taps
{
    /// <summary>
    /// The sum of the products of weights and values; with <paramref name="reproducible"/>, the same on every processor.
    /// </summary>
    public static T Dot<T>(ReadOnlySpan<T> weights, ReadOnlySpan<T> values, bool reproducible)
        where T : unmanaged
    {
        fixed (T* w = weights, x = values.Slice(0, weights.Length))
        {
            DotLoop<T> loop = new(w, x);
            VectorLoop.Run<DotLoop<T>, T>(ref loop, weights.Length, reproducible);
            return loop.Sum;
        }
    }

    /// <summary>Sets <paramref name="sums"/> to a matrix, given column by column, times the values.</summary>
    public static void Multiply<T>(Span<T> sums, ReadOnlySpan<T> matrix, ReadOnlySpan<T> values, bool reproducible)
        where T : unmanaged =>
        Multiply(sums, ref MemoryMarshal.GetReference(matrix.Slice(0, sums.Length * values.Length)), values, reproducible);

    /// <summary>The same for a matrix that starts at <paramref name="matrix"/>, whose length is not checked.</summary>
    public static void Multiply<T>(Span<T> sums, ref T matrix, ReadOnlySpan<T> values, bool reproducible)
        where T : unmanaged
    {
        sums.Clear();
        fixed (T* s = sums, m = &matrix, x = values)
        {
            if (sums.Length == 1 && !reproducible)
            {
                *s = Dot(new ReadOnlySpan<T>(m, values.Length), values, reproducible);
                return;
            }

            AccumulateLoop<T> loop = new(s, x, values.Length, m, sums.Length);
            VectorLoop.Run<AccumulateLoop<T>, T>(ref loop, sums.Length, reproducible);
        }
    }

    /// <summary>Sets <paramref name="sums"/> to a sparse matrix times the values, the same on every processor.</summary>
    /// <param name="sums">The results.</param>
    /// <param name="weights">The first of the matrix's nonzero entries, row by row. Their number is not checked.</param>
    /// <param name="pattern">For each row, the number of its entries and then their columns.</param>
    /// <param name="values">A value per column.</param>
    [MethodImpl(HotLoop.Optimized)]
    public static void MultiplySparse<T>(Span<T> sums, ref T weights, ReadOnlySpan<int> pattern, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        fixed (T* first = &weights)
        {
            T* weight = first;
            for (int row = 0, at = 0; row < sums.Length; at += pattern[at] + 1)
            {
                T sum = default;
                foreach (int column in pattern.Slice(at + 1, pattern[at]))
                {
                    sum = Sample<T>.Add(sum, Sample<T>.Multiply(*weight++, values[column]));
                }

                sums[row++] = sum;
            }
        }
    }

    /// <summary>Adds to each <c>sums[k]</c> the products of <c>weights[j]</c> and <c>values[k + j]</c>.</summary>
    public static void Convolve<T>(Span<T> sums, ReadOnlySpan<T> weights, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        fixed (T* s = sums, w = weights, x = values.Slice(0, sums.Length + weights.Length - 1))
        {
            AccumulateLoop<T> loop = new(s, w, weights.Length, x, 1);
            VectorLoop.Run<AccumulateLoop<T>, T>(ref loop, sums.Length, false);
        }
    }

    /// <summary>
    /// Sets each <c>sums[k]</c> to <c>a * x[k] + b * y[k]</c>, or to zero where that is less than the floor in size.
    /// </summary>
    public static void Combine<T>(Span<T> sums, T a, ReadOnlySpan<T> x, T b, ReadOnlySpan<T> y, T floor = default)
        where T : unmanaged => Sums.Of(
        ref MemoryMarshal.GetReference(sums),
        sums.Length,
        floor,
        a,
        ref MemoryMarshal.GetReference(x.Slice(0, sums.Length)),
        b,
        ref MemoryMarshal.GetReference(y.Slice(0, sums.Length)));

    /// <summary>Sets each <c>sums[k]</c> to <c>a * x[k]</c>, or to zero where that is less than the floor in size.</summary>
    public static void Scale<T>(Span<T> sums, T a, ReadOnlySpan<T> x, T floor = default)
        where T : unmanaged =>
        Sums.Of(
            ref MemoryMarshal.GetReference(sums), sums.Length, floor, a, ref MemoryMarshal.GetReference(x.Slice(0, sums.Length)));
}
