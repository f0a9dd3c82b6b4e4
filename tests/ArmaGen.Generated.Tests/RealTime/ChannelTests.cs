namespace ArmaGen.Generated.Tests.RealTime;

public partial class ChannelTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(59)]
    [InlineData(1_000_000)]
    public void A_bank_has_the_channels_that_its_constructor_is_given(int channels)
    {
        Lags bank = new(channels);
        bank.TuneChannel(channels - 1, 0.25);
        float[] frames = [.. Enumerable.Repeat(8f, 2 * channels)];

        bank.Process(frames, frames);

        Assert.Equal((channels, channels), (bank.ChannelCount, ((ISimulator<float>)bank).ChannelCount));
        Assert.Equal([.. Enumerable.Repeat(4f, channels - 1), 2, .. Enumerable.Repeat(6f, channels - 1), 3.5f], frames.AsSpan());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1_048_577)]
    public void A_count_out_of_range_is_refused(int channels) =>
        Assert.Equal("channels", Assert.Throws<ArgumentOutOfRangeException>(() => new Lags(channels)).ParamName);

    [Fact]
    public void A_count_whose_state_would_fit_no_span_is_refused() =>
        Assert.Contains("1 to 536 channels", Assert.Throws<ArgumentOutOfRangeException>(() => new LongDelays(537)).Message);

    [Fact]
    public void A_state_of_fewer_channels_is_refused()
    {
        (Lags few, Lags many) = (new(2), new(3));
        float[] saved = new float[few.StateSize];
        few.SaveState(saved);

        Assert.Throws<ArgumentException>(() => many.RestoreState(saved));
    }

    [Fact]
    public void One_channel_settles_and_the_others_go_on()
    {
        Lags bank = new(3);
        float[] frame = [0, 0, 0];

        bank.Settle(1, [8]);
        Assert.Throws<ArgumentOutOfRangeException>(() => bank.Settle(3, [1]));
        Assert.Throws<ArgumentException>(() => bank.Settle(0, [1, 1, 1]));
        Assert.Contains("Channel 2", Assert.Throws<ArgumentException>(() => bank.Settle(2, [float.NaN])).Message);
        bank.Step(frame, frame);

        Assert.Equal([0, 4, 0], frame);
    }

    // 700 frames of so many channels take several pieces, in room that is not the stack.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(3000)]
    public void Planes_hold_each_signal_of_each_channel_in_turn(int channels)
    {
        const int frames = 700;
        double[] planes = [.. Enumerable.Range(0, 2 * channels * frames).Select(index => (double)index)];

        new Mixers(channels).ProcessPlanar(planes, planes);

        Assert.Equal(-1, Enumerable.Range(0, planes.Length).Select(Expected).Zip(planes).ToList()
            .FindIndex(pair => pair.First != pair.Second));

        static double Expected(int index) =>
            index / frames % 2 == 0 ? (2 * index) + frames : index % frames == 0 ? 0 : index - frames - 1;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(67)]
    [InlineData(5000)]
    public void Stereo_takes_a_span_per_plane_and_may_swap_them_in_place(int frames)
    {
        Lags bank = new(2);
        bank.Tune(1);
        bank.TuneChannel(1, 0);
        float[] left = [.. Enumerable.Range(1, frames).Select(k => (float)k)], right = [.. left], expected = [.. left];

        bank.ProcessPlanar(left, right, right, left);

        Assert.Equal(expected, right);
        Assert.Equal(new float[frames], left);
    }

    [Fact]
    public void Planes_that_do_not_fit_change_nothing()
    {
        Lags bank = new(2);
        float[] all = [.. Enumerable.Repeat(1f, 16)], frame = [0, 0];

        Assert.Throws<ArgumentException>(() => bank.ProcessPlanar(all.AsSpan(0, 3), all.AsSpan(4, 3)));
        Assert.Throws<ArgumentException>(() => bank.ProcessPlanar(all.AsSpan(0, 4), all.AsSpan(2, 4)));
        Assert.Throws<ArgumentException>(
            () => bank.ProcessPlanar(all.AsSpan(0, 4), all.AsSpan(4, 3), all.AsSpan(8, 4), all.AsSpan(12, 4)));
        Assert.Throws<ArgumentException>(
            () => bank.ProcessPlanar(all.AsSpan(0, 4), all.AsSpan(4, 4), all.AsSpan(7, 4), all.AsSpan(12, 4)));
        Assert.Throws<ArgumentException>(
            () => bank.ProcessPlanar(all.AsSpan(0, 4), all.AsSpan(4, 4), all.AsSpan(8, 4), all.AsSpan(8, 4)));
        Assert.Throws<InvalidOperationException>(() => new Lags(3).ProcessPlanar([1], [1], new float[1], new float[1]));
        bank.Step(frame, frame);

        Assert.Equal([0, 0], frame);
        Assert.All(all, value => Assert.Equal(1, value));
    }

    [Fact]
    public void A_value_that_one_channel_refuses_changes_none()
    {
        (Springs bank, Springs twin) = (new(40), new(40));
        for (int channel = 0; channel < 40; channel++)
        {
            Array.ForEach(
                [bank, twin], both => both.TuneChannel(channel, k: 10 + channel, limit: channel == 33 ? 0.02 : 1, Ts: 0.01));
        }

        Assert.Contains("limit = 0.02", Assert.Throws<ArgumentOutOfRangeException>(() => bank.Ts = 0.02).Message);

        Assert.Equal(0.01, bank.Ts);
        Assert.Equal(Steps(twin), Steps(bank));
    }

    [Fact]
    public void A_new_frame_time_gives_each_spring_the_bits_that_tuning_it_alone_does()
    {
        (Springs bank, Springs twin) = (new(203), new(203));
        for (int channel = 0; channel < 203; channel++)
        {
            bank.TuneChannel(channel, Math.Pow(1.1, channel - 50), 1, 0.01);
            twin.TuneChannel(channel, Math.Pow(1.1, channel - 50), 1, 0.0625);
        }

        bank.Ts = 0.0625;

        Assert.Equal(Steps(twin), Steps(bank));
    }

    [Fact]
    public void Preparing_runs_none_of_the_users_code()
    {
        Counted.Prepare();
        Abstract.Prepare();

        Assert.Equal(0, Counted.Instances);
        Assert.Equal(0.5, new Counted("one").Step(1));
    }

    private static double[] Steps(Springs bank)
    {
        double[] frames = [.. Enumerable.Repeat(1.0, 4 * bank.ChannelCount)];
        bank.Process(frames, frames);
        return frames;
    }

    [DifferenceEquations(
        "y[k] = (1 - alpha) y[k-1] + alpha x[k]",
        Inputs = "x",
        Parameters = "alpha = 0.5",
        DynamicChannels = true,
        SampleType = SampleType.Single)]
    private sealed partial class Lags;

    [DifferenceEquations("sum[k] = a[k] + b[k]; late[k] = a[k-1]", Inputs = "a, b", DynamicChannels = true)]
    private sealed partial class Mixers;

    [TransferFunction("z^-2000000", DynamicChannels = true)]
    private sealed partial class LongDelays;

    [TransferFunction(
        "k/(limit - Ts)/(s^2 + 1.2 sqrt(k) s + k)",
        Parameters = "k = 100; limit = 1; Ts = 0.01",
        Discretization = Discretization.ZeroOrderHold,
        DynamicChannels = true)]
    private sealed partial class Springs;

    [TransferFunction("0.5")]
    private sealed partial class Counted
    {
        public Counted(string name) => Instances += name.Length;

        public static int Instances { get; private set; }
    }

    [TransferFunction("0.5")]
    private abstract partial class Abstract;
}
