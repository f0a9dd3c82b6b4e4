using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Sums w[i] x[i], in four independent chains so that no addition waits for the one before.</summary>
internal unsafe struct DotLoop<T>(T* weights, T* values) : IVectorLoop<T>
    where T : unmanaged
{
    public T Sum { get; private set; }

    [MethodImpl(HotLoop.Optimized)]
    public int Run<TSimd, TVector>(TSimd simd, int index, int length)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
    {
        int width = simd.Count;
        T* w = weights + index, x = values + index;
        TVector a = default, b = default, c = default, d = default;
        for (; index + (4 * width) <= length; index += 4 * width, w += 4 * width, x += 4 * width)
        {
            a = simd.MultiplyAdd(simd.Load(w), simd.Load(x), a);
            b = simd.MultiplyAdd(simd.Load(w + width), simd.Load(x + width), b);
            c = simd.MultiplyAdd(simd.Load(w + (2 * width)), simd.Load(x + (2 * width)), c);
            d = simd.MultiplyAdd(simd.Load(w + (3 * width)), simd.Load(x + (3 * width)), d);
        }

        for (; index + width <= length; index += width, w += width, x += width)
        {
            a = simd.MultiplyAdd(simd.Load(w), simd.Load(x), a);
        }

        Sum = Sample<T>.Add(Sum, simd.Sum(simd.Add(simd.Add(a, b), simd.Add(c, d))));
        return index;
    }
}

/// <summary>Adds factors[j] × rows[j × pitch + i] to sums[i], for all j in order. A pitch of 1 makes it a convolution.</summary>
internal readonly unsafe struct AccumulateLoop<T>(T* sums, T* factors, int count, T* rows, int pitch) : IVectorLoop<T>
    where T : unmanaged
{
    [MethodImpl(HotLoop.Optimized)]
    public int Run<TSimd, TVector>(TSimd simd, int index, int length)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
    {
        int width = simd.Count;
        nint step = pitch;
        T* end = factors + count;
        for (; index + (8 * width) <= length; index += 8 * width)
        {
            TVector a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (T* factor = factors, row = rows + index; factor < end; factor++, row += step)
            {
                TVector scale = simd.Broadcast(*factor);
                a = simd.MultiplyAdd(scale, simd.Load(row), a);
                b = simd.MultiplyAdd(scale, simd.Load(row + width), b);
                c = simd.MultiplyAdd(scale, simd.Load(row + (2 * width)), c);
                d = simd.MultiplyAdd(scale, simd.Load(row + (3 * width)), d);
                e = simd.MultiplyAdd(scale, simd.Load(row + (4 * width)), e);
                f = simd.MultiplyAdd(scale, simd.Load(row + (5 * width)), f);
                g = simd.MultiplyAdd(scale, simd.Load(row + (6 * width)), g);
                h = simd.MultiplyAdd(scale, simd.Load(row + (7 * width)), h);
            }

            AddTwo(simd, sums + index, a, b);
            AddTwo(simd, sums + index + (2 * width), c, d);
            AddTwo(simd, sums + index + (4 * width), e, f);
            AddTwo(simd, sums + index + (6 * width), g, h);
        }

        // Too few sums are left to keep the processor busy, so the factors are split into four chains instead.
        for (; index + width <= length; index += width)
        {
            TVector a = simd.Load(sums + index), b = default, c = default, d = default;
            T* factor = factors, row = rows + index;
            for (; factor + 4 <= end; factor += 4, row += 4 * step)
            {
                a = simd.MultiplyAdd(simd.Broadcast(factor[0]), simd.Load(row), a);
                b = simd.MultiplyAdd(simd.Broadcast(factor[1]), simd.Load(row + step), b);
                c = simd.MultiplyAdd(simd.Broadcast(factor[2]), simd.Load(row + (2 * step)), c);
                d = simd.MultiplyAdd(simd.Broadcast(factor[3]), simd.Load(row + (3 * step)), d);
            }

            for (; factor < end; factor++, row += step)
            {
                a = simd.MultiplyAdd(simd.Broadcast(*factor), simd.Load(row), a);
            }

            simd.Store(sums + index, simd.Add(simd.Add(a, b), simd.Add(c, d)));
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTwo<TSimd, TVector>(TSimd simd, T* target, TVector first, TVector second)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
    {
        simd.Store(target, simd.Add(simd.Load(target), first));
        simd.Store(target + simd.Count, simd.Add(simd.Load(target + simd.Count), second));
    }
}
