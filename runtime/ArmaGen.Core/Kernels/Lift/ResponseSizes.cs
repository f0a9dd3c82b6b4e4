#if NET
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// The squared sizes that a system's values reach in three responses: to noise, to a step, and from a state of ones. They are
/// read off the powers of A, each of which stands for as many frames as its exponent.
/// </summary>
/// <param name="step">The system's shape.</param>
/// <param name="basis">The coordinates z in which all matrices come.</param>
/// <param name="outputs">The rows of C.</param>
internal sealed class ResponseSizes<T>(LinearStep step, LoopBasis<T> basis, double[] outputs)
    where T : unmanaged
{
    public const int Noise = 0;
    public const int Step = 1;
    public const int Free = 2;
    public const int Count = 3;

    private readonly int _size = step.Size;

    // For each response: the z that the powers act on, and what the last one made of it.
    private readonly double[] _seeds = new double[Count * step.Size];
    private readonly double[] _values = new double[Count * step.Size];

    private readonly double[] _ofZ = new double[Count * step.Size];
    private readonly double[] _ofX = new double[Count * step.Size];
    private readonly double[] _ofY = new double[Count * step.Watched];

    public Span<double> OfZ(int response) => _ofZ.AsSpan(response * _size, _size);

    public Span<double> OfX(int response) => _ofX.AsSpan(response * _size, _size);

    public Span<double> OfY(int response) => _ofY.AsSpan(response * step.Watched, step.Watched);

    [MethodImpl(HotLoop.Optimized)]
    public void Start(WideMatrix b)
    {
        Array.Clear(_ofZ);
        Array.Clear(_ofX);
        Array.Clear(_ofY);
        Span<double> free = _seeds.AsSpan(Free * _size, _size);
        for (int row = 0; row < _size; row++)
        {
            // The inputs differ in height, so that they do not cancel.
            double driven = 0;
            for (int input = 0; input < b.Columns; input++)
            {
                driven += b[row, input].High / Math.Sqrt(1 + input);
            }

            _seeds[(Noise * _size) + row] = _seeds[(Step * _size) + row] = driven;
            free[row] = 1 - basis.Lower.Dot(row, free);
        }

        Measure(_seeds, frames: 1);
    }

    [MethodImpl(HotLoop.Optimized)]
    public void Follow(ReadOnlySpan<double> power, double frames)
    {
        (int size, double[] seeds, double[] values) = (_size, _seeds, _values);
        for (int row = 0; row < size; row++)
        {
            double noise = 0, rise = seeds[(Step * size) + row], free = 0;
            ReadOnlySpan<double> entries = power.Slice(row * size, size);
            for (int column = 0; column < entries.Length; column++)
            {
                noise += entries[column] * seeds[(Noise * size) + column];
                rise += entries[column] * seeds[(Step * size) + column];
                free += entries[column] * seeds[(Free * size) + column];
            }

            (values[(Noise * size) + row], values[(Step * size) + row], values[(Free * size) + row]) = (noise, rise, free);
        }

        values.AsSpan(Step * size, size).CopyTo(seeds.AsSpan(Step * size));
        Measure(values, frames);
    }

    /// <summary>The powers catch a short pulse in only some of a signal's past values, but it passes through all.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Finish()
    {
        for (int first = 0; first < Count * _size; first += _size)
        {
            int row = 0;
            foreach (int depth in step.Depths)
            {
                double most = 0;
                foreach (double square in _ofX.AsSpan(first + row, depth))
                {
                    most = Math.Max(most, square);
                }

                for (int end = row + depth; row < end; row++)
                {
                    _ofX[first + row] = most;
                    _ofZ[first + row] = basis.Lower.End[row] == 0 ? most : _ofZ[first + row];
                }
            }
        }
    }

    // Noise sums the squares of the impulse response. The other responses count by their peaks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Include(ref double square, double value, int response, double frames) =>
        square = response == Noise ? square + (frames * value * value) : value * value > square ? value * value : square;

    [MethodImpl(HotLoop.Optimized)]
    private void Measure(double[] responses, double frames)
    {
        (int size, int watched, SparseRows<T> lower) = (_size, step.Watched, basis.Lower);
        for (int response = 0; response < Count; response++)
        {
            ReadOnlySpan<double> z = responses.AsSpan(response * size, size);
            for (int row = 0; row < z.Length; row++)
            {
                Include(ref _ofZ[(response * size) + row], z[row], response, frames);
                Include(ref _ofX[(response * size) + row], z[row] + lower.Dot(row, z), response, frames);
            }

            for (int row = 0; row < watched; row++)
            {
                Include(ref _ofY[(response * watched) + row], Rows.Dot(outputs, row * size, z), response, frames);
            }
        }
    }
}
#endif
