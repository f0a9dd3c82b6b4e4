#if NET
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Finds the state at the start of every lane's chunk, without stepping through the chunks before it.</summary>
internal static unsafe class ChunkStarts<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    private static TSimd Simd
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => default;
    }

    private static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(TVector) / sizeof(T);
    }

    // A row of the work space is a vector of zeros for shifted reads to run into, the two vectors of lanes, and a spare.
    private static int Pitch
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 4 * Width;
    }

    /// <summary>Writes each lane's start to <paramref name="starts"/>; false if one is not finite.</summary>
    /// <param name="tables">The system.</param>
    /// <param name="step">Its shape.</param>
    /// <param name="state">The start of the first lane, its values <paramref name="channels"/> apart.</param>
    /// <param name="u">The inputs, in rows of lanes.</param>
    /// <param name="starts">The result, in rows of lanes.</param>
    /// <param name="work">Scratch of eight vectors for each state value, and eight more.</param>
    /// <param name="chunk">The frames per lane, a power of two.</param>
    /// <param name="channels">How many channels share each row.</param>
    [MethodImpl(HotLoop.Optimized)]
    public static bool TryFind(LiftTables<T> tables, LinearStep step, T* state, T* u, T* starts, T* work, int chunk, int channels)
    {
        int size = step.Size;
        nint rowPitch = 2 * Width * channels;
        T* current = work + Width, other = current + ((size + 1) * Pitch);
        for (int row = 0; row < size; row++)
        {
            Simd.Store(current + (row * Pitch) - Width, default);
            Simd.Store(other + (row * Pitch) - Width, default);
        }

        // Each lane first gets what its predecessor's inputs leave behind. The scan then adds what all earlier ones do.
        CarryInputs(tables.Reach, u, rowPitch, chunk * step.Inputs, current + 1);
        ToBasis(tables.Basis.Lower, step, state, channels, current);
        int level = BitOperations.Log2((uint)chunk);
        for (int shift = 1; shift <= Width && !tables.Powers[level].IsZero; shift *= 2, level++)
        {
            AddProducts(tables.Powers[level], size, current, shift, other, Pitch);
            T* result = other;
            other = current;
            current = result;
        }

        AddProducts(tables.Basis.Lower, step.Stored, current, 0, starts, rowPitch);
        bool areFinite = AreFinite(starts, step.Stored, rowPitch);
        for (int row = 0; row < step.Stored; row++)
        {
            starts[row * rowPitch] = state[row * channels];
        }

        return areFinite;
    }

    /// <summary>Whether all lanes of these rows are finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreFinite(T* lanes, int rows, nint pitch)
    {
        TVector poison = default;
        for (T* end = lanes + (rows * pitch); lanes < end; lanes += pitch)
        {
            poison = Simd.MultiplyAdd(Simd.Add(Simd.Load(lanes), Simd.Load(lanes + Width)), default, poison);
        }

        return Sample<T>.ToDouble(Simd.Sum(poison)) == 0;
    }

    // R U, for two rows, two vectors and two columns at a time: eight independent sums, and one load for each product.
    // Each sum takes one half of the columns in order. Every other column would let an alternating input pile up in both.
    [MethodImpl(HotLoop.Optimized)]
    private static void CarryInputs(SparseRows<T> reach, T* u, nint pitch, int count, T* target)
    {
        nint columns = reach.Columns;
        int skipped = reach.Columns - count;
        fixed (T* table = reach.Values)
        {
            for (int row = 0; row < reach.First.Length; row += 2, target += 2 * Pitch)
            {
                int first = Math.Max(Math.Min(reach.First[row], reach.First[row + 1]), skipped) & ~1;
                int last = Math.Max(reach.End[row], reach.End[row + 1]);
                TVector a0 = default, a1 = default, b0 = default, b1 = default;
                TVector c0 = default, c1 = default, d0 = default, d1 = default;
                nint half = (last - first + 1) >> 1;
                T* lanes = u + ((first - skipped) * pitch), later = lanes + (half * pitch);
                for (T* weight = table + (row * columns) + first, end = weight + half, next = end; weight < end; weight++, next++)
                {
                    TVector left = Simd.Load(lanes), right = Simd.Load(lanes + Width);
                    TVector upper = Simd.Broadcast(weight[0]), lower = Simd.Broadcast(weight[columns]);
                    a0 = Simd.MultiplyAdd(upper, left, a0);
                    a1 = Simd.MultiplyAdd(upper, right, a1);
                    b0 = Simd.MultiplyAdd(lower, left, b0);
                    b1 = Simd.MultiplyAdd(lower, right, b1);
                    left = Simd.Load(later);
                    right = Simd.Load(later + Width);
                    upper = Simd.Broadcast(next[0]);
                    lower = Simd.Broadcast(next[columns]);
                    c0 = Simd.MultiplyAdd(upper, left, c0);
                    c1 = Simd.MultiplyAdd(upper, right, c1);
                    d0 = Simd.MultiplyAdd(lower, left, d0);
                    d1 = Simd.MultiplyAdd(lower, right, d1);
                    lanes += pitch;
                    later += pitch;
                }

                Simd.Store(target, Simd.Add(a0, c0));
                Simd.Store(target + Width, Simd.Add(a1, c1));
                Simd.Store(target + Pitch, Simd.Add(b0, d0));
                Simd.Store(target + Pitch + Width, Simd.Add(b1, d1));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ToBasis(SparseRows<T> lower, LinearStep step, T* state, int stride, T* target)
    {
        (T[] weights, int[] first, int[] end, int size, int stored) =
            (lower.Values, lower.First, lower.End, step.Size, step.Stored);
        for (int row = 0; row < size; row++)
        {
            double value = row < stored ? Sample<T>.ToDouble(state[row * stride]) : 1;
            for (int column = first[row]; column < end[row]; column++)
            {
                double weight = Sample<T>.ToDouble(weights[(row * size) + column]);
                value = Lanes.MultiplyAdd(-weight, Sample<T>.ToDouble(target[column * Pitch]), value);
            }

            target[row * Pitch] = Sample<T>.From(value);
        }
    }

    // target = source + matrix × (source, that many lanes earlier). The basis puts its largest terms first, so they are added
    // last.
    [MethodImpl(HotLoop.Optimized)]
    private static void AddProducts(SparseRows<T> matrix, int rows, T* source, nint shift, T* target, nint targetPitch)
    {
        nint columns = matrix.Columns;
        fixed (T* table = matrix.Values)
        fixed (int* first = matrix.First, end = matrix.End)
        {
            T* own = source;
            for (nint row = 0; row < rows; row += 2, own += 2 * Pitch, target += 2 * targetPitch)
            {
                TVector a0 = default, a1 = default, b0 = default, b1 = default;
                nint column = Math.Max(end[row], end[row + 1]) - 1;
                T* lanes = source + (column * Pitch) - shift, weights = table + (row * columns);
                T* last = weights + Math.Min(first[row], first[row + 1]);
                for (T* weight = weights + column; weight >= last; weight--)
                {
                    TVector left = Simd.Load(lanes), right = Simd.Load(lanes + Width);
                    TVector upper = Simd.Broadcast(weight[0]), lower = Simd.Broadcast(weight[columns]);
                    a0 = Simd.MultiplyAdd(upper, left, a0);
                    a1 = Simd.MultiplyAdd(upper, right, a1);
                    b0 = Simd.MultiplyAdd(lower, left, b0);
                    b1 = Simd.MultiplyAdd(lower, right, b1);
                    lanes -= Pitch;
                }

                Simd.Store(target, Simd.Add(a0, Simd.Load(own)));
                Simd.Store(target + Width, Simd.Add(a1, Simd.Load(own + Width)));
                if (row + 1 < rows)
                {
                    Simd.Store(target + targetPitch, Simd.Add(b0, Simd.Load(own + Pitch)));
                    Simd.Store(target + targetPitch + Width, Simd.Add(b1, Simd.Load(own + Pitch + Width)));
                }
            }
        }
    }
}
#endif
