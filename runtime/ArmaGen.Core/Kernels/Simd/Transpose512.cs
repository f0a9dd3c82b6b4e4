#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArmaGen.Kernels;

/// <summary>Transposes a square of 512-bit rows: first within each 128-bit quarter, and then the quarters themselves.</summary>
internal static unsafe class Transpose512
{
    private const byte EvenQuarters = 0b10_00_10_00;
    private const byte OddQuarters = 0b11_01_11_01;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Square<T>(T* source, nint sourcePitch, T* target, nint targetPitch)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float))
        {
            Singles((float*)source, sourcePitch, (float*)target, targetPitch);
        }
        else
        {
            Doubles((double*)source, sourcePitch, (double*)target, targetPitch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Doubles(double* source, nint from, double* target, nint to)
    {
        LoadTwo(source, from, out Vector512<double> a0, out Vector512<double> a1);
        LoadTwo(source + (2 * from), from, out Vector512<double> b0, out Vector512<double> b1);
        LoadTwo(source + (4 * from), from, out Vector512<double> c0, out Vector512<double> c1);
        LoadTwo(source + (6 * from), from, out Vector512<double> d0, out Vector512<double> d1);
        StoreQuarters(a0, b0, c0, d0, target, 2 * to);
        StoreQuarters(a1, b1, c1, d1, target + to, 2 * to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Singles(float* source, nint from, float* target, nint to)
    {
        LoadFour(source, from, out var a0, out var a1, out var a2, out var a3);
        LoadFour(source + (4 * from), from, out var b0, out var b1, out var b2, out var b3);
        LoadFour(source + (8 * from), from, out var c0, out var c1, out var c2, out var c3);
        LoadFour(source + (12 * from), from, out var d0, out var d1, out var d2, out var d3);
        StoreQuarters(a0, b0, c0, d0, (double*)target, 2 * to);
        StoreQuarters(a1, b1, c1, d1, (double*)(target + to), 2 * to);
        StoreQuarters(a2, b2, c2, d2, (double*)(target + (2 * to)), 2 * to);
        StoreQuarters(a3, b3, c3, d3, (double*)(target + (3 * to)), 2 * to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadTwo(double* source, nint pitch, out Vector512<double> first, out Vector512<double> second)
    {
        Vector512<double> a = Vector512.Load(source), b = Vector512.Load(source + pitch);
        first = Avx512F.UnpackLow(a, b);
        second = Avx512F.UnpackHigh(a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadFour(
        float* source,
        nint pitch,
        out Vector512<double> w,
        out Vector512<double> x,
        out Vector512<double> y,
        out Vector512<double> z)
    {
        Vector512<float> a = Vector512.Load(source), b = Vector512.Load(source + pitch);
        Vector512<float> c = Vector512.Load(source + (2 * pitch)), d = Vector512.Load(source + (3 * pitch));
        Vector512<double> lowAB = Avx512F.UnpackLow(a, b).AsDouble(), highAB = Avx512F.UnpackHigh(a, b).AsDouble();
        Vector512<double> lowCD = Avx512F.UnpackLow(c, d).AsDouble(), highCD = Avx512F.UnpackHigh(c, d).AsDouble();
        w = Avx512F.UnpackLow(lowAB, lowCD);
        x = Avx512F.UnpackHigh(lowAB, lowCD);
        y = Avx512F.UnpackLow(highAB, highCD);
        z = Avx512F.UnpackHigh(highAB, highCD);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreQuarters(
        Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d, double* target, nint pitch)
    {
        Vector512<double> evenAB = Avx512F.Shuffle4x128(a, b, EvenQuarters), oddAB = Avx512F.Shuffle4x128(a, b, OddQuarters);
        Vector512<double> evenCD = Avx512F.Shuffle4x128(c, d, EvenQuarters), oddCD = Avx512F.Shuffle4x128(c, d, OddQuarters);
        Avx512F.Shuffle4x128(evenAB, evenCD, EvenQuarters).Store(target);
        Avx512F.Shuffle4x128(oddAB, oddCD, EvenQuarters).Store(target + pitch);
        Avx512F.Shuffle4x128(evenAB, evenCD, OddQuarters).Store(target + (2 * pitch));
        Avx512F.Shuffle4x128(oddAB, oddCD, OddQuarters).Store(target + (3 * pitch));
    }
}
#endif
