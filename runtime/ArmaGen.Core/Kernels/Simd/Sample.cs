using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Conversions of a sample type, which is <see cref="double"/> or <see cref="float"/>, that box on no runtime.</summary>
internal static unsafe class Sample<T>
    where T : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(T value) => typeof(T) == typeof(float) ? Cast<T, float>(value) : Cast<T, double>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T From(double value) => typeof(T) == typeof(float) ? Cast<float, T>((float)value) : Cast<double, T>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T left, T right) => typeof(T) == typeof(float)
        ? Cast<float, T>(Cast<T, float>(left) + Cast<T, float>(right))
        : Cast<double, T>(Cast<T, double>(left) + Cast<T, double>(right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Multiply(T left, T right) => typeof(T) == typeof(float)
        ? Cast<float, T>(Cast<T, float>(left) * Cast<T, float>(right))
        : Cast<double, T>(Cast<T, double>(left) * Cast<T, double>(right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TTo Cast<TFrom, TTo>(TFrom value)
        where TFrom : unmanaged
        where TTo : unmanaged =>
#if NET
        Unsafe.BitCast<TFrom, TTo>(value);
#else
        *(TTo*)&value;
#endif
}
