using ArmaGen.Systems;
using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>
/// How the caller's spans hold frames and channels. The solvers work on one channel at a time, copied into frames that hold the
/// outputs and then the inputs.
/// </summary>
internal sealed class FrameLayout(RelationText text, int historyLength, int channels)
{
    public RelationText Text => text;

    public int HistoryLength => historyLength;

    public int Channels => channels;

    public int Outputs { get; } = text.Unknowns.Count;

    public int Inputs { get; } = text.Inputs.Count - (text.HasConstant ? 1 : 0);

    public int Width => Outputs + Inputs;

    /// <summary>The number of frames in <paramref name="y"/>, once the spans are known to fit together.</summary>
    /// <param name="u">The inputs.</param>
    /// <param name="y">The outputs.</param>
    /// <param name="leastFrames">The frames that the boundary values take.</param>
    /// <param name="before">The input frames before frame 0.</param>
    /// <param name="after">The input frames past the last output frame.</param>
    public int CountFrames<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, int leastFrames, int before = 0, int after = 0)
    {
        int frames = Math.DivRem(y.Length, Outputs * channels, out int rest);
        if (rest != 0)
        {
            throw new ArgumentException(
                Invariant($"y must hold whole frames of {Outputs * channels} values, but its length is {y.Length}."), nameof(y));
        }

        if (frames < leastFrames)
        {
            throw new ArgumentException(
                Invariant($"The horizon is too short: the boundary values take {leastFrames} frames, but y holds {frames}."),
                nameof(y));
        }

        long expected = ((long)before + frames + after) * Inputs * channels;
        if (u.Length != expected)
        {
            string reason = Inputs == 0 ? "the system has no inputs" : Invariant($"frames {-before} to {frames - 1 + after}");
            throw new ArgumentException(
                Invariant($"u must hold {expected} values ({reason}) for the {frames} frames of y, but it holds {u.Length}."),
                nameof(u));
        }

        return u.Overlaps(y) ? throw new ArgumentException("u and y must not overlap.", nameof(y)) : frames;
    }

    /// <summary>Copies <paramref name="count"/> frames of outputs, from frame <paramref name="first"/> on.</summary>
    public void LoadOutputs<T>(ReadOnlySpan<T> y, int channel, int first, int count, Span<double> samples)
        where T : struct => Load(y, Outputs, channel, first, count, samples, 0);

    /// <summary>Copies <paramref name="count"/> frames of inputs, from frame <paramref name="first"/> of the span on.</summary>
    public void LoadInputs<T>(ReadOnlySpan<T> u, int channel, int first, int count, Span<double> samples)
        where T : struct => Load(u, Inputs, channel, first, count, samples, Outputs);

    public void StoreOutputs<T>(ReadOnlySpan<double> samples, int channel, int first, int count, Span<T> y)
        where T : struct
    {
        for (int frame = 0; frame < count; frame++)
        {
            for (int signal = 0; signal < Outputs; signal++)
            {
                Samples.Write(
                    y, ((((first + frame) * Outputs) + signal) * channels) + channel, samples[(frame * Width) + signal]);
            }
        }
    }

    /// <summary>Names a channel in a message, where there are several.</summary>
    public string InChannel(int channel) => channels == 1 ? "" : Invariant($" in channel {channel}");

    public ArgumentException NotFinite(int signal, int frame, int channel, double value) =>
        SolverErrors.NotFinite(text.Sample(signal, frame) + InChannel(channel), signal < Outputs, value);

    private void Load<T>(ReadOnlySpan<T> source, int signals, int channel, int first, int count, Span<double> samples, int offset)
        where T : struct
    {
        for (int frame = 0; frame < count; frame++)
        {
            for (int signal = 0; signal < signals; signal++)
            {
                int index = ((((first + frame) * signals) + signal) * channels) + channel;
                samples[(frame * Width) + offset + signal] = Samples.Read(source, index);
            }
        }
    }
}
