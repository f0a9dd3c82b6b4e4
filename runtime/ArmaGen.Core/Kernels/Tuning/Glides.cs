using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// The arithmetic of <c>RampTo</c>, the same on every processor. A glide is so many targets and then as many steps, and a weight
/// is its target plus its step times the frames that are left. So no error adds up, however long it is.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Glides
{
    /// <summary>Requires the length of a glide not to be negative.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is.</exception>
    public static void RequireFrames(int frames, string name)
    {
        if (frames < 0)
        {
            throw new ArgumentOutOfRangeException(
                name, FormattableString.Invariant($"A glide takes 0 frames or more, but {name} is {frames}."));
        }
    }

    /// <summary>Sets the weights to what they are with so many frames left.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Weigh<T>(ref T weights, ref T glide, int count, double left)
        where T : unmanaged
    {
        fixed (T* result = &weights, targets = &glide)
        {
            Mix(result, targets, targets + count, Sample<T>.From(left), Sample<T>.From(1), count);
        }
    }

    /// <summary>Copies weights.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Copy<T>(ref T source, ref T target, int count)
        where T : unmanaged
    {
        fixed (T* from = &source, to = &target)
        {
            new Span<T>(from, count).CopyTo(new(to, count));
        }
    }

    /// <summary>Turns the weights to start from, which lie in place of the steps, into steps. False if all are zero.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static bool Aim<T>(ref T glide, int count, int frames)
        where T : unmanaged
    {
        fixed (T* targets = &glide)
        {
            T* steps = targets + count;
            bool moves = !new Span<byte>(targets, count * sizeof(T)).SequenceEqual(new Span<byte>(steps, count * sizeof(T)));
            Mix(steps, steps, targets, Sample<T>.From(-1), Sample<T>.From(1.0 / frames), count);
            return moves;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mix<T>(T* result, T* x, T* y, T factor, T scale, nint count)
        where T : unmanaged
    {
        nint k = 0;
#if NET
        if (SimdNative<T>.IsSupported)
        {
            k = Mix<SimdNative<T>, System.Numerics.Vector<T>, T>(result, x, y, factor, scale, k, count);
        }
#endif
        Mix<SimdScalar<T>, T, T>(result, x, y, factor, scale, k, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Mix<TSimd, TVector, T>(T* result, T* x, T* y, T factor, T scale, nint k, nint count)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where T : unmanaged
    {
        TSimd simd = default;
        for (; k + simd.Count <= count; k += simd.Count)
        {
            TVector sum = simd.Add(simd.Load(x + k), simd.Multiply(simd.Load(y + k), simd.Broadcast(factor)));
            simd.Store(result + k, simd.Multiply(sum, simd.Broadcast(scale)));
        }

        return k;
    }
}
