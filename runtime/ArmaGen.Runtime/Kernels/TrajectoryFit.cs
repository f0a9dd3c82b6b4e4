namespace ArmaGen.Kernels;

/// <summary>
/// Fills the unknown entries of one trajectory with the least-squares solution of all its equations, in time and memory
/// proportional to its length. Each signal is measured in its own scale and each equation in the size of its terms, so the
/// units that the user chose do not matter.
/// </summary>
internal sealed class TrajectoryFit
{
    private const int MostPasses = 8;
    private const double Settled = 1e-11;
    private const double LeastScale = 1e-280;

    private readonly EquationSet _equations;
    private readonly UnknownEntries _unknowns;
    private readonly double[] _samples;
    private readonly bool _startsAtEnd;
    private readonly int _outputs;
    private readonly int _width;
    private readonly double[] _peaks;
    private readonly double[] _scales;
    private readonly double[] _sizes;
    private readonly double[] _step;
    private readonly BandedQr _qr;

    /// <summary>
    /// Solves, in place. The unknown entries of <paramref name="samples"/> must be finite; they are the first guess.
    /// </summary>
    public TrajectoryFit(EquationSet equations, UnknownEntries unknowns, double[] samples, bool startsAtEnd = false)
    {
        (_equations, _unknowns, _samples, _startsAtEnd) = (equations, unknowns, samples, startsAtEnd);
        (_outputs, _width) = (equations.Layout.Outputs, equations.Layout.Width);
        (_peaks, _scales, _sizes, _step) =
            (new double[_width], new double[_width], new double[_outputs], new double[unknowns.Count]);
        _qr = new(unknowns.Count, equations.BandWidth, sides: 1);

        // The first pass knows the scales of the given values only. Later ones refine it with those of the whole trajectory.
        double previous = 0;
        for (int pass = 1; pass <= MostPasses; pass++)
        {
            Rescale();
            SolveFor((k, equation) => -Residual(k, equation));
            double change = ApplyStep();
            IsSettled = change <= Settled;
            if ((pass > 1 && IsSettled) || (pass > 2 && !(change < previous / 2)))
            {
                break;
            }

            previous = change;
        }
    }

    /// <summary>Whether the last refinement changed next to nothing.</summary>
    public bool IsSettled { get; }

    /// <summary>
    /// The fit whose sweep runs in the better direction. Known entries where a sweep starts tie all its rows together, so that
    /// the rounding of large frames can swamp small ones. Towards the known entries, it is a plain substitution.
    /// </summary>
    public static TrajectoryFit InBetterDirection(EquationSet equations, UnknownEntries unknowns, double[] samples)
    {
        TrajectoryFit forward = new(equations, unknowns, [.. samples]);
        double error = forward.MeanLocalError();
        if (error > Samples.DoubleEpsilon)
        {
            TrajectoryFit backward = new(equations, unknowns, samples, startsAtEnd: true);
            if (backward.MeanLocalError() < error / 2)
            {
                return backward;
            }
        }

        forward._samples.CopyTo(samples, 0);
        return forward;
    }

    /// <summary>
    /// How much the rounding of the equations moves the solution, as a share of a signal's scale, and the entry that it moves
    /// most. It is measured by solving for errors of that size.
    /// </summary>
    public (double Size, int Entry) Sensitivity()
    {
        uint state = 1;
        SolveFor((k, equation) =>
        {
            state = unchecked((state * 1664525) + 1013904223);
            double error = (state >> 31 == 0 ? 1 : -1) * (0.5 + ((state & int.MaxValue) / (double)uint.MaxValue));
            double terms = _equations.Relations[equation].Magnitude(_samples, _width, k) / _sizes[equation];
            return error * Samples.DoubleEpsilon * terms;
        });
        return LastStep();
    }

    /// <summary>The largest entry of the latest step, as a share of its signal's scale.</summary>
    public (double Size, int Entry) LastStep()
    {
        // A signal that is truly zero has no scale but its rounding, so none counts as less than a sliver of the largest.
        double least = 1e-8 * _scales.Max();
        (double Size, int Entry) worst = (0, 0);
        foreach ((int entry, double step) in _unknowns.Entries.Zip(_step, (entry, step) => (entry, step)))
        {
            double size = double.IsNaN(step)
                ? double.PositiveInfinity
                : Math.Abs(step) * Math.Min(1, _scales[entry % _outputs] / least);
            worst = size > worst.Size ? (size, entry) : worst;
        }

        return worst;
    }

    /// <summary>
    /// The relation between the known entries that they violate by more than the tolerance, if there is one. The residual of a
    /// least-squares solution is a combination of the equations in which every unknown entry cancels: that is the relation.
    /// </summary>
    public Conflict? FindConflict(Tolerance tolerance)
    {
        double[] weights = new double[_unknowns.KnownCount];
        (double squares, double magnitudes) = (0, 0);
        foreach ((int k, int equation) in _unknowns.Rows())
        {
            double residual = Residual(k, equation);
            squares += residual * residual;
            magnitudes += Math.Abs(residual) * (1 + (tolerance.Underflow / tolerance.Epsilon / _sizes[equation]));
            foreach (RelationTerm term in _equations.Relations[equation].Terms)
            {
                if (term.Signal < _outputs && _unknowns.Column(term.Signal, k + term.Frame) is null)
                {
                    weights[_unknowns.KnownIndex(term.Signal, k + term.Frame)] += residual * Scaled(term, equation);
                }
            }
        }

        ConflictTerm[] terms = [.. _unknowns.KnownEntries.Select((entry, index) => KnownTerm(entry, weights[index]))];

        // The given values may err by the tolerance, and the equations only by rounding, that of the samples and our own.
        double allowed = terms.Sum(term => Math.Abs(term.Share) * tolerance.Allowance(term.Value, term.Scale) / term.Scale)
            + ((tolerance.Epsilon + (8 * Samples.DoubleEpsilon)) * magnitudes);
        return squares <= allowed || terms.Length == 0 ? null : new(terms, squares);
    }

    /// <summary>The shortest change of the known entries that makes them consistent, in the order of the entries.</summary>
    public double[] ShortestChange()
    {
        int count = _unknowns.KnownCount;
        List<double[]> relations = [];
        Sweep(new(_unknowns.Count, _equations.BandWidth, 1 + count), (k, equation) => -Residual(k, equation), relations);
        int[] known = [.. _unknowns.KnownEntries];
        foreach (double[] relation in relations)
        {
            for (int index = 0; index < count; index++)
            {
                relation[1 + index] /= _scales[known[index] % _outputs];
            }
        }

        return ShortestCorrection.Find(relations, count);
    }

    // Each residual counts as a share of the terms in its own frames, and as all of them where it is not finite.
    private double MeanLocalError() => _unknowns.Rows().Select(row =>
    {
        Relation relation = _equations.Relations[row.Equation];
        double residual = Math.Abs(relation.Residual(_samples, _width, row.K));
        return residual == 0 ? 0 : Samples.IsFinite(residual) ? residual / relation.Magnitude(_samples, _width, row.K) : 1;
    }).DefaultIfEmpty().Average();

    private ConflictTerm KnownTerm(int entry, double share)
    {
        int frame = Math.DivRem(entry, _outputs, out int signal);
        return new(signal, frame, _samples[(frame * _width) + signal], _scales[signal], share);
    }

    private double Residual(int k, int equation) =>
        _equations.Relations[equation].PreciseResidual(_samples, _width, k) / _sizes[equation];

    private double Scaled(RelationTerm term, int equation) => term.Weight * _scales[term.Signal] / _sizes[equation];

    // Peaks never fall, or a signal that is truly zero would chase its own rounding downwards for ever.
    private void Rescale()
    {
        EquationSet.RaisePeaks(_samples, _peaks);
        _peaks.CopyTo(_scales, 0);
        double largest = _equations.SpreadPeaks(_scales);
        for (int signal = 0; signal < _outputs; signal++)
        {
            _scales[signal] = Math.Max(_scales[signal] > 0 ? _scales[signal] : largest > 0 ? largest : 1, LeastScale);
        }

        for (int equation = 0; equation < _outputs; equation++)
        {
            Relation relation = _equations.Relations[equation];
            _sizes[equation] =
                Math.Abs(relation.Constant) + relation.Terms.Sum(term => Math.Abs(term.Weight) * _scales[term.Signal]);
        }
    }

    private void SolveFor(Func<int, int, double> rightSide)
    {
        _qr.Clear();
        Sweep(_qr, rightSide, relations: null);
        _qr.Solve(_step);
        if (_startsAtEnd)
        {
            Array.Reverse(_step);
        }
    }

    /// <summary>Takes the step and returns its largest entry, as a share of that signal's scale.</summary>
    private double ApplyStep()
    {
        double largest = 0;
        for (int frame = 0; frame < _unknowns.Frames; frame++)
        {
            for (int signal = 0; signal < _outputs; signal++)
            {
                if (_unknowns.Column(signal, frame) is int column)
                {
                    _samples[(frame * _width) + signal] += _step[column] * _scales[signal];
                    largest = Math.Max(largest, Math.Abs(_step[column]));
                }
            }
        }

        return largest;
    }

    /// <summary>
    /// Feeds every equation to <paramref name="qr"/>. Given a list, the weights of the known entries ride along as further
    /// right-hand sides, and the list receives what is left of the rows that cancel.
    /// </summary>
    private void Sweep(BandedQr qr, Func<int, int, double> rightSide, List<double[]>? relations)
    {
        double[][] weights =
            [.. _equations.Relations.Select((row, equation) => row.Terms.Select(term => Scaled(term, equation)).ToArray())];
        Span<double> row = new double[_equations.BandWidth];
        Span<double> right = new double[relations is null ? 1 : 1 + _unknowns.KnownCount];
        foreach ((int k, int equation) in _unknowns.Rows(_startsAtEnd))
        {
            (int first, int count) = _unknowns.Band(k);
            row.Clear();
            right.Clear();
            right[0] = rightSide(k, equation);
            RelationTerm[] terms = _equations.Relations[equation].Terms;
            for (int index = 0; index < terms.Length && terms[index].Signal < _outputs; index++)
            {
                (int signal, int frame) = (terms[index].Signal, k + terms[index].Frame);
                if (_unknowns.Column(signal, frame) is int column)
                {
                    row[_startsAtEnd ? first + count - 1 - column : column - first] = weights[equation][index];
                }
                else if (relations is not null)
                {
                    right[1 + _unknowns.KnownIndex(signal, frame)] = weights[equation][index];
                }
            }

            if (qr.Add(_startsAtEnd ? _unknowns.Count - first - count : first, row[..count], right))
            {
                relations?.Add(right.ToArray());
            }
        }
    }
}
