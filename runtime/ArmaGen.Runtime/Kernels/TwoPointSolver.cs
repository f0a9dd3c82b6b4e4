using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>
/// Solves for whole trajectories of which some entries are known. Nothing is written until every channel is solved.
/// </summary>
internal sealed class TwoPointSolver(EquationSet equations)
{
    // Past this share of a signal's scale, a result would be rounding errors more than a solution.
    private const double MostSensitivity = 1e-4;
    private const int MostProjections = 6;
    private const int MostNamed = 4;

    private readonly FrameLayout _layout = equations.Layout;

    /// <summary>Solves from both ends.</summary>
    /// <returns>Null, or why the boundary values of the first channel that fails are not admissible.</returns>
    public (string Subject, string Reason, int Channel)? SolveFromBothEnds<T>(ReadOnlySpan<T> u, Span<T> y, Tolerance tolerance)
        where T : struct
    {
        UnknownEntries interior = Interior(u, y);
        double[][] channels = new double[_layout.Channels][];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            channels[channel] = Load(u, y, interior, channel);
            TrajectoryFit fit = new(equations, interior, channels[channel]);
            RequireInRange<T>(channels[channel], channel);
            if (fit.FindConflict(tolerance) is { } conflict)
            {
                return ("boundary values" + _layout.InChannel(channel), conflict.Describe(_layout.Text), channel);
            }

            if (!fit.IsSettled && fit.LastStep() is { Size: > MostSensitivity } worst)
            {
                throw new ArgumentException(
                    $"Rounding errors swamp {Name(worst.Entry)}{_layout.InChannel(channel)}: the equations are too close to "
                    + "dependent for doubles. An ArmaModel solves them exactly.");
            }
        }

        Store(channels, y, 0, interior.Frames);
        return null;
    }

    public bool AreAdmissible<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, Tolerance tolerance)
        where T : struct
    {
        UnknownEntries interior = Interior(u, y);
        for (int channel = 0; channel < _layout.Channels; channel++)
        {
            double[] samples = Copy(u, y, interior, channel);
            if (!samples.All(Samples.IsFinite)
                || new TrajectoryFit(equations, interior, samples).FindConflict(tolerance) is not null)
            {
                return false;
            }
        }

        return true;
    }

    public void MakeAdmissible<T>(ReadOnlySpan<T> u, Span<T> y)
        where T : struct
    {
        UnknownEntries interior = Interior(u, y);
        double[][] channels = new double[_layout.Channels][];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            channels[channel] = Load(u, y, interior, channel);
            Project(interior, channels[channel]);
            RequireInRange<T>(channels[channel], channel);
        }

        Store(channels, y, 0, _layout.HistoryLength);
        Store(channels, y, interior.Frames - _layout.HistoryLength, _layout.HistoryLength);
    }

    public void Solve<T>(ReadOnlySpan<T> u, Span<T> y, ReadOnlySpan<bool> known, Tolerance tolerance)
        where T : struct
    {
        int frames = _layout.CountFrames<T>(u, y, _layout.HistoryLength);
        if (known.Length != y.Length)
        {
            throw new ArgumentException(
                Invariant($"known must hold a flag for each of the {y.Length} values of y, but it holds {known.Length}."),
                nameof(known));
        }

        bool[] flags = known.ToArray();
        double[][] channels = new double[_layout.Channels][];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            string subject = "The known entries" + _layout.InChannel(channel);
            UnknownEntries unknowns = Determined(frames, entry => flags[(entry * channels.Length) + channel], subject);
            channels[channel] = Load(u, y, unknowns, channel);
            TrajectoryFit fit = TrajectoryFit.InBetterDirection(equations, unknowns, channels[channel]);
            RequireInRange<T>(channels[channel], channel);
            if (fit.Sensitivity() is { Size: > MostSensitivity } worst)
            {
                throw new ArgumentException(
                    $"{subject} determine the trajectory only in exact arithmetic: rounding errors grow until they swamp "
                    + $"{Name(worst.Entry)}. Give a value near that frame, or shorten the horizon.",
                    nameof(known));
            }

            if (fit.FindConflict(tolerance) is { } conflict)
            {
                throw new ArgumentException(
                    $"{subject} conflict: {conflict.Describe(_layout.Text)}. "
                    + "Leave one of them unknown, or pass a larger tolerance.",
                    nameof(y));
            }
        }

        Store(channels, y, 0, frames);
    }

    private string Name(int entry) => _layout.Text.Sample(entry % _layout.Outputs, entry / _layout.Outputs);

    private int Place(int entry) => (entry / _layout.Outputs * _layout.Width) + (entry % _layout.Outputs);

    // Both ends determine the interior of every regular system, so this needs no test of rank.
    private UnknownEntries Interior<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y)
    {
        int frames = _layout.CountFrames(u, y, 2 * _layout.HistoryLength);
        int given = _layout.HistoryLength * _layout.Outputs;
        return new(equations, frames, entry => entry < given || entry >= (frames * _layout.Outputs) - given);
    }

    // Values that the symmetric solution accepts may break a short equation at an end, so it is imposed there only at need.
    private UnknownEntries Determined(int frames, Func<int, bool> known, string subject)
    {
        UnknownEntries unknowns = new(equations, frames, known);
        if (Determinacy.OpenEntries(equations, unknowns).Count == 0)
        {
            return unknowns;
        }

        unknowns = new(equations, frames, known, reachesEnds: true);
        List<int> open = Determinacy.OpenEntries(equations, unknowns);
        string missing = open.Count == 1 ? "1 condition is" : Invariant($"{open.Count} conditions are");
        string names = string.Join(", ", open.Take(MostNamed).Select(Name)) + (open.Count > MostNamed ? ", …" : "");
        return open.Count == 0 ? unknowns : throw new ArgumentException(
            $"{subject} do not determine the trajectory: {missing} missing. Among those left open: {names}.", nameof(known));
    }

    private double[] Copy<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, UnknownEntries unknowns, int channel)
        where T : struct
    {
        double[] samples = new double[checked(unknowns.Frames * _layout.Width)];
        _layout.LoadOutputs(y, channel, 0, unknowns.Frames, samples);
        _layout.LoadInputs(u, channel, 0, unknowns.Frames, samples);
        foreach (int entry in unknowns.Entries)
        {
            samples[Place(entry)] = 0;
        }

        return samples;
    }

    private double[] Load<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, UnknownEntries unknowns, int channel)
        where T : struct
    {
        double[] samples = Copy(u, y, unknowns, channel);
        int bad = Array.FindIndex(samples, value => !Samples.IsFinite(value));
        return bad < 0 ? samples : throw _layout.NotFinite(bad % _layout.Width, bad / _layout.Width, channel, samples[bad]);
    }

    private void RequireInRange<T>(double[] samples, int channel)
    {
        if (!Array.TrueForAll(samples, value => Math.Abs(value) <= Samples.Largest<T>()))
        {
            throw new ArgumentException(
                $"The trajectory{_layout.InChannel(channel)} outgrows the range of its samples, or its rounding errors do. "
                + "Give values at the end towards which it grows, shorten the horizon, or solve it exactly with an ArmaModel.");
        }
    }

    // The projection is repeated on what it leaves, since its result may be far smaller than the values it started from.
    private void Project(UnknownEntries interior, double[] samples)
    {
        int[] places = [.. interior.KnownEntries.Select(Place)];
        for (int round = 0; round < MostProjections; round++)
        {
            TrajectoryFit fit = new(equations, interior, [.. samples]);
            if (fit.FindConflict(Tolerance.For<double>(0)) is null)
            {
                return;
            }

            // What cancels to rounding is zero. Later rounds change only rounding, so what lies far below that is zero too.
            double[] change = fit.ShortestChange();
            double noise = round == 0 ? 0 : change.Max(Math.Abs);
            for (int index = 0; index < places.Length; index++)
            {
                double moved = samples[places[index]] + change[index];
                samples[places[index]] = Math.Abs(moved) <= 1e-12 * Math.Max(Math.Abs(change[index]), noise) ? 0 : moved;
            }
        }
    }

    private void Store<T>(double[][] channels, Span<T> y, int first, int count)
        where T : struct
    {
        for (int channel = 0; channel < channels.Length; channel++)
        {
            _layout.StoreOutputs(channels[channel].AsSpan(first * _layout.Width), channel, first, count, y);
        }
    }
}
