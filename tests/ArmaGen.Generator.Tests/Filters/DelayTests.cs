using System.Numerics;
using static ArmaGen.Generator.Tests.Filters.Compiled;

namespace ArmaGen.Generator.Tests.Filters;

/// <summary>What the sweep does not draw of delays: their sizes, their limits, and loops that they make unstable.</summary>
public class DelayTests
{
    [Theory]
    [InlineData("z^-D", "D = 5 in [0, 100]", "None", 100)]
    [InlineData("z^-D", "D = 5 in [0, 100]", "Linear", 100)]
    [InlineData("z^-D", "D = 5 in [0, 99.5]", "Cubic", 101)]
    [InlineData("z^-2 / (1 - 0.5 z^-D)", "D = 5 in [1, 30]", "None", 30)]
    [InlineData("z^-round(time fs)", "time = 0.1 in [0, 2]; fs = 8000 in [8000, 96000]", "None", 192_000)]
    [InlineData("1/(1 - 0.9 z^-round(fs/f))", "f = 99 in [20, fs/4]; fs = 8000 in [8000, 96000]", "None", 4800)]
    [InlineData("z^-(20 + 10 sin(phase))", "phase = 0", "Linear", 30)]
    [InlineData("z^-min(abs(round(D)), 7)", "D = 0", "None", 7)]
    public void The_order_and_the_history_are_those_of_the_longest_delay(
        string text, string range, string interpolation, int frames)
    {
        Type type = One($"TransferFunction(\"{text}\", Parameters = \"{range}\", Interpolation = Interpolation.{interpolation})")
            .GetType();
        Assert.Equal<object?>(
            [frames, frames], [type.GetField("Order")!.GetValue(null), type.GetField("HistoryLength")!.GetValue(null)]);
    }

    [Theory]
    [InlineData("Constants = \"D = 4194304\"")]
    [InlineData("Parameters = \"D = 4194304 in [1, 4194304]\"")]
    public void The_longest_delay_echoes_on_time_in_float(string option)
    {
        object system =
            One($"DifferenceEquations(\"y[k] = x[k] + 0.5 y[k-D]\", Inputs = \"x\", {option}, SampleType = SampleType.Single)");
        Assert.Equal([(0, 1), (4_194_304, 0.5)], Impulse(system, 4_200_000).Index().Where(frame => frame.Item != 0));
    }

    [Theory]
    [InlineData("Linear", new[] { 0, 0, 0.75, 0.25, 0 })]
    [InlineData("Cubic", new[] { 0, -7 / 128.0, 105 / 128.0, 35 / 128.0, -5 / 128.0 })]
    public void A_fixed_fraction_of_a_frame_is_interpolated(string interpolation, double[] taps) => Assert.All(
        All(((string[])[
            "TransferFunction(\"z^-2.25\"",
            "DifferenceEquations(\"y[k] = x[k - 2.25]\", Inputs = \"x\"",
            "TransferFunction(\"exp(-0.225 s)\", Discretization = Discretization.Tustin, SampleRate = 10"])
            .Select(start => $"{start}, Interpolation = Interpolation.{interpolation})")),
        system => Assert.Equal(taps, Impulse((object)system, 5)));

    [Theory]
    [InlineData("TransferFunction(\"1/z^D / (1 - 0.5 z^-D)\"")]
    [InlineData("TransferFunction(\"1/(z^D - 0.5)\"")]
    [InlineData("TransferFunction(\"2 z^D/(z^D - 0.5) - 2\"")]
    [InlineData("ArmaSystem(\"z^(D+1) - 0.5 z\", \"z\"")]
    [InlineData("DifferenceEquations(\"y[k+D] = 0.5 y[k] + x[k]\", Inputs = \"x\"")]
    [InlineData("DifferenceEquations(\"y[k+1] = 0.5 y[k+1-D] + x[k+1-D]\", Inputs = \"x\"")]
    public void A_comb_is_the_same_however_it_is_written(string start)
    {
        dynamic comb = One(start + ", Parameters = \"D = 1 in [1, 40]\")");
        comb.D = 3.0;
        Assert.Equal([0, 0, 0, 1, 0, 0, 0.5, 0, 0, 0.25], Impulse((object)comb, 10));
    }

    [Fact]
    public void A_held_dead_time_is_exact_as_it_and_the_sample_time_are_tuned()
    {
        dynamic system = One("""
            TransferFunction("exp(-L s) (s + 3)/(s + 1)", Parameters = "L = 1 in [0, 2]; Ts = 0.1 in [0.05, 0.5]",
                Discretization = Discretization.ZeroOrderHold)
            """);
        foreach ((double dead, double period) in (ValueTuple<double, double>[])[(0, 0.1), (0.3, 0.1), (0.37, 0.25), (2, 0.05)])
        {
            system.Reset();
            system.Tune(dead, period);
            AssertNear(
                Enumerable.Range(0, 60).Select(k => (k * period) - dead).Select(t => t < -1e-12 ? 0 : 3 - (2 * Math.Exp(-t))),
                Run((object)system, [.. Enumerable.Repeat(1.0, 60)]),
                1e-13);
        }
    }

    // y[k] = y[k-1] - g y[k-D] is stable just while g < 2 sin(π / (4 D - 2)), where a pair of poles crosses the circle.
    [Fact]
    public void Stability_follows_the_delay()
    {
        dynamic loop =
            One("""DifferenceEquations("y[k] = y[k-1] + 0.1 (r[k] - y[k-D])", Inputs = "r", Parameters = "D = 3 in [1, 60]")""");
        Assert.All(Enumerable.Range(1, 60), delay =>
            Assert.Equal(0.1 < 2 * Math.Sin(Math.PI / ((4 * delay) - 2)), (bool)loop.TryTune((double)delay)));
        Assert.Equal(16, (double)loop.D);
    }

    [Fact]
    public void A_network_of_tuned_lines_is_stable_while_its_gain_is_below_one()
    {
        dynamic network = One("""
            DifferenceEquations("[a[k]; b[k]; c[k]; d[k]] = g H [a[k-N]; b[k-N-7]; c[k-2N]; d[k-3N-1]] + ones(4, 1) x[k]",
                Inputs = "x", Outputs = "a", Parameters = "g = 0.8; N = 100 in [50, 900]",
                Constants = "H = [1 1 1 1; 1 -1 1 -1; 1 1 -1 -1; 1 -1 -1 1]/2")
            """);
        Assert.Equal((true, false), ((bool)network.TryTune(0.99, 333.0), (bool)network.TryTune(1.01, 333.0)));
    }

    [Fact]
    public void Two_running_means_that_are_multiplied_out_settle_too()
    {
        dynamic mean = Build.Of("""
            [DifferenceEquations("y[k] = 2 y[k-1] - y[k-2] + (x[k] - 2 x[k-N] + x[k-2N])/N^2", Inputs = "x",
                Parameters = "N = 4 in [1, 50]")] public partial class S { }
            """).Create<double>("S");
        mean.N = 10.0;
        mean.Settle(new[] { 3.0 });
        Assert.Equal(3, (double)mean.Step(3.0), 1e-13);
    }

    [Fact]
    public void A_running_mean_of_tuned_length_passes_a_constant()
    {
        dynamic mean =
            One("""DifferenceEquations("y[k] = y[k-1] + (x[k] - x[k-N])/N", Inputs = "x", Parameters = "N = 4 in [1, 50]")""");
        mean.N = 10.0;
        mean.Settle(new[] { 3.0 });
        Assert.Equal(3, (double)mean.Step(3.0), 1e-14);
        Assert.InRange((At((object)mean, 0) - Complex.One).Magnitude, 0, 1e-6);
    }
}
