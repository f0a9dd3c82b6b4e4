#if NET
using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>
/// A system's statements on vectors, each lane an independent run. Memory is in rows of two vectors for each channel: a row per
/// state value and then per tuned weight, and a row per signal and frame.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="float"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILaneKernel<T>
    where T : unmanaged
{
    /// <summary>Whether one call advances both vectors of a row, or only the first.</summary>
    bool IsPaired { get; }

    /// <summary>Advances on <see cref="System.Numerics.Vector{T}"/>.</summary>
    void Run(ref T state, ref T u, ref T y, int frames);

    /// <summary>Advances on <see cref="System.Runtime.Intrinsics.Vector512{T}"/>.</summary>
    void Run512(ref T state, ref T u, ref T y, int frames);
}
#endif
