using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace ArmaGen.Kernels;

/// <summary>The few primitives that generated loops need and that not every target framework has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes
{
#if NET
    /// <summary>Whether 512-bit vectors are worth using here.</summary>
    public static bool Has512 => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    /// <summary>Whether the kernels that hold a state in vectors of 256 bits can run here.</summary>
    public static bool Has256 => Avx2.IsSupported && Fma.IsSupported;

    /// <summary>The lanes of the widest vector that is worth using here; 1 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count<T>() => Has512 ? Vector512<T>.Count : Vector.IsHardwareAccelerated ? Vector<T>.Count : 1;

    /// <summary>The product plus the addend, in one rounding where the processor can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyAdd(double left, double right, double addend) =>
        Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Math.FusedMultiplyAdd(left, right, addend) : (left * right) + addend;

    /// <inheritdoc cref="MultiplyAdd(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float MultiplyAdd(float left, float right, float addend) =>
        Fma.IsSupported || AdvSimd.Arm64.IsSupported ? MathF.FusedMultiplyAdd(left, right, addend) : (left * right) + addend;

    /// <inheritdoc cref="MultiplyAdd(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> MultiplyAdd<T>(Vector<T> left, Vector<T> right, Vector<T> addend)
    {
#if NET9_0_OR_GREATER
        return typeof(T) == typeof(float)
            ? Vector.MultiplyAddEstimate(left.As<T, float>(), right.As<T, float>(), addend.As<T, float>()).As<float, T>()
            : Vector.MultiplyAddEstimate(left.As<T, double>(), right.As<T, double>(), addend.As<T, double>()).As<double, T>();
#else
        if (Vector<byte>.Count != 32 || !Fma.IsSupported)
        {
            return MultiplyAddAtOtherWidth(left, right, addend);
        }

        Vector256<T> a = left.AsVector256(), b = right.AsVector256(), c = addend.AsVector256();
        return typeof(T) == typeof(float)
            ? Fma.MultiplyAdd(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float, T>().AsVector()
            : Fma.MultiplyAdd(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<double, T>().AsVector();
#endif
    }
#endif

    /// <summary>The value that lies <paramref name="offset"/> places after the first. Nothing is checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ref T At<T>(ref T first, nint offset)
        where T : unmanaged
    {
#if NET
        return ref Unsafe.Add(ref first, offset);
#else
        fixed (T* pinned = &first)
        {
            return ref pinned[offset];
        }
#endif
    }
#if NET && !NET9_0_OR_GREATER

    // Fused wherever plain numbers are, so that all channels of a bank round alike.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> MultiplyAddAtOtherWidth<T>(Vector<T> left, Vector<T> right, Vector<T> addend) =>
        Vector<byte>.Count == 64 && Avx512F.IsSupported
            ? Fuse(left.AsVector512(), right.AsVector512(), addend.AsVector512()).AsVector()
            : Vector<byte>.Count == 16 && (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
                ? Fuse(left.AsVector128(), right.AsVector128(), addend.AsVector128()).AsVector()
                : (left * right) + addend;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Fuse<T>(Vector512<T> a, Vector512<T> b, Vector512<T> c) => typeof(T) == typeof(float)
        ? Avx512F.FusedMultiplyAdd(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float, T>()
        : Avx512F.FusedMultiplyAdd(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Fuse<T>(Vector128<T> a, Vector128<T> b, Vector128<T> c) => typeof(T) == typeof(float)
        ? (Fma.IsSupported
            ? Fma.MultiplyAdd(a.AsSingle(), b.AsSingle(), c.AsSingle())
            : AdvSimd.FusedMultiplyAdd(c.AsSingle(), a.AsSingle(), b.AsSingle())).As<float, T>()
        : (Fma.IsSupported
            ? Fma.MultiplyAdd(a.AsDouble(), b.AsDouble(), c.AsDouble())
            : AdvSimd.Arm64.FusedMultiplyAdd(c.AsDouble(), a.AsDouble(), b.AsDouble())).As<double, T>();
#endif
}
