using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>One lane. It never fuses a product with a sum, so it gives the same bits on every processor.</summary>
internal readonly unsafe struct SimdScalar<T> : ISimd<T, T>
    where T : unmanaged
{
    public int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Load(T* source) => *source;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* target, T value) => *target = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Broadcast(T value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Add(T left, T right) => Sample<T>.Add(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Multiply(T left, T right) => Sample<T>.Multiply(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T MultiplyAdd(T left, T right, T addend) => Add(Multiply(left, right), addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Abs(T value) => Sample<T>.From(Math.Abs(Sample<T>.ToDouble(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ZeroWhereLess(T value, T size, T bound) => Sample<T>.ToDouble(size) < Sample<T>.ToDouble(bound) ? default : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum(T value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Transpose(T* source, nint sourcePitch, T* target, nint targetPitch) => *target = *source;
}
