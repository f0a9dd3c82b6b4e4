namespace ArmaGen.Generated.Tests.Contract;

/// <summary>Each way to set the state must lead to where running would have led.</summary>
public class StateTests
{
    public static TheoryData<string> All => Probe.Where(_ => true);

    public static TheoryData<string> Resuming => Probe.Where(type => type.GetMethod("Resume") is not null);

    public static TheoryData<string> Settling => Probe.Where(type => type != typeof(Zoo.RestlessOscillators));

    [Theory]
    [MemberData(nameof(All))]
    public void A_copy_goes_on_alike_and_alone(string name)
    {
        Probe original = Started(name), copy = original.Copy();
        double[] u = original.Noise(2500, seed: 2);

        Assert.Equal(original.Process(u, 2500), copy.Process(u, 2500));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_restored_state_replays_to_the_bit_in_any_instance(string name)
    {
        Probe original = Started(name), other = Probe.New(name);
        double[] u = original.Noise(1500, seed: 2), saved = original.State(), expected = original.Process(u, 1500);

        original.Give("RestoreState", saved);
        other.Give("RestoreState", saved);

        Assert.Equal(expected, original.Process(u, 1500));
        Assert.Equal(expected, other.Process(u, 1500));
    }

    [Theory]
    [MemberData(nameof(Resuming))]
    public void Resume_goes_on_from_the_last_frames(string name)
    {
        (Probe original, Probe resumed) = (Probe.New(name), Started(name));
        double[] u = original.Noise(400, seed: 3), y = original.Process(u, 400), next = original.Noise(300, seed: 4);
        int history = original.Constant("HistoryLength");

        resumed.Give(
            "Resume", u[^((history + original.Constant("Lookahead")) * original.Inputs)..], y[^(history * original.Outputs)..]);

        // Past outputs say little about the state of clustered poles, and in float next to nothing.
        (int frames, double tolerance) = name switch
        {
            "Tapped" => (2, 1e-4),
            "Factored" => (300, 1e-5),
            "Slow" => (300, 1e-3),
            _ => (300, original.Tolerance),
        };
        Probe.AssertClose(original.Steps(next, frames), resumed.Steps(next, frames), tolerance);
    }

    [Theory]
    [MemberData(nameof(Resuming))]
    public void Resume_takes_zero_for_missing_older_frames_and_refuses_further_ones(string name)
    {
        (Probe padded, Probe resumed) = (Probe.New(name), Started(name));
        int history = padded.Constant("HistoryLength"), inputFrames = history + padded.Constant("Lookahead");
        double[] u = padded.Noise(inputFrames / 2), next = padded.Noise(50, seed: 4);
        double[] y = [.. Enumerable.Range(1, (history + 1) / 3 * padded.Outputs).Select(n => Math.Sin(n))];
        double[] wholeU = [.. new double[(inputFrames * padded.Inputs) - u.Length], .. u];
        double[] wholeY = [.. new double[(history * padded.Outputs) - y.Length], .. y];

        padded.Give("Resume", wholeU, wholeY);
        resumed.Give("Resume", u, y);

        Assert.Throws<ArgumentException>("pastU", () => resumed.Give("Resume", [.. wholeU, 1], []));
        Assert.Throws<ArgumentException>("pastY", () => resumed.Give("Resume", [], [.. wholeY, .. new double[padded.Outputs]]));
        Probe.AssertClose(padded.Steps(next, 50), resumed.Steps(next, 50), padded.Tolerance);
    }

    [Theory]
    [MemberData(nameof(Settling))]
    public void Settle_starts_where_a_constant_input_ends(string name)
    {
        (Probe settled, Probe driven) = (Started(name), Probe.New(name));
        double[] frame = settled.Noise(1, seed: 5), next = settled.Noise(200, seed: 6);
        driven.Process([.. Enumerable.Repeat(frame, 8000).SelectMany(values => values)], 8000);

        settled.Give("Settle", frame);

        Probe.AssertClose(driven.Process(next, 200), settled.Process(next, 200), settled.Tolerance);
    }

    [Fact]
    public void A_slow_float_filter_reaches_each_level_to_the_stated_accuracy() => Assert.All(Enumerable.Range(10, 40), tenths =>
    {
        // Its numerator and its denominator both add up to 0.0004, so the gain is 1.
        (Zoo.Slow filter, float level) = (new(), tenths / 10f);
        Assert.Equal(level, Enumerable.Range(0, 4000).Select(_ => filter.Step(level)).ToArray()[^1], 1e-4 * level);
    });

    [Theory]
    [InlineData(nameof(Zoo.Dense), 24)]
    [InlineData(nameof(Zoo.DenseBank), 120)]
    [InlineData(nameof(Zoo.WholeState), 2)]
    public void The_state_vector_carries_a_run_to_another_instance(string name, int length)
    {
        (Probe original, Probe other) = (Started(name), Probe.New(name));

        other.Give("SetState", original.Read("GetState", length));

        Assert.Equal(original.Steps(original.Noise(20), 20), other.Steps(other.Noise(20), 20));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_state_may_lie_in_a_longer_span_but_not_in_a_shorter_one(string name)
    {
        (Probe original, Probe other) = (Started(name), Probe.New(name));
        double[] state = original.State();

        other.Give("RestoreState", [.. state, double.NaN]);

        Assert.Equal([.. state, 0, 0], other.Read("SaveState", state.Length + 2));
        Assert.All(state.Take(1), _ =>
        {
            Assert.Throws<ArgumentException>("state", () => other.Read("SaveState", state.Length - 1));
            Assert.Throws<ArgumentException>("state", () => other.Give("RestoreState", state[1..]));
        });
    }

    [Fact]
    public void A_state_that_SaveState_did_not_write_is_refused()
    {
        Probe probe = Started(nameof(Zoo.Biquad));
        double[] before = probe.State();

        Assert.Throws<ArgumentException>(() => probe.Give("RestoreState", [.. before.Select(_ => 0.5)]));
        Assert.Equal(before, probe.State());
    }

    private static Probe Started(string name)
    {
        Probe probe = Probe.New(name);
        probe.Process(probe.Noise(333), 333);
        return probe;
    }
}
