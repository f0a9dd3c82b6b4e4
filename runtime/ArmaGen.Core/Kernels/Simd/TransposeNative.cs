#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace ArmaGen.Kernels;

/// <summary>Transposes a square of <see cref="Vector{T}"/> rows.</summary>
internal static unsafe class TransposeNative
{
    public static bool CanZip => Sse2.IsSupported || AdvSimd.Arm64.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Square<T>(T* source, nint from, T* target, nint to)
        where T : unmanaged
    {
        if (Vector<byte>.Count == 32 && Avx.IsSupported && typeof(T) == typeof(double))
        {
            Doubles((double*)source, from, (double*)target, to);
        }
        else if (Vector<byte>.Count == 32 && Avx.IsSupported)
        {
            FourColumns((float*)source, from, (float*)target, to);
            FourColumns((float*)source + 4, from, (float*)target + (4 * to), to);
        }
        else if (Vector<byte>.Count == 16 && CanZip)
        {
            Narrow(source, from, target, to);
        }
        else
        {
            OneByOne(source, from, target, to);
        }
    }

    // Joining two rows as they are loaded spares the shuffles across the halves of a register.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Doubles(double* source, nint from, double* target, nint to)
    {
        double* third = source + (2 * from), lower = target + (2 * to);
        Vector256<double> a = Join(source, third), b = Join(source + from, third + from);
        Vector256<double> c = Join(source + 2, third + 2), d = Join(source + from + 2, third + from + 2);
        Avx.UnpackLow(a, b).Store(target);
        Avx.UnpackHigh(a, b).Store(target + to);
        Avx.UnpackLow(c, d).Store(lower);
        Avx.UnpackHigh(c, d).Store(lower + to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourColumns(float* source, nint from, float* target, nint to)
    {
        float* third = source + (2 * from), fifth = source + (4 * from), seventh = fifth + (2 * from);
        Vector256<float> a = Join(source, fifth), b = Join(source + from, fifth + from);
        Vector256<float> c = Join(third, seventh), d = Join(third + from, seventh + from);
        Vector256<double> lowAB = Avx.UnpackLow(a, b).AsDouble(), highAB = Avx.UnpackHigh(a, b).AsDouble();
        Vector256<double> lowCD = Avx.UnpackLow(c, d).AsDouble(), highCD = Avx.UnpackHigh(c, d).AsDouble();
        Avx.UnpackLow(lowAB, lowCD).Store((double*)target);
        Avx.UnpackHigh(lowAB, lowCD).Store((double*)(target + to));
        Avx.UnpackLow(highAB, highCD).Store((double*)(target + (2 * to)));
        Avx.UnpackHigh(highAB, highCD).Store((double*)(target + (3 * to)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Join<T>(T* lower, T* upper)
        where T : unmanaged => Vector128.Load(lower).ToVector256Unsafe().WithUpper(Vector128.Load(upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Narrow<T>(T* source, nint from, T* target, nint to)
        where T : unmanaged
    {
        Vector128<T> a = Vector128.Load(source), b = Vector128.Load(source + from);
        if (typeof(T) == typeof(double))
        {
            ZipLow(a, b).Store(target);
            ZipHigh(a, b).Store(target + to);
            return;
        }

        Vector128<T> c = Vector128.Load(source + (2 * from)), d = Vector128.Load(source + (3 * from));
        Vector128<T> lowAC = ZipLow(a, c), highAC = ZipHigh(a, c), lowBD = ZipLow(b, d), highBD = ZipHigh(b, d);
        ZipLow(lowAC, lowBD).Store(target);
        ZipHigh(lowAC, lowBD).Store(target + to);
        ZipLow(highAC, highBD).Store(target + (2 * to));
        ZipHigh(highAC, highBD).Store(target + (3 * to));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> ZipLow<T>(Vector128<T> a, Vector128<T> b) =>
        typeof(T) == typeof(double) && Sse2.IsSupported ? Sse2.UnpackLow(a.AsDouble(), b.AsDouble()).As<double, T>()
        : typeof(T) == typeof(double) ? AdvSimd.Arm64.ZipLow(a.AsDouble(), b.AsDouble()).As<double, T>()
        : Sse.IsSupported ? Sse.UnpackLow(a.AsSingle(), b.AsSingle()).As<float, T>()
        : AdvSimd.Arm64.ZipLow(a.AsSingle(), b.AsSingle()).As<float, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> ZipHigh<T>(Vector128<T> a, Vector128<T> b) =>
        typeof(T) == typeof(double) && Sse2.IsSupported ? Sse2.UnpackHigh(a.AsDouble(), b.AsDouble()).As<double, T>()
        : typeof(T) == typeof(double) ? AdvSimd.Arm64.ZipHigh(a.AsDouble(), b.AsDouble()).As<double, T>()
        : Sse.IsSupported ? Sse.UnpackHigh(a.AsSingle(), b.AsSingle()).As<float, T>()
        : AdvSimd.Arm64.ZipHigh(a.AsSingle(), b.AsSingle()).As<float, T>();

    private static void OneByOne<T>(T* source, nint from, T* target, nint to)
        where T : unmanaged
    {
        for (int row = 0; row < Vector<T>.Count; row++)
        {
            for (int column = 0; column < Vector<T>.Count; column++)
            {
                target[(column * to) + row] = source[(row * from) + column];
            }
        }
    }
}
#endif
