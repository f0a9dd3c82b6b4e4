namespace ArmaGen.Generated.Tests.Contract;

/// <summary>A value outside its range is refused by every member that tunes, and nothing changes.</summary>
public partial class RangeTests
{
    private const string Lag = "w / (s + w)";
    private const string Ranges = "cutoff = 1000 in [20, 0.49 fs]; fs = 48000 in [8000, 192000]";
    private const string Steps = "Ts = 1/fs; w = 2 pi cutoff";

    [Theory]
    [InlineData(19.5, 48000, "cutoff", "cutoff = 19.5 is outside its range, [20, 0.49 fs] = [20, 23520].")]
    [InlineData(4000, 8000, "cutoff", "cutoff = 4000 is outside its range, [20, 0.49 fs] = [20, 3920].")]
    [InlineData(1000, 100, "fs", "fs = 100 is outside its range, [8000, 192000].")]
    [InlineData(1000, double.NaN, "fs", "fs = NaN is outside")]
    [InlineData(double.PositiveInfinity, 48000, "cutoff", "cutoff = Infinity is outside")]
    public void Tuning_names_the_parameter_its_value_and_its_range(double cutoff, double fs, string blamed, string message)
    {
        (Tone tone, Tones bank) = (new(), new());
        Assert.False(tone.TryTune(cutoff, fs) || bank.TryTune(cutoff, fs) || bank.TryTuneChannel(1, cutoff, fs));
        Action[] members = [() => tone.Tune(cutoff, fs), () => bank.Tune(cutoff, fs), () => bank.TuneChannel(1, cutoff, fs)];
        foreach (Action tune in members)
        {
            Assert.StartsWith(message, Assert.Throws<ArgumentOutOfRangeException>(blamed, tune).Message);
        }

        Assert.Equal(Saved(new Tone()), Saved(tone));
        Assert.Equal(Saved(new Tones()), Saved(bank));
    }

    [Fact]
    public void A_property_is_checked_against_the_others_in_every_channel()
    {
        (Tone tone, Tones bank) = (new() { Cutoff = 10_000 }, new());
        bank.TuneChannel(2, cutoff: 10_000, fs: 48_000);
        double[] before = Saved(bank);

        Assert.StartsWith("cutoff = 10000", Assert.Throws<ArgumentOutOfRangeException>("value", () => tone.Fs = 16_000).Message);
        Assert.StartsWith("cutoff = 10000", Assert.Throws<ArgumentOutOfRangeException>("value", () => bank.Fs = 16_000).Message);
        Assert.Equal(48_000, tone.Fs);
        Assert.Equal(before, Saved(bank));
    }

    [Fact]
    public void A_saved_state_is_checked()
    {
        Tone source = new() { Cutoff = 1234 }, target = new();
        source.Step(1);
        double[] state = Saved(source);
        state[Array.IndexOf(state, 1234)] = 5;

        Assert.Throws<ArgumentOutOfRangeException>("state", () => target.RestoreState(state));
        Assert.Equal(Saved(new Tone()), Saved(target));
    }

    [Fact]
    public void A_bound_is_accepted_however_it_is_rounded()
    {
        Tone tone = new();
        for (double fs = 8000; fs <= 192_000; fs += 997)
        {
            Assert.True(tone.TryTune(0.49 * fs, fs) && tone.TryTune(fs * 49 / 100, fs) && tone.TryTune(0.49 / (1 / fs), fs));
            Assert.False(tone.TryTune(0.49 * fs * (1 + 1e-13), fs));
        }

        Assert.True(new Edges().TryTune(a: 0.1 * 3, b: 1000.1, c: 0.1));
        Assert.False(new Edges().TryTune(a: 0.1 * 3, b: 1000.1, c: 0.0999999));
    }

    [Fact]
    public void A_plain_number_is_an_exact_bound()
    {
        Assert.True(new Tone().TryTune(20, 192_000));
        Assert.False(new Tone().TryTune(Math.BitDecrement(20.0), 48_000));
        Assert.False(new Tone().TryTune(1000, Math.BitIncrement(192_000.0)));
    }

    [Fact]
    public void A_value_in_range_may_still_be_refused() => Assert.Contains(
        "would not be finite", Assert.Throws<ArgumentOutOfRangeException>(() => new Edges { A = 0 }).Message);

    [Fact]
    public void A_refusal_by_TryTune_allocates_nothing()
    {
        Tone tone = new();
        tone.TryTune(5, 48_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        tone.TryTune(6, 48_000);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static double[] Saved(Tone tone)
    {
        double[] state = new double[Tone.StateSize];
        tone.SaveState(state);
        return state;
    }

    private static double[] Saved(Tones bank)
    {
        double[] state = new double[Tones.StateSize];
        bank.SaveState(state);
        return state;
    }

    [TransferFunction(Lag, Parameters = Ranges, Constants = Steps, Discretization = Discretization.Tustin)]
    private sealed partial class Tone;

    [TransferFunction(Lag, Parameters = Ranges, Constants = Steps, Discretization = Discretization.Tustin, Channels = 3)]
    private sealed partial class Tones;

    [TransferFunction("b / (a z - c)", Parameters = "a = 0.2 in [0, 0.1*3]; b = 1000; c = 0.1 in [b - 1000, 1]")]
    private partial struct Edges;
}
