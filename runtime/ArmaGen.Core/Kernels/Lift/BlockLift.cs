#if NET
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ArmaGen.Kernels;

/// <summary>
/// Runs one recurrence on all lanes of the vector unit. A call is cut into one chunk of time per lane, the state at the start
/// of each chunk is found from tables, and then the lanes run the system's own statements side by side.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="float"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed unsafe class BlockLift<T>
    where T : unmanaged
{
    private const int Alignment = 64;

    // The rows of a batch should stay in the first-level cache, and must stay a small part of a thread's stack.
    private const int PreferredBytes = 16 * 1024;
    private const int MostBytes = 64 * 1024;

    // With the states and the scan's work. That leaves room for the caller on a thread of 256 KB.
    private const int MostStackBytes = 160 * 1024;

    private readonly LinearStep _step;
    private readonly int _channels;
    private readonly int _shortest;
    private readonly LiftTables<T>? _tables;
    private readonly T[] _tuned;
    private bool _built;

    /// <summary>Prepares for a system. Without tuned weights the result never changes, so threads may share it.</summary>
    /// <param name="step">The statements.</param>
    /// <param name="channels">How many copies of the system share each frame.</param>
    /// <param name="tunedWeights">How many weights each call passes.</param>
    /// <param name="shortest">The fewest frames that repay a batch.</param>
    public BlockLift(LinearStep step, int channels, int tunedWeights, int shortest)
    {
        (_step, _channels, _tuned) = (step, channels, new T[tunedWeights]);
        int width = Lanes.Has512 ? Vector512<T>.Count : Vector<T>.Count;

        // A batch has at least a square of frames, however few of its lanes are in use.
        _shortest = Math.Max(shortest, Math.Max(2 * width, 3 * width * width / 4));
        _tables = StackBytes(width, width) <= MostStackBytes ? new(step, LongestChunk(width), width) : null;
        if (tunedWeights == 0)
        {
            _tables?.Build([]);
        }
    }

    private int RowsPerFrame => Math.Max(_step.Inputs, _step.Outputs) * _channels;

    /// <summary>
    /// Advances over as many of the first frames as is worthwhile, and gives their number. It stops before a batch in which the
    /// state is not finite, because there a table's zeros would spread what the statements keep apart.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public int Process<TKernel>(TKernel kernel, Span<T> state, ReadOnlySpan<T> tuned, ReadOnlySpan<T> u, Span<T> y, int frames)
        where TKernel : struct, ILaneKernel<T>
    {
        Frames.RequireLength(u.Length, checked(frames * _step.Inputs * _channels), nameof(u));
        Frames.RequireLength(y.Length, checked(frames * _step.Outputs * _channels), nameof(y));
        Frames.RequireLength(state.Length, _step.Stored * _channels, nameof(state));
        Frames.RequireLength(tuned.Length, _tuned.Length, nameof(tuned));
        if (!tuned.IsEmpty && !(_built && MemoryMarshal.AsBytes(tuned).SequenceEqual(MemoryMarshal.AsBytes<T>(_tuned))))
        {
            tuned.CopyTo(_tuned);
            _tables?.Build(tuned);
            _built = true;
        }

        fixed (T* x = state, input = u, output = y)
        {
            return _tables is not { LongestChunk: > 0 } ? 0
                : Simd512<T>.IsSupported ? Run<Simd512<T>, Vector512<T>, TKernel>(kernel, x, input, output, frames)
                : SimdNative<T>.IsSupported ? Run<SimdNative<T>, Vector<T>, TKernel>(kernel, x, input, output, frames)
                : 0;
        }
    }

    // Longer chunks spread the cost of the scan, which grows with the square of the state, over more frames.
    private int LongestChunk(int width)
    {
        long bytesPerFrame = 2L * width * sizeof(T) * RowsPerFrame;
        long scan = 4L * _step.Size * _step.Size, perFrame = _step.Terms + (_step.Size * _step.Inputs);
        int chunk = width;
        while (chunk < (_tuned.Length == 0 ? 256 : 32) && StackBytes(2 * chunk, width) <= MostStackBytes
            && 2 * chunk * bytesPerFrame <= (chunk * perFrame < 16 * scan ? MostBytes : PreferredBytes))
        {
            chunk *= 2;
        }

        return chunk;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartsLength(int width) => (_step.Stored + _tuned.Length) * 2 * width * _channels;

    // The scan takes two tables of four vectors a row, and a transposition takes a square.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WorkLength(int width) => Math.Max(8 * (_step.Size + 1), width) * width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long StackBytes(int chunk, int width) =>
        ((StartsLength(width) + WorkLength(width) + (2L * width * chunk * RowsPerFrame)) * sizeof(T)) + Alignment;

    [SkipLocalsInit]
    [MethodImpl(HotLoop.Optimized)]
    private int Run<TSimd, TVector, TKernel>(TKernel kernel, T* state, T* u, T* y, int frames)
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where TKernel : struct, ILaneKernel<T>
    {
        int width = default(TSimd).Count, lanes = 2 * width, pitch = lanes * _channels;
        int inputs = _step.Inputs * _channels, outputs = _step.Outputs * _channels, stored = _step.Stored * _channels;
        byte* memory = stackalloc byte[(int)StackBytes(ChunkFor(frames, width), width)];
        T* starts = (T*)(((nint)memory + Alignment - 1) & -Alignment);
        T* work = starts + StartsLength(width), rows = work + WorkLength(width);
        for (int weight = 0; weight < _tuned.Length; weight++)
        {
            new Span<T>(starts + ((_step.Stored + weight) * pitch), pitch).Fill(_tuned[weight]);
        }

        int done = 0;
        while (frames - done >= _shortest)
        {
            int chunk = ChunkFor(frames - done, width);
            int chunks = Math.Min(lanes, (frames - done) >> BitOperations.Log2((uint)chunk));

            // Outputs overwrite the inputs, which lie at the end so that each is read before that happens.
            T* inputRows = rows + ((RowsPerFrame - inputs) * chunk * lanes);
            ChunkLayout<TSimd, TVector, T>.ToLanes(u + (done * inputs), inputRows, chunk * inputs, chunks, work);
            for (int channel = 0; channel < _channels; channel++)
            {
                int offset = channel * lanes;
                if (!ChunkStarts<TSimd, TVector, T>.TryFind(
                    _tables!, _step, state + channel, inputRows + offset, starts + offset, work, chunk, _channels))
                {
                    return done;
                }
            }

            for (int offset = 0; offset < pitch; offset += kernel.IsPaired || chunks <= width ? lanes : width)
            {
                if (typeof(TVector) == typeof(Vector512<T>))
                {
                    kernel.Run512(ref starts[offset], ref inputRows[offset], ref rows[offset], chunk);
                }
                else
                {
                    kernel.Run(ref starts[offset], ref inputRows[offset], ref rows[offset], chunk);
                }
            }

            // The tables skip inputs whose effect has decayed, but a NaN among those must reach the later lanes too.
            if (!ChunkStarts<TSimd, TVector, T>.AreFinite(starts, stored, lanes))
            {
                return done;
            }

            ChunkLayout<TSimd, TVector, T>.FromLanes(rows, y + (done * outputs), chunk * outputs, chunks, work);
            bool hasDecayed = false;
            for (int index = 0; index < stored; index++)
            {
                hasDecayed |= Subnormals.IsTiny(state[index] = starts[(index * lanes) + chunks - 1]);
            }

            for (int loop = 0; hasDecayed && loop < _step.Loops.Length; loop += 2)
            {
                Subnormals.Flush(ref state[_step.Loops[loop] * _channels], _step.Loops[loop + 1], _channels);
            }

            done += chunk * chunks;
        }

        return done;
    }

    // A few idle lanes cost less than another batch would, so three quarters of a batch are rounded up.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChunkFor(int frames, int width) =>
        Math.Min(Math.Max(1 << BitOperations.Log2((uint)frames / (uint)(3 * width / 2)), width), _tables!.LongestChunk);
}
#endif
