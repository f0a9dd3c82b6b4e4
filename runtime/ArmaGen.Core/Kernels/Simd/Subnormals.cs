using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Ends a decaying state at zero. Rounding would hold it among the subnormal numbers, which many processors are slow with.
/// </summary>
/// <remarks>
/// Zeroing one value of a ringing loop is a kick that can keep it ringing. So a loop is cleared as a whole once all of it is
/// tiny; until then only subnormal values are, such as the slope of a signal that has settled.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Subnormals
{
    /// <summary>The smallest normal <see cref="double"/>.</summary>
    public const double LeastDouble = 2.2250738585072014e-308;

    /// <summary>The smallest normal <see cref="float"/>.</summary>
    public const float LeastSingle = 1.17549435e-38f;

    private const double TinyDouble = Decayed.Double;
    private const float TinySingle = Decayed.Single;

    /// <summary>The magnitude below which a loop's values count as zero, given the sum of their magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Floor(double size) => size < TinyDouble ? TinyDouble : LeastDouble;

    /// <inheritdoc cref="Floor(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Floor(float size) => size < TinySingle ? TinySingle : LeastSingle;

    /// <summary>
    /// Flushes one loop in each channel of a bank. Its values lie in <paramref name="rows"/> rows of a value per channel.
    /// </summary>
    public static unsafe void Flush<T>(ref T first, int rows, int channels)
        where T : unmanaged
    {
        fixed (T* values = &first)
        {
            bool single = typeof(T) == typeof(float);
            T tiny = Sample<T>.From(single ? TinySingle : TinyDouble), least = Sample<T>.From(single ? LeastSingle : LeastDouble);
            FlushLoop<T> loop = new(values, rows, tiny, least);
            VectorLoop.Run<FlushLoop<T>, T>(ref loop, channels, reproducible: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsTiny<T>(T value)
        where T : unmanaged => Math.Abs(Sample<T>.ToDouble(value)) < (typeof(T) == typeof(float) ? TinySingle : TinyDouble);

    private readonly unsafe struct FlushLoop<T>(T* values, int rows, T tiny, T least) : IVectorLoop<T>
        where T : unmanaged
    {
        [MethodImpl(HotLoop.Optimized)]
        public int Run<TSimd, TVector>(TSimd simd, int index, int length)
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
        {
            for (; index + simd.Count <= length; index += simd.Count)
            {
                T* end = values + index + ((nint)rows * length);
                TVector size = default;
                for (T* value = values + index; value < end; value += length)
                {
                    size = simd.Add(size, simd.Abs(simd.Load(value)));
                }

                for (T* value = values + index; value < end; value += length)
                {
                    TVector kept = simd.ZeroWhereLess(simd.Load(value), size, simd.Broadcast(tiny));
                    simd.Store(value, simd.ZeroWhereLess(kept, simd.Abs(kept), simd.Broadcast(least)));
                }
            }

            return index;
        }
    }
}
