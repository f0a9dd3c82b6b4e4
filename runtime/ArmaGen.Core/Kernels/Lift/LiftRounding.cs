#if NET
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Estimates what rounding in the tables' sums does to the outputs, beside what rounding in the statements does.
/// </summary>
/// <remarks>
/// A sum errs in proportion to the sizes of its terms, and the system spreads that error as it spreads any disturbance, for as
/// long as it remembers. Errors are kept as squares, in units of one rounding, so nothing depends on the scale of a signal.
/// All matrices come in the basis.
/// </remarks>
internal sealed class LiftRounding<T>
    where T : unmanaged
{
    // The tables may err twice as much as the statements, or by eight roundings. That is half of what is promised.
    private const double ShareOfStatements = 2 * 2;
    private const double ShareOfSize = 8 * 8;

    // A power that adds no more than this share to any gain has forgotten the state.
    private const double Forgotten = 1e-4;

    // A system that still remembers after 2 to this power of frames counts as one that always does.
    private const int MostLevels = LoopBasis<T>.MostLevels;

    private readonly LinearStep _step;
    private readonly SparseRows<T> _lower;
    private readonly int _size;
    private readonly int _shortestChunk;
    private readonly ResponseSizes<T> _sizes;
    private readonly double[] _outputs;

    // How an error in a state value reaches the state, and each output: one in x on every frame, and one in z on every chunk.
    private readonly double[] _stateGain;
    private readonly double[] _frameGain;
    private readonly double[] _chunkGain;

    // The errors from entries that are too small for the tables: in the powers, and in each row of R.
    private readonly double[] _lost;
    private readonly double[] _lostInputs;

    private readonly double[] _seen;
    private readonly double[] _errors;
    private double[] _power;
    private double[] _spare;
    private int _level;

    /// <param name="step">The system's shape.</param>
    /// <param name="basis">The coordinates z.</param>
    /// <param name="shortestChunk">The fewest frames between two errors of the tables.</param>
    public LiftRounding(LinearStep step, LoopBasis<T> basis, int shortestChunk)
    {
        (_step, _lower, _size, _shortestChunk) = (step, basis.Lower, step.Size, shortestChunk);
        (int square, int wide) = (_size * _size, step.Watched * _size);
        (_stateGain, _lost, _power, _spare) = (new double[square], new double[square], new double[square], new double[square]);
        (_outputs, _frameGain, _chunkGain, _seen) = (new double[wide], new double[wide], new double[wide], new double[wide]);
        (_lostInputs, _errors) = (new double[_size], new double[2 * _size]);
        _sizes = new(step, basis, _outputs);
    }

    // Statements on differences or with compensation err far less than is estimated here, so the tables are also held to about
    // the accuracy for which those were chosen.
    private static double MostRoundings => typeof(T) == typeof(float) ? 256 : 16_384;

    /// <summary>Whether the powers so far have not yet decayed.</summary>
    public bool Remembers { get; private set; }

    [MethodImpl(HotLoop.Optimized)]
    public void Start(WideMatrix b, WideMatrix c)
    {
        Array.Clear(_stateGain);
        Array.Clear(_frameGain);
        Array.Clear(_chunkGain);
        Array.Clear(_lost);
        (Remembers, _level) = (true, 0);
        c.RoundTo(_outputs);
        _sizes.Start(b);
        _outputs.CopyTo(_seen, 0);
        AddGains(frames: 1);
        for (int row = 0; row < _size; row++)
        {
            _stateGain[(row * _size) + row] = 1;
        }
    }

    /// <summary>Takes in the next of A, A², A⁴ and so on.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Add(WideMatrix power, bool isTable)
    {
        power.RoundTo(_power);
        for (int at = 0; isTable && at < _power.Length; at++)
        {
            _lost[at] += Loss(_power[at]);
        }

        if (Remembers)
        {
            Follow();
        }
    }

    /// <summary>Takes in R, and follows the system beyond the tables until it has forgotten.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Finish(WideMatrix reach)
    {
        while (Remembers && _level < MostLevels)
        {
            Rows.Multiply(_power, _power, _size, _spare);
            (_power, _spare) = (_spare, _power);
            Follow();
        }

        _sizes.Finish();
        for (int row = 0; row < _size && reach.Columns > 0; row++)
        {
            double lost = 0;
            foreach (DoubleDouble entry in reach.Row(row))
            {
                lost += Loss(entry.High);
            }

            _lostInputs[row] = reach.Columns * lost;
        }
    }

    /// <summary>Whether scans with these powers keep the accuracy of the statements.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public bool IsHarmless(ReadOnlySpan<SparseRows<T>> powers)
    {
        (int size, int stored, double[] terms) = (_size, _step.Stored, SquaredTerms(powers));
        Span<double> inScan = _errors.AsSpan(0, stored), inBasis = _errors.AsSpan(size, stored);
        for (int response = 0; response < ResponseSizes<T>.Count; response++)
        {
            ReadOnlySpan<double> z = _sizes.OfZ(response), x = _sizes.OfX(response)[..stored], y = _sizes.OfY(response);
            for (int row = 0; row < stored; row++)
            {
                inScan[row] =
                    z[row] + Rows.Dot(terms, row * size, z) + (response == ResponseSizes<T>.Free ? 0 : _lostInputs[row]);
                inBasis[row] = z[row];
                for (int column = _lower.First[row]; column < _lower.End[row]; column++)
                {
                    inBasis[row] += _lower[row, column] * _lower[row, column] * z[column];
                }
            }

            for (int output = 0, first = 0; output < y.Length; output++, first += size)
            {
                double error = Rows.Dot(_chunkGain, first, inScan) + (Rows.Dot(_frameGain, first, inBasis) / _shortestChunk);
                double allowed = (ShareOfStatements * Rows.Dot(_frameGain, first, x)) + (ShareOfSize * y[output]);
                double most = response == ResponseSizes<T>.Free ? allowed : MostRoundings * MostRoundings * y[output];
                if (!(error <= allowed && error <= most && double.IsFinite(allowed)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Loss(double entry)
    {
        double roundings = entry * (typeof(T) == typeof(float) ? 1L << 24 : 1L << 53);
        return Math.Abs(entry) < SparseRows<T>.Least ? roundings * roundings : 0;
    }

    // One scan uses as many powers as it takes to double its way across the lanes.
    [MethodImpl(HotLoop.Optimized)]
    private double[] SquaredTerms(ReadOnlySpan<SparseRows<T>> powers)
    {
        (double[] terms, int rounds) = (_spare, BitOperations.Log2((uint)(2 * _shortestChunk)));
        _lost.CopyTo(terms, 0);
        foreach (SparseRows<T> power in powers)
        {
            for (int row = 0; row < _step.Stored; row++)
            {
                for (int column = power.First[row], at = (row * _size) + column; column < power.End[row]; column++, at++)
                {
                    double square = power[row, column] * power[row, column];
                    terms[at] = Math.Max(terms[at], Math.Min(terms[at] + square, rounds * square));
                }
            }
        }

        return terms;
    }

    [MethodImpl(HotLoop.Optimized)]
    private void Follow()
    {
        (int size, int stored, double[] power, double[] gains) = (_size, _step.Stored, _power, _stateGain);
        double frames = 1 << _level++;
        _sizes.Follow(power, frames);
        Rows.Multiply(_outputs, power, size, _seen);
        AddGains(frames);

        // The constant is never rounded, and never forgotten.
        bool remembers = false;
        for (int row = 0; row < stored; row++)
        {
            for (int at = row * size; at < (row * size) + stored; at++)
            {
                double gain = frames * power[at] * power[at];
                remembers |= !(gain < double.PositiveInfinity && gain <= Forgotten * gains[at]);
                gains[at] += gain;
            }
        }

        Remembers = remembers;
    }

    // What the outputs see of z, and through L⁻¹ of x. That is solved from the last value back.
    [MethodImpl(HotLoop.Optimized)]
    private void AddGains(double frames)
    {
        double chunks = frames > _shortestChunk ? frames / _shortestChunk : 1;
        (double[] seen, SparseRows<T> lower) = (_seen, _lower);
        for (int at = 0; at < seen.Length; at++)
        {
            _chunkGain[at] += chunks * seen[at] * seen[at];
        }

        for (int first = 0; first < seen.Length; first += _size)
        {
            for (int row = _size - 1; row >= 0; row--)
            {
                double gain = seen[first + row];
                _frameGain[first + row] += frames * gain * gain;
                for (int column = lower.First[row]; column < lower.End[row]; column++)
                {
                    seen[first + column] -= gain * lower[row, column];
                }
            }
        }
    }
}
#endif
