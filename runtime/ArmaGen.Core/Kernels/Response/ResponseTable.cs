using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>
/// The recurrences of a simulator as a table, from which its frequency response follows loop by loop. Nothing is multiplied out,
/// so the response is as accurate as the structure is.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResponseTable
{
    private const int MostOnStack = 1024;
    private const int LongestChainOfPowers = 16;

    // The distance, in cycles per frame of the longest delay, from which a point is approached.
    private const double Approach = 1e-8;

    [ThreadStatic]
    private static Complex[]? _largeCells;

    private readonly int _inputs;
    private readonly int _lookahead;
    private readonly int _wires;
    private readonly int _cells;
    private readonly int[] _outputs;
    private readonly int[] _delays;
    private readonly int[] _stages;
    private readonly Term[] _terms;

    /// <summary>Reads a table.</summary>
    /// <param name="inputs">The number of inputs. They are the first wires; those of the stages follow.</param>
    /// <param name="lookahead">How many frames late the outputs come.</param>
    /// <param name="outputs">The wire of each output.</param>
    /// <param name="delays">Pairs: a number of frames, and the tuned value that adds to it, or 0.</param>
    /// <param name="stages">Pairs: the wires of a stage, and its runs of terms.</param>
    /// <param name="runs">Fives: the target, the source, the first delay, how many in a row, and the tuned factor, or 0.</param>
    /// <param name="weights">The fixed factor of each term.</param>
    public ResponseTable(int inputs, int lookahead, int[] outputs, int[] delays, int[] stages, int[] runs, double[] weights)
    {
        (_inputs, _lookahead, _outputs, _delays) = (inputs, lookahead, outputs, delays);
        (_wires, _stages, _terms) = (inputs, new int[stages.Length], new Term[weights.Length]);
        for (int stage = 0; stage < stages.Length; stage += 2)
        {
            _wires += stages[stage];
        }

        // The cells hold 1, the wires, the powers of z, and the matrix of one stage's own terms.
        int powers = 1 + _wires, matrix = powers + (delays.Length / 2), first = inputs, next = 0;
        _cells = matrix;
        for (int stage = 0, run = 0; stage < stages.Length; first += stages[stage], stage += 2)
        {
            (int size, bool isLoop) = (stages[stage], false);
            for (int end = run + (5 * stages[stage + 1]); run < end; run += 5)
            {
                (int target, int source) = (runs[run], runs[run + 1]);
                isLoop |= source >= first;
                (target, source) = source >= first ? (matrix + ((target - first) * size) + source - first, 0)
                    : (1 + target, 1 + source);
                for (int index = 0; index < runs[run + 3]; index++, next++)
                {
                    _terms[next] = new(target, source, powers + runs[run + 2] + index, runs[run + 4], weights[next]);
                }
            }

            (_stages[stage], _stages[stage + 1]) = (isLoop ? size : -size, next);
            _cells = Math.Max(_cells, matrix + (size * size));
        }
    }

    /// <summary>The response of one output to one input. At a pole it is infinite.</summary>
    /// <param name="hertz">The frequency.</param>
    /// <param name="sampleTime">The time between frames.</param>
    /// <param name="output">The number of the output.</param>
    /// <param name="input">The number of the input.</param>
    /// <param name="tuned">1, and then the values that depend on parameters.</param>
    /// <param name="reproducible">Whether to avoid the platform's elementary functions.</param>
    public Complex At(double hertz, double sampleTime, int output, int input, ReadOnlySpan<double> tuned, bool reproducible)
    {
        double cycles = hertz * sampleTime;
        if (!Binary64.IsFinite(cycles) || (uint)output >= (uint)_outputs.Length || (uint)input >= (uint)_inputs)
        {
            throw Refusal(hertz, output, input);
        }

        Complex response = Evaluate(cycles, output, input, tuned, reproducible);
        if (Binary64.IsFinite(response.Real + response.Imaginary))
        {
            return response;
        }

        // A zero may cancel the pole, as in a moving average. Then the values on its two sides agree, and else they grow.
        double step = Approach / Math.Sqrt(1 + _delays[^2]);
        Complex above = Evaluate(cycles + step, output, input, tuned, reproducible);
        Complex below = Evaluate(cycles - step, output, input, tuned, reproducible);
        Complex further = Evaluate(cycles + (2 * step), output, input, tuned, reproducible);
        return above.Magnitude <= 1.5 * further.Magnitude ? (above + below) * 0.5 : double.PositiveInfinity;
    }

    // z⁻¹ to a power. Whole turns come off first, which keeps the digits of a long delay and makes half a turn exact.
    private static Complex Rotation(double cycles, bool reproducible)
    {
        double halves = Binary64.Nearest(2 * cycles), angle = 2 * Math.PI * (cycles - (0.5 * halves));
        (double cos, double sin) = reproducible ? PortableMath.CosSin(angle) : (Math.Cos(angle), Math.Sin(angle));
        return halves == 2 * Math.Floor(0.5 * halves) ? new(cos, -sin) : new(-cos, sin);
    }

    private ArgumentOutOfRangeException Refusal(double hertz, int output, int input) =>
        (uint)output >= (uint)_outputs.Length
            ? new(nameof(output), Invariant($"Outputs are 0 to {_outputs.Length - 1}, but this is {output}."))
            : (uint)input >= (uint)_inputs
            ? new(nameof(input), Invariant($"Inputs are 0 to {_inputs - 1}, but this is {input}."))
            : new(nameof(hertz), Invariant($"The frequency must be finite, but is {hertz}."));

    [MethodImpl(HotLoop.Optimized)]
    private Complex Evaluate(double cycles, int output, int input, ReadOnlySpan<double> tuned, bool reproducible)
    {
        Span<Complex> cells = _cells <= MostOnStack ? stackalloc Complex[_cells] : LargeCells();
        cells.Clear();
        cells[0] = cells[1 + input] = new(1, 0);
        Span<Complex> powers = cells.Slice(1 + _wires, _delays.Length / 2), matrix = cells[(1 + _wires + powers.Length)..];
        SetPowers(powers, cycles, tuned, reproducible);

        (Term[] terms, int[] stages) = (_terms, _stages);
        for (int stage = 0, next = 0, first = 1 + _inputs; stage < stages.Length; stage += 2)
        {
            for (int end = stages[stage + 1]; next < end; next++)
            {
                ref readonly Term term = ref terms[next];
                (double weight, Complex power) = (term.Weight * tuned[term.Tuned], cells[term.Power]);
                cells[term.Target] += new Complex(weight * power.Real, weight * power.Imaginary) * cells[term.Source];
            }

            int size = stages[stage];
            if (size > 0)
            {
                FeedbackLoop.Close(matrix[..(size * size)], cells.Slice(first, size));
            }

            first += Math.Abs(size);
        }

        Complex response = cells[1 + _outputs[output]];
        return _lookahead == 0 ? response : response * Rotation(-cycles * _lookahead, reproducible);
    }

    private void SetPowers(Span<Complex> powers, double cycles, ReadOnlySpan<double> tuned, bool reproducible)
    {
        (Complex back, double last) = (Rotation(cycles, reproducible), double.NaN);
        for (int index = 0; index < powers.Length; index++)
        {
            double delay = _delays[2 * index] + (_delays[(2 * index) + 1] is > 0 and int shift ? tuned[shift] : 0);
            powers[index] = delay == 0 ? new(1, 0)
                : delay == 1 ? back
                : delay == last + 1 && index % LongestChainOfPowers != 0 ? powers[index - 1] * back
                : Rotation(cycles * delay, reproducible);
            last = delay;
        }
    }

    private Span<Complex> LargeCells() =>
        (_largeCells?.Length >= _cells ? _largeCells : _largeCells = new Complex[_cells]).AsSpan(0, _cells);

    private readonly record struct Term(int Target, int Source, int Power, int Tuned, double Weight);
}
