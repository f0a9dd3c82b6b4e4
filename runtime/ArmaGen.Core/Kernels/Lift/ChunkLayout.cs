#if NET
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Moves values between time order and rows of two vectors, in which each lane holds one chunk of time.</summary>
internal static unsafe class ChunkLayout<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    /// <summary>
    /// Spreads <paramref name="chunks"/> chunks of <paramref name="length"/> values over the lanes; the rest get zeros.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void ToLanes(T* source, T* rows, nint length, int chunks, T* square)
    {
        TSimd simd = default;
        int width = simd.Count;
        if (chunks == 2 * width)
        {
            for (T* end = source + length, upper = source + (width * length); source < end; rows += 2 * width * width)
            {
                simd.Transpose(source, length, rows, 2 * width);
                simd.Transpose(upper, length, rows + width, 2 * width);
                source += width;
                upper += width;
            }

            return;
        }

        for (int half = 0; half < 2; half++, source += width * length, rows += width, chunks -= width)
        {
            T* from = source, to = rows, end = source + length;
            for (; chunks >= width && from < end; from += width, to += 2 * width * width)
            {
                simd.Transpose(from, length, to, 2 * width);
            }

            for (; from < end; from += width, to += 2 * width * width)
            {
                for (int lane = 0; lane < width; lane++)
                {
                    simd.Store(square + (lane * width), lane < chunks ? simd.Load(from + (lane * length)) : default);
                }

                simd.Transpose(square, width, to, 2 * width);
            }
        }
    }

    /// <summary>Puts the first <paramref name="chunks"/> lanes back in time order.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void FromLanes(T* rows, T* target, nint length, int chunks, T* square)
    {
        TSimd simd = default;
        int width = simd.Count;
        for (; chunks > 0; target += width * length, rows += width, chunks -= width)
        {
            T* from = rows, to = target, end = target + length;
            for (; chunks >= width && to < end; to += width, from += 2 * width * width)
            {
                simd.Transpose(from, 2 * width, to, length);
            }

            for (; to < end; to += width, from += 2 * width * width)
            {
                simd.Transpose(from, 2 * width, square, width);
                for (int lane = 0; lane < chunks; lane++)
                {
                    simd.Store(to + (lane * length), simd.Load(square + (lane * width)));
                }
            }
        }
    }
}
#endif
