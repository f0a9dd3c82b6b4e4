using System.Numerics;

namespace ArmaGen.Generated.Tests.Parts;

/// <summary>Filters by name and delays, while their knobs are turned.</summary>
public partial class KnobTests
{
    [Fact]
    public void A_unit_sine_stays_small_when_the_cutoff_jumps_down()
    {
        double loudest = 0;
        foreach (double hertz in (double[])[50, 440, 1000, 5000, 9000, 10_000, 15_000])
        {
            for (int moment = 480; moment < 580; moment++)
            {
                (Lowpass single, Steep steep) = (new() { F = 10_000 }, new() { F = 10_000 });
                for (int k = 0; k < 1500; k++)
                {
                    (single.F, steep.F) = k < moment ? (10_000, 10_000) : (100, 100);
                    float x = (float)Math.Sin(2 * Math.PI * hertz * k / Signals.Rate);
                    loudest = Math.Max(loudest, Math.Max(Math.Abs(single.Step(x)), Math.Abs(steep.Step(x))));
                }
            }
        }

        Assert.InRange(loudest, 1, 1.6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    public void Random_jumps_leave_the_output_bounded(int frames)
    {
        (Lowpass filter, Random random, double loudest) = (new(), new(5), 0);
        for (int k = 0; k < 400_000; k++)
        {
            if (k % frames == 0)
            {
                filter.Tune(20 * Math.Pow(1150, random.NextDouble()), 0.3 + (9.7 * random.NextDouble()));
            }

            loudest = Math.Max(loudest, Math.Abs(filter.Step((2 * random.NextSingle()) - 1)));
        }

        Assert.InRange(loudest, 0.5, 20);
    }

    [Fact]
    public void Flat_bands_pass_their_input_unchanged()
    {
        (Bands bands, double[] u) = (new(), Signals.Noise(3000));
        bands.Tune(0, 44_100);
        Assert.Equal(u, Signals.Run(bands, u, bySteps: true));
    }

    [Fact]
    public void A_refused_value_is_named_and_changes_nothing()
    {
        (Monitor monitor, Echo echo) = (new(), new());
        Assert.Contains("mains = 250, but must be below half the sample rate, 250.", Refusal(() => monitor.Mains = 250));
        Assert.Contains("40 must be below half the sample rate, 30.", Refusal(() => monitor.Tune(10, 60)));
        Assert.Contains("D = 7.5, but must be a whole number of frames, such as 8.", Refusal(() => echo.D = 7.5));
        Assert.False(monitor.TryTune(-50, 500));
        Assert.Equal((50, 500, 3), (monitor.Mains, monitor.Fs, echo.D));

        static string Refusal(Action tune) => Assert.Throws<ArgumentOutOfRangeException>(tune).Message;
    }

    [Fact]
    public void Tuning_a_delay_keeps_the_past_and_so_does_resuming()
    {
        (Echo echo, Echo resumed, double[] u) = (new(), new(), Signals.Noise(2000));
        double[] y = new double[u.Length], expected = new double[u.Length];
        for (int start = 0; start < u.Length; start += 50)
        {
            int delay = 1 + (start * 7 / 50 % 100);
            echo.D = delay;
            echo.Process(u.AsSpan(start, 50), y.AsSpan(start, 50));
            for (int k = start; k < start + 50; k++)
            {
                expected[k] = u[k] + (k < delay ? 0 : 0.5 * expected[k - delay]);
            }
        }

        resumed.D = echo.D;
        resumed.Resume(u.AsSpan(^Echo.HistoryLength), y.AsSpan(^Echo.HistoryLength));
        Assert.Equal(expected, y);
        Assert.Equal(Signals.Run(echo, u), Signals.Run(resumed, u));
    }

    [Fact]
    public void Tuning_and_the_response_allocate_nothing()
    {
        (Monitor monitor, Echo echo) = (new(), new());
        Use(50);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Use(60);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Use(double value) => _ = (monitor.TryTune(value, 10 * value), echo.TryTune(value), monitor.FrequencyResponse(value));
    }

    [Fact]
    public void Each_channel_has_its_own_delay_and_response()
    {
        Echoes bank = new();
        bank.TuneChannel(1, 20);
        double[] y = [1, 1, .. new double[198]];
        bank.Process(y, y);

        Assert.Equal((0.5, 0.0, 0.5, 0.25), (y[2 * 50], y[2 * 20], y[(2 * 20) + 1], y[(2 * 40) + 1]));
        Assert.Equal(1 / 1.5, bank.FrequencyResponse(1, 1 / 40.0, 0, 0).Real, 1e-14);
        Assert.Equal(1 / 1.5, bank.FrequencyResponse(1 / 100.0).Real, 1e-14);
        Assert.Throws<ArgumentOutOfRangeException>(() => bank.FrequencyResponse(2, 0, 0, 0));
    }

    [Fact]
    public void The_response_is_infinite_at_a_pole_and_refuses_what_is_no_frequency_or_signal()
    {
        Integrator integrator = default;
        Assert.Equal(new Complex(double.PositiveInfinity, 0), integrator.FrequencyResponse(0));
        Assert.Equal(0.5, integrator.FrequencyResponse(0.5).Real, 1e-15);
        Assert.Equal(
            "hertz", Assert.Throws<ArgumentOutOfRangeException>(() => integrator.FrequencyResponse(double.NaN)).ParamName);
        Assert.Equal("output", Assert.Throws<ArgumentOutOfRangeException>(() => integrator.FrequencyResponse(1, 1, 0)).ParamName);
        Assert.Equal("input", Assert.Throws<ArgumentOutOfRangeException>(() => integrator.FrequencyResponse(1, 0, -1)).ParamName);
    }

    [TransferFunction("lowpass(f, q)", Parameters = "f = 1000; q = 0.7071", SampleRate = 48_000, SampleType = SampleType.Single)]
    private partial struct Lowpass;

    [TransferFunction("butter(2, f)", Parameters = "f = 1000", SampleRate = 48_000)]
    private sealed partial class Steep;

    [TransferFunction("lowshelf(80, 0.7, g) peak(30, 4, g) highshelf(9000, 0.7, g)", Parameters = "g = 3; fs = 48000",
        Constants = "Ts = 1/fs", SampleType = SampleType.Single)]
    private sealed partial class Bands;

    [TransferFunction("notch(mains, 30) butter(4, [0.5, 40], bandpass)", Parameters = "mains = 50; fs = 500",
        Constants = "Ts = 1/fs")]
    private sealed partial class Monitor;

    [DifferenceEquations("y[k] = x[k] + 0.5 y[k-D]", Inputs = "x", Parameters = "D = 3 in [1, 100]")]
    private sealed partial class Echo;

    [TransferFunction("1/(1 - 0.5 z^-D)", Parameters = "D = 50 in [1, 100]", Channels = 2)]
    private sealed partial class Echoes;

    [TransferFunction("z/(z - 1)")]
    private partial struct Integrator;
}
