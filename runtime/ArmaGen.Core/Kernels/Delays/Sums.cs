using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Weighted sums of up to four signals over a block of frames. Each is given by its first value, and no length is
/// checked. A sum that is less than the floor in size becomes zero.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Sums
{
    /// <summary>Sets each <c>sums[k]</c> to <c>a * w[k]</c>.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Of<T>(ref T sums, int length, T floor, T a, ref T w)
        where T : unmanaged
    {
        fixed (T* s = &sums, first = &w)
        {
            Run(1, s, length, floor, a, first, a, first, a, first, a, first);
        }
    }

    /// <summary>Sets each <c>sums[k]</c> to <c>a * w[k] + b * x[k]</c>.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Of<T>(ref T sums, int length, T floor, T a, ref T w, T b, ref T x)
        where T : unmanaged
    {
        fixed (T* s = &sums, first = &w, second = &x)
        {
            Run(2, s, length, floor, a, first, b, second, b, second, b, second);
        }
    }

    /// <summary>The same with three terms.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Of<T>(ref T sums, int length, T floor, T a, ref T w, T b, ref T x, T c, ref T y)
        where T : unmanaged
    {
        fixed (T* s = &sums, first = &w, second = &x, third = &y)
        {
            Run(3, s, length, floor, a, first, b, second, c, third, c, third);
        }
    }

    /// <summary>The same with four terms.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Of<T>(ref T sums, int length, T floor, T a, ref T w, T b, ref T x, T c, ref T y, T d, ref T z)
        where T : unmanaged
    {
        fixed (T* s = &sums, first = &w, second = &x, third = &y, fourth = &z)
        {
            Run(4, s, length, floor, a, first, b, second, c, third, d, fourth);
        }
    }

    // Blocks are short, so this is inlined at every width, with the number of terms as a constant.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run<T>(int terms, T* sums, nint length, T floor, T a, T* w, T b, T* x, T c, T* y, T d, T* z)
        where T : unmanaged
    {
        nint k = 0;
#if NET
        if (Simd512<T>.IsSupported)
        {
            k = Run<Simd512<T>, System.Runtime.Intrinsics.Vector512<T>, T>(terms, sums, k, length, floor, a, w, b, x, c, y, d, z);
        }

        if (SimdNative<T>.IsSupported)
        {
            k = Run<SimdNative<T>, System.Numerics.Vector<T>, T>(terms, sums, k, length, floor, a, w, b, x, c, y, d, z);
        }
#endif
        Run<SimdScalar<T>, T, T>(terms, sums, k, length, floor, a, w, b, x, c, y, d, z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Run<TSimd, TVector, T>(
        int terms, T* sums, nint k, nint length, T floor, T a, T* w, T b, T* x, T c, T* y, T d, T* z)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where T : unmanaged
    {
        TSimd simd = default;
        TVector first = simd.Broadcast(a), second = simd.Broadcast(b), third = simd.Broadcast(c), fourth = simd.Broadcast(d);
        TVector least = simd.Broadcast(floor);
        for (nint last = length - simd.Count; k <= last; k += simd.Count)
        {
            TVector sum = simd.Multiply(first, simd.Load(w + k));
            sum = terms < 2 ? sum : simd.MultiplyAdd(second, simd.Load(x + k), sum);
            sum = terms < 3 ? sum : simd.MultiplyAdd(third, simd.Load(y + k), sum);
            sum = terms < 4 ? sum : simd.MultiplyAdd(fourth, simd.Load(z + k), sum);
            simd.Store(sums + k, simd.ZeroWhereLess(sum, simd.Abs(sum), least));
        }

        return k;
    }
}
