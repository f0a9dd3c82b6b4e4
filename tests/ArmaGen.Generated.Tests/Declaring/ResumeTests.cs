using ArmaGen.Generated.Tests.Contract;
using static ArmaGen.Discretization;

namespace ArmaGen.Generated.Tests.Declaring;

/// <summary><c>Resume</c> where the declaration hides no signal, but the structure that runs it does.</summary>
public partial class ResumeTests
{
    [Fact]
    public void A_tuned_spring_continues_the_free_motion_through_two_positions()
    {
        Spring spring = new() { W = 7, Ts = 0.02 };
        spring.Resume([0, 0], [Math.Cos(7 * -0.04), Math.Cos(7 * -0.02)]);
        Probe.AssertClose([.. Enumerable.Range(0, 99).Select(k => Math.Cos(7 * 0.02 * k))], Run(spring, new double[99]), 1e-13);
    }

    [Fact]
    public void A_shorter_history_is_the_newest_part()
    {
        // y = 3 r y[-1] + a³ u, with nothing before y[-1].
        Triple triple = new() { A = 0.5 };
        triple.Resume([], [4]);
        Assert.Equal(7, triple.Step(8), 1e-13);
    }

    [Fact]
    public void Part_of_a_frame_is_no_history() => Assert.Throws<ArgumentException>("pastU", () => new Column().Resume([1], []));

    [Fact]
    public void A_paused_spring_takes_the_last_position()
    {
        Spring spring = new() { Ts = 0 };
        spring.Resume([1, 2], [3, 4]);
        Assert.Equal(4, spring.Step(5));
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(1)]
    public void A_cascade_obeys_its_multiplied_out_equation_from_any_past(double a)
    {
        Triple triple = new() { A = a };
        double[] u = Noise(40, seed: 1), y = Noise(40, seed: 2);
        triple.Resume(u.AsSpan(0, 3), y.AsSpan(0, 3));
        double r = 1 - a;
        for (int k = 3; k < y.Length; k++)
        {
            y[k] = (3 * r * y[k - 1]) - (3 * r * r * y[k - 2]) + (r * r * r * y[k - 3]) + (a * a * a * u[k]);
        }

        Probe.AssertClose(y[3..], Run(triple, u[3..]), 1e-13);
    }

    [Fact]
    public void A_tunable_controller_resumes_as_the_fixed_one_does_from_any_past()
    {
        (Pid tuned, FixedPid same) = (new() { Kd = 0.3 }, new());
        tuned.Resume([1, -2], [5, 3]);
        same.Resume([1, -2], [5, 3]);
        Probe.AssertClose(Run(same, Noise(50, seed: 1)), Run(tuned, Noise(50, seed: 1)), 1e-12);
    }

    [Fact]
    public void A_recording_continues_through_dead_times_and_channels() =>
        AssertContinues(new Column(), new Column(), (system, u, y) => system.Resume(u, y), Column.HistoryLength);

    [Fact]
    public void A_recording_continues_through_a_cascade_that_looks_ahead() =>
        AssertContinues(new Predictor(), new Predictor(), (system, u, y) => system.Resume(u, y), Predictor.HistoryLength);

    [Fact]
    public void A_recording_continues_through_separate_entries() =>
        AssertContinues(new Drifting(), new Drifting(), (system, u, y) => system.Resume(u, y), Drifting.HistoryLength);

    [Fact]
    public void A_recording_continues_through_coupled_masses() =>
        AssertContinues(new Masses(), new Masses(), (system, u, y) => system.Resume(u, y), Masses.HistoryLength);

    [Fact]
    public void A_recording_continues_through_a_descriptor_system() =>
        AssertContinues(new Circuit(), new Circuit(), (system, u, y) => system.Resume(u, y), Circuit.HistoryLength);

    [Fact]
    public void Factored_sections_resume_as_accurately_as_the_declared_equation()
    {
        // The equation of order 7 magnifies the rounding of the samples some 100,000 times.
        AssertContinues(new Crowded(), new Crowded(), (system, u, y) => system.Resume(u, y), Crowded.HistoryLength, 1e-9);
    }

    private static void AssertContinues<T>(
        T original, T resumed, Action<T, double[], double[]> resume, int history, double tolerance = 1e-11)
        where T : ISimulator<double>
    {
        (int inputs, int outputs) = (original.InputCount * original.ChannelCount, original.OutputCount * original.ChannelCount);
        double[] u = Noise(100 * inputs, seed: 1), y = Run(original, u), next = Noise(100 * inputs, seed: 2);
        Run(resumed, next);
        resume(resumed, u[^((history + original.Lookahead) * inputs)..], y[^(history * outputs)..]);
        Probe.AssertClose(Run(original, next), Run(resumed, next), tolerance);
    }

    private static double[] Noise(int count, int seed)
    {
        Random random = new(seed);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
    }

    private static double[] Run(ISimulator<double> system, double[] u)
    {
        double[] y = new double[u.Length / system.InputCount * system.OutputCount];
        system.Process(u, y);
        return y;
    }

    [TransferFunction("w^2/(s^2 + w^2)", Parameters = "w = 10; Ts = 0.1", Discretization = ZeroOrderHold)]
    private partial struct Spring;

    [TransferFunction("(a/(1 - (1 - a) z^-1))^3", Parameters = "a = 0.1")]
    private sealed partial class Triple;

    [TransferFunction("2 + 1/s + Kd s/(0.1 s + 1)", Parameters = "Kd = 0", Discretization = Tustin, SampleTime = 0.05)]
    private sealed partial class Pid;

    [TransferFunction("2 + 1/s + 0.3 s/(0.1 s + 1)", Discretization = Tustin, SampleTime = 0.05)]
    private sealed partial class FixedPid;

    [TransferFunction(
        "[exp(-2.5 s)/(tau s + 1), 2/(s + 1)^2; 0, exp(-40 s)/(3 s + 1)]",
        Parameters = "tau = 4",
        Discretization = ZeroOrderHold,
        SampleTime = 1,
        Channels = 3)]
    private sealed partial class Column;

#pragma warning disable ARMA102 // The look-ahead is intended.
    [TransferFunction("(z^5 + 0.5)(z + 0.3)/((z - a)(z + 0.5)(z^2 + 0.4))", Parameters = "a = 0.7")]
    private sealed partial class Predictor;
#pragma warning restore ARMA102

    [TransferFunction("[1/(z - 1), (z + 0.2)/(z^2 - z + 0.5)]")]
    private sealed partial class Drifting;

    [TransferFunction(
        "0.6 (s + 0.45)/((s + 0.5)(0.6 s + 1)) + 2 (s^2 + 1.3 s + 1.8) exp(-s/2)/((s + 0.45)^2 (s^2 + 0.6 s + 0.45)(s + 1.35))",
        Discretization = ZeroOrderHold,
        SampleTime = 0.25)]
    private sealed partial class Crowded;

    [ArmaSystem("[2 s^2 + s + 3, -3; -3, s + 4]", "[1; 0]", Discretization = ZeroOrderHold, SampleTime = 0.1)]
    private sealed partial class Masses;

    [StateSpace("[0 1; 1 r]", "[0; -1]", E = "[1 0; 0 0]", Parameters = "r = 2", Discretization = Tustin, SampleTime = 0.1)]
    private sealed partial class Circuit;
}
