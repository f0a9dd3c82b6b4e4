using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

internal static class HotLoop
{
    /// <summary>Skips the unoptimised first tier, in which a problem is often solved, or an audio deadline missed.</summary>
#if NET
    public const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Optimized = default;
#endif

    /// <summary>
    /// The same for a loop on vectors, whose return clears their upper halves. Precompiled code is slow until then.
    /// </summary>
    public const MethodImplOptions Apart = Optimized | MethodImplOptions.NoInlining;
}
