using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>A loop that can run at any width.</summary>
internal interface IVectorLoop<T>
    where T : unmanaged
{
    /// <summary>Goes on from <paramref name="index"/> for as long as whole vectors fit, and gives the index reached.</summary>
    int Run<TSimd, TVector>(TSimd simd, int index, int length)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged;
}

internal static class VectorLoop
{
    /// <summary>
    /// Runs the loop from the widest vectors down, or with <paramref name="reproducible"/> on plain numbers alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TLoop, T>(ref TLoop loop, int length, bool reproducible)
        where TLoop : struct, IVectorLoop<T>
        where T : unmanaged
    {
        int index = 0;
#if NET
        if (!reproducible && Simd512<T>.IsSupported && length >= default(Simd512<T>).Count)
        {
            index = loop.Run<Simd512<T>, System.Runtime.Intrinsics.Vector512<T>>(default, index, length);
        }

        if (!reproducible && SimdNative<T>.IsSupported && length - index >= default(SimdNative<T>).Count)
        {
            index = loop.Run<SimdNative<T>, System.Numerics.Vector<T>>(default, index, length);
        }
#endif
        if (index < length)
        {
            loop.Run<SimdScalar<T>, T>(default, index, length);
        }
    }
}
