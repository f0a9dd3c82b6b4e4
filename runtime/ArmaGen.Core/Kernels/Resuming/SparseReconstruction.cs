using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Does the work of <see cref="PastSamples.Impose"/> where long delays make the seeds too many for a table. Each past output
/// reads few of them, so its equation is kept sparse.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SparseReconstruction
{
    // Beside the largest value that went into an equation, less than this is rounding.
    private const double Cancelled = 4e-15;
    private const double Negligible = 1e-20;

    private readonly double[] _table;
    private readonly (int First, int End, int[] Distances, double[] Weights)[] _steps;
    private readonly List<Pivot> _pivots = [];
    private readonly int[] _pivotOf;
    private readonly double[] _row;
    private readonly bool[] _isUsed;
    private readonly List<int> _used = [];
    private readonly SortedSet<int> _computed = [], _spent = [];

    /// <param name="table">A value per frame and signal, computed from seeds of zero.</param>
    /// <param name="steps">
    /// For each signal: the first frame in which it is computed, the frame after the last, how far back in the table its terms
    /// lie, and their weights. Its other values are seeds.
    /// </param>
    public SparseReconstruction(double[] table, (int First, int End, int[] Distances, double[] Weights)[] steps)
    {
        (_table, _steps) = (table, steps);
        (_pivotOf, _row, _isUsed) = (new int[table.Length], new double[table.Length], new bool[table.Length]);
    }

    /// <summary>Spends the seed that moves a cell most on giving it this value.</summary>
    public void Impose(int cell, double value)
    {
        Add(cell, 1);
        TraceToSeeds();
        double largest = _used.Max(seed => Math.Abs(_row[seed])), rest = Eliminate(value - _table[cell], largest);
        int[] seeds = [.. _used.Where(seed => Math.Abs(_row[seed]) > Negligible * largest)];
        int best = seeds.Aggregate(-1, (left, right) => left < 0 || Math.Abs(_row[right]) > Math.Abs(_row[left]) ? right : left);
        if (best >= 0 && Math.Abs(_row[best]) > Cancelled * largest)
        {
            int[] others = [.. seeds.Where(seed => seed != best)];
            _pivots.Add(new(best, rest / _row[best], others, [.. others.Select(seed => _row[seed] / _row[best])]));
            _pivotOf[best] = _pivots.Count;
        }

        _used.ForEach(seed => (_row[seed], _isUsed[seed]) = (0, false));
        _used.Clear();
    }

    /// <summary>Adds to the table what the seeds give.</summary>
    public void Finish()
    {
        for (int index = _pivots.Count - 1; index >= 0; index--)
        {
            (int seed, double value, int[] others, double[] weights) = _pivots[index];
            for (int term = 0; term < others.Length; term++)
            {
                value -= weights[term] * _row[others[term]];
            }

            _row[seed] = value;
        }

        for (int cell = 0; cell < _table.Length; cell++)
        {
            (_, _, int[] distances, double[] weights) = _steps[cell % _steps.Length];
            for (int term = 0; term < distances.Length && IsComputed(cell); term++)
            {
                _row[cell] += weights[term] * _row[cell - distances[term]];
            }

            _table[cell] += _row[cell];
        }
    }

    private bool IsComputed(int cell) =>
        cell / _steps.Length >= _steps[cell % _steps.Length].First && cell / _steps.Length < _steps[cell % _steps.Length].End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int cell, double weight)
    {
        _row[cell] += weight;
        if (!_isUsed[cell])
        {
            Use(cell);
        }
    }

    private void Use(int cell)
    {
        _isUsed[cell] = true;
        _used.Add(cell);
        if (IsComputed(cell))
        {
            _computed.Add(cell);
        }
        else if (_pivotOf[cell] > 0)
        {
            _spent.Add(_pivotOf[cell] - 1);
        }
    }

    // Newest first, each computed cell gives way to its terms.
    private void TraceToSeeds()
    {
        double[] largest = new double[_steps.Length];
        while (_computed.Count > 0)
        {
            int cell = _computed.Max, signal = cell % _steps.Length;
            (_, _, int[] distances, double[] weights) = _steps[signal];
            double factor = _row[cell];
            _computed.Remove(cell);
            (_row[cell], largest[signal]) = (0, Math.Max(largest[signal], Math.Abs(factor)));
            for (int term = 0; term < distances.Length && Math.Abs(factor) > Negligible * largest[signal]; term++)
            {
                Add(cell - distances[term], factor * weights[term]);
            }
        }
    }

    // Seeds that earlier equations have spent give way to the others, in the order in which they were spent.
    private double Eliminate(double rest, double largest)
    {
        while (_spent.Count > 0)
        {
            (int seed, double value, int[] others, double[] weights) = _pivots[_spent.Min];
            double factor = _row[seed];
            _spent.Remove(_spent.Min);
            (_row[seed], rest) = (0, rest - (factor * value));
            for (int term = Math.Abs(factor) > Negligible * largest ? 0 : others.Length; term < others.Length; term++)
            {
                Add(others[term], -factor * weights[term]);
            }
        }

        return rest;
    }

    /// <summary>A seed as its value less a weighted sum of other seeds.</summary>
    private readonly record struct Pivot(int Seed, double Value, int[] Others, double[] Weights);
}
