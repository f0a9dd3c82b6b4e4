#if NET
using System.Numerics;

namespace ArmaGen.Kernels;

/// <summary>
/// What carries the state over a whole chunk of frames at once: x′ = Aᴹ x + R U. The tables are computed from the rounded
/// weights in double-double precision and rounded once, so they describe the very system that the scalar path runs.
/// </summary>
internal sealed class LiftTables<T>
    where T : unmanaged
{
    private readonly LinearStep _step;
    private readonly int _longest;
    private readonly int _width;
    private readonly DoubleDouble[] _signals;
    private readonly DoubleDouble[] _next;
    private readonly DoubleDouble[] _watched;
    private readonly DoubleDouble[] _powers;
    private readonly DoubleDouble[] _reach;
    private readonly LiftRounding<T> _rounding;

    /// <summary>Makes room, so that building allocates nothing.</summary>
    public LiftTables(LinearStep step, int longestChunk, int width)
    {
        (_step, _longest, _width) = (step, longestChunk, width);
        int size = step.Size;
        _signals = new DoubleDouble[step.Signals * (size + step.Inputs)];
        _next = new DoubleDouble[size * (size + step.Inputs)];
        _watched = new DoubleDouble[step.Watched * size];
        _powers = new DoubleDouble[2 * size * size];
        _reach = new DoubleDouble[size * longestChunk * step.Inputs];
        Basis = new(step);
        Reach = new(size, longestChunk * step.Inputs);
        Powers = new SparseRows<T>[BitOperations.Log2((uint)(2 * longestChunk * width))];
        for (int level = BitOperations.Log2((uint)width); level < Powers.Length; level++)
        {
            Powers[level] = new(size, size);
        }

        _rounding = new(step, Basis, width);
    }

    public LoopBasis<T> Basis { get; }

    /// <summary>R = [… A²B AB B]. A shorter chunk uses its last columns.</summary>
    public SparseRows<T> Reach { get; }

    /// <summary>A to the power 2^level, from the shortest chunk up.</summary>
    public SparseRows<T>[] Powers { get; }

    /// <summary>The most frames that a lane may take without losing accuracy; 0 if the tables are unusable.</summary>
    public int LongestChunk { get; private set; }

    public void Build(ReadOnlySpan<T> tuned)
    {
        _step.Expand(tuned, _signals, _next);
        LongestChunk = TryFill(everyLoop: false) ? LongestAccurateChunk() : 0;
        if (LongestChunk == 0 && TryFill(everyLoop: true))
        {
            LongestChunk = LongestAccurateChunk();
        }
    }

    // False if an entry overflows, or if the system never forgets. A periodic input then repeats one rounding error in every
    // chunk, and these add up for ever, whereas the statements may well cancel it exactly.
    private bool TryFill(bool everyLoop)
    {
        (int size, int inputs) = (_step.Size, _step.Inputs);
        WideMatrix next = new(_next, size, size + inputs, size + inputs), reach = new(_reach, size, Reach.Columns, Reach.Columns);
        WideMatrix power = WideMatrix.Square(_powers, size, 0), spare = WideMatrix.Square(_powers, size, 1);
        WideMatrix b = reach.ColumnRange(reach.Columns - inputs, inputs), c = new(_watched, _step.Watched, size, size);
        _step.CopyWatched(_signals, c);
        power.CopyFrom(next.ColumnRange(0, size));
        b.CopyFrom(next.ColumnRange(size, inputs));
        Basis.Choose(power, everyLoop);
        Basis.TransformRows(b);
        Basis.TransformRows(power);
        Basis.TransformColumns(power);
        Basis.TransformColumns(c);
        _rounding.Start(b, c);
        for (int level = 0; level < Powers.Length; level++)
        {
            if (level > 0)
            {
                spare.SetProduct(power, power);
                WideMatrix.Swap(ref power, ref spare);
            }

            if (Powers[level]?.TrySet(power) == false)
            {
                return false;
            }

            // The columns of twice as many frames are those of the last half, and A to that many frames times them.
            if (1 << level < _longest)
            {
                int known = inputs << level;
                reach.ColumnRange(reach.Columns - (2 * known), known)
                    .SetProduct(power, reach.ColumnRange(reach.Columns - known, known));
            }

            _rounding.Add(power, isTable: Powers[level] is not null);
        }

        _rounding.Finish(reach);
        return Reach.TrySet(reach) && !_rounding.Remembers;
    }

    // A call may use any chunk up to the longest, so the check takes the powers of all of them together.
    private int LongestAccurateChunk()
    {
        int first = BitOperations.Log2((uint)_width);
        for (int chunk = _longest, end = Powers.Length; chunk >= _width; chunk /= 2, end--)
        {
            if (_rounding.IsHarmless(Powers.AsSpan(first..end)))
            {
                return chunk;
            }
        }

        return 0;
    }
}
#endif
