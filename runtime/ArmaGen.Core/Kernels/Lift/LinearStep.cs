#if NET
using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>
/// A system's statements as data. Signals are numbered in the order in which a frame obtains them, inputs first. The state
/// lists each signal's past values in that order, newest first.
/// </summary>
/// <param name="inputs">The number of inputs.</param>
/// <param name="outputs">The number of outputs.</param>
/// <param name="hasConstant">Whether the signal after the inputs is always 1.</param>
/// <param name="depths">How many past values each signal keeps.</param>
/// <param name="loops">The first state value and the number of values of each feedback loop.</param>
/// <param name="terms">The target, source, delay and weight of each term, the last as an index into the weights.</param>
/// <param name="weights">The fixed weights. Tuned weights are numbered after them.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LinearStep(
    int inputs, int outputs, bool hasConstant, int[] depths, int[] loops, int[] terms, double[] weights)
{
    private readonly int[] _firstSlot = RunningTotals(depths);

    /// <summary>
    /// The same, with the signals that are the outputs. Without them, the lift keeps every state value accurate.
    /// </summary>
    public LinearStep(int inputs, int[] outputSignals, bool hasConstant, int[] depths, int[] loops, int[] terms, double[] weights)
        : this(inputs, outputSignals.Length, hasConstant, depths, loops, terms, weights) => OutputSignals = outputSignals;

    internal int[]? OutputSignals { get; }

    internal int Inputs => inputs;

    internal int Outputs => outputs;

    internal int Signals => depths.Length;

    internal int Terms => terms.Length / 4;

    internal int[] Depths => depths;

    internal int[] Loops => loops;

    /// <summary>The number of values whose accuracy counts.</summary>
    internal int Watched => OutputSignals?.Length ?? Stored;

    /// <summary>The number of state values that the simulator stores.</summary>
    internal int Stored { get; } = depths.Sum();

    /// <summary>That, and one more for the constant, which makes the step linear.</summary>
    internal int Size => Stored + (hasConstant ? 1 : 0);

    /// <summary>Whether two of these state values belong to one signal.</summary>
    internal bool KeepsHistory(int first, int count)
    {
        for (int signal = 0; signal < depths.Length; signal++)
        {
            if (depths[signal] > 1 && _firstSlot[signal] >= first && _firstSlot[signal] < first + count)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Writes the rows of [A B], where the next state is A x + B u.</summary>
    /// <param name="tuned">The tuned weights.</param>
    /// <param name="signals">Room for a row per signal.</param>
    /// <param name="next">Room for a row per state value.</param>
    internal void Expand<T>(ReadOnlySpan<T> tuned, Span<DoubleDouble> signals, Span<DoubleDouble> next)
        where T : unmanaged
    {
        int width = Size + inputs;
        DoubleDouble one = 1;
        signals.Clear();
        next.Clear();
        for (int input = 0; input < inputs; input++)
        {
            signals[(input * width) + Size + input] = one;
        }

        if (hasConstant)
        {
            signals[(inputs * width) + Stored] = next[(Stored * width) + Stored] = one;
        }

        for (int term = 0; term < terms.Length; term += 4)
        {
            (int source, int delay, int index) = (terms[term + 1], terms[term + 2], terms[term + 3]);
            DoubleDouble weight = index < weights.Length ? weights[index] : Sample<T>.ToDouble(tuned[index - weights.Length]);
            Span<DoubleDouble> row = signals.Slice(terms[term] * width, width);
            if (delay == 0)
            {
                WideMatrix.AddMultiple(row, weight, signals.Slice(source * width, width));
            }
            else
            {
                row[_firstSlot[source] + delay - 1] += weight;
            }
        }

        for (int signal = 0; signal < depths.Length; signal++)
        {
            for (int slot = _firstSlot[signal]; slot < _firstSlot[signal + 1]; slot++)
            {
                if (slot == _firstSlot[signal])
                {
                    signals.Slice(signal * width, width).CopyTo(next[(slot * width)..]);
                }
                else
                {
                    next[(slot * width) + slot - 1] = one;
                }
            }
        }
    }

    /// <summary>Writes what each watched value takes from the state, given the rows that <see cref="Expand"/> wrote.</summary>
    internal void CopyWatched(ReadOnlySpan<DoubleDouble> signals, WideMatrix target)
    {
        for (int row = 0; row < Watched; row++)
        {
            if (OutputSignals is null)
            {
                target.Row(row).Clear();
                target[row, row] = 1;
            }
            else
            {
                signals.Slice(OutputSignals[row] * (Size + inputs), Size).CopyTo(target.Row(row));
            }
        }
    }

    private static int[] RunningTotals(int[] values)
    {
        int[] totals = new int[values.Length + 1];
        for (int index = 0; index < values.Length; index++)
        {
            totals[index + 1] = totals[index] + values[index];
        }

        return totals;
    }
}
#endif
