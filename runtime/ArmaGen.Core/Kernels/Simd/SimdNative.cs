#if NET
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>The width that the runtime prefers: 256 bits with AVX2, and 128 on Arm64 or with SSE alone.</summary>
internal readonly unsafe struct SimdNative<T> : ISimd<Vector<T>, T>
    where T : unmanaged
{
    public static bool IsSupported => Vector.IsHardwareAccelerated;

    public int Count => Vector<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Load(T* source) => Vector.Load(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* target, Vector<T> value) => value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Broadcast(T value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Add(Vector<T> left, Vector<T> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Multiply(Vector<T> left, Vector<T> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> MultiplyAdd(Vector<T> left, Vector<T> right, Vector<T> addend) => Lanes.MultiplyAdd(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Abs(Vector<T> value) => Vector.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> ZeroWhereLess(Vector<T> value, Vector<T> size, Vector<T> bound) =>
        Vector.AndNot(value, Vector.LessThan(size, bound));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum(Vector<T> value) => Vector.Sum(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Transpose(T* source, nint sourcePitch, T* target, nint targetPitch) =>
        TransposeNative.Square(source, sourcePitch, target, targetPitch);
}
#endif
