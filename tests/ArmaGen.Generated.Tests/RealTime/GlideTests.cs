namespace ArmaGen.Generated.Tests.RealTime;

public partial class GlideTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100)]
    public void A_gain_takes_equal_steps_and_the_last_frame_has_the_target(int call)
    {
        Gain gain = default;
        double[] y = Ones(12);

        gain.RampTo(g: 9, frames: 8);

        Assert.Equal(9, gain.G);
        Assert.Equal(9, gain.FrequencyResponse(0).Real);
        for (int k = 0; k < y.Length; k += call)
        {
            gain.Process(y.AsSpan(k, Math.Min(call, y.Length - k)), y.AsSpan(k, Math.Min(call, y.Length - k)));
        }

        Assert.Equal([2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9, 9], y);
    }

    [Fact]
    public void A_new_glide_starts_where_the_last_one_is()
    {
        Gain gain = default;
        gain.RampTo(9, 8);
        gain.Step(1);
        gain.Step(1);

        gain.RampTo(-1, 4);

        Assert.Equal([2, 1, 0, -1, -1], [gain.Step(1), gain.Step(1), gain.Step(1), gain.Step(1), gain.Step(1)]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_glide_of_one_frame_or_none_is_a_jump(int frames)
    {
        Gain gain = default;

        gain.RampTo(5, frames);

        Assert.Equal(5, gain.Step(1));
    }

    [Fact]
    public void Tuning_resetting_and_settling_each_end_a_glide()
    {
        Action<Volumes>[] endings = [bank =>
            bank.Tune(9, 1), bank => bank.G = 9, bank => bank.H = 1, bank => bank.Reset(), bank => bank.Settle([0, 0, 0])];

        Assert.All(endings, end =>
        {
            Volumes bank = new();
            bank.RampTo(9, 1, 8);
            end(bank);
            Assert.Equal([9, 9, 9], Frame(bank));
        });
    }

    [Fact]
    public void Each_channel_glides_from_its_own_value_until_it_is_tuned()
    {
        Volumes bank = new();
        bank.TuneChannel(1, 17, 1);
        bank.RampTo(9, 1, 8);
        Assert.Equal([2, 16, 2], Frame(bank));

        bank.TuneChannel(2, -1, 1);

        Assert.Equal([3, 15, -1], Frame(bank));
        Assert.Equal([4, 14, -1], Frame(bank));
    }

    [Fact]
    public void A_refusal_leaves_a_glide_as_it_is()
    {
        Volumes bank = new();
        bank.RampTo(9, 1, 8);

        Assert.Equal("frames", Assert.Throws<ArgumentOutOfRangeException>(() => bank.RampTo(3, 1, -1)).ParamName);
        Assert.Equal("g", Assert.Throws<ArgumentOutOfRangeException>(() => bank.RampTo(30, 1, 4)).ParamName);
        Assert.Throws<ArgumentOutOfRangeException>(() => bank.RampTo(3, 0, 4));
        Assert.Throws<ArgumentOutOfRangeException>(() => bank.H = 0);
        Assert.Throws<ArgumentOutOfRangeException>(() => bank.TuneChannel(1, 3, 0));

        Assert.Equal((9, 1), (bank.G, bank.H));
        Assert.Equal([2, 2, 2, 3, 3, 3], [.. Frame(bank), .. Frame(bank)]);
    }

    [Fact]
    public void A_long_glide_in_float_stays_on_its_line()
    {
        const int frames = 480_000;
        FloatGain gain = new();
        float[] y = [.. Enumerable.Repeat(1f, frames)];

        gain.RampTo(1.001, frames);
        gain.Process(y, y);

        Assert.InRange(y.Select((value, k) => Math.Abs(value - (1 + (0.001 * (k + 1) / frames)))).Max(), 0, 2e-7);
    }

    [Fact]
    public void Peek_gives_the_next_step_during_a_glide()
    {
        Delayed system = new();
        system.RampTo(5, 10);

        for (int k = 0; k < 12; k++)
        {
            Assert.Equal(system.Peek(), system.Step(1 + k));
        }
    }

    // A ramp that is read between its frames gives the time of the reading.
    [Fact]
    public void An_interpolated_delay_passes_through_each_length()
    {
        Tape tape = new();
        double[] time = [.. Enumerable.Range(0, 300).Select(k => (double)k)], y = new double[300];
        tape.Process(time.AsSpan(0, 100), y.AsSpan(0, 100));

        tape.RampTo(35, 100);
        tape.Process(time.AsSpan(100), y.AsSpan(100));

        Assert.All(Enumerable.Range(100, 200), k => Assert.Equal(k - Math.Min(10 + (0.25 * (k - 99)), 35), y[k], 1e-9));
    }

    [Fact]
    public void A_delay_of_whole_frames_jumps_while_its_gain_glides()
    {
        Tap tap = new();
        double[] time = [.. Enumerable.Range(0, 60).Select(k => (double)k)];
        tap.Process(time, time);

        tap.RampTo(D: 40, g: 5, frames: 4);

        Assert.Equal([2 * 20, 3 * 21, 4 * 22, 5 * 23], [tap.Step(0), tap.Step(0), tap.Step(0), tap.Step(0)]);
    }

    [Fact]
    public void A_parameter_may_be_called_frames()
    {
        Named named = default;

        named.RampTo(frames: 3, frames_: 2);

        Assert.Equal((2, 3), (named.Step(1), named.Step(1)));
    }

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    private static double[] Frame(Volumes bank)
    {
        double[] frame = Ones(3);
        bank.Step(frame, frame);
        return frame;
    }

    [TransferFunction("g", Parameters = "g = 1")]
    private partial struct Gain;

    [TransferFunction("frames", Parameters = "frames = 1")]
    private partial struct Named;

    [TransferFunction("g", Parameters = "g = 1", SampleType = SampleType.Single)]
    private sealed partial class FloatGain;

    [TransferFunction("g/h", Parameters = "g = 1 in [-20, 20]; h = 1", Channels = 3)]
    private sealed partial class Volumes;

    [DifferenceEquations("y[k] = g x[k-1] + 0.5 y[k-1]", Inputs = "x", Parameters = "g = 1")]
    private sealed partial class Delayed;

    [TransferFunction("z^-D", Parameters = "D = 10 in [0, 50]", Interpolation = Interpolation.Cubic)]
    private sealed partial class Tape;

    [TransferFunction("g z^-D", Parameters = "D = 10 in [0, 50]; g = 1")]
    private sealed partial class Tap;
}
