using MathNet.Numerics.LinearAlgebra;
using static ArmaGen.Generator.Tests.Scale.SmallStackRun;

namespace ArmaGen.Generator.Tests.Scale;

/// <summary>Large systems give short code that the JIT optimises, run on a small stack, and are right.</summary>
public class LargeSystemTests
{
    [Fact]
    public void A_heat_rod_with_a_tunable_conductance_is_sampled_from_tables()
    {
        const int Cells = 62;
        string a = Text(Cells, Cells, (i, j) => i == j ? -2 : Math.Abs(i - j) == 1 ? 1 : 0);
        SmallStackRun run = new($"""
            StateSpace("k * {a}", "k * {Text(Cells, 1, (i, _) => i == 0 ? 1 : 0)}", "{Text(1, Cells, (_, j) => j == 9 ? 1 : 0)}",
                Parameters = "k = 40", Discretization = Discretization.ZeroOrderHold, SampleTime = 0.01)
            """);

        // The modes are sines, and the steady profile is a straight line.
        AssertSound(run, 1e-11, 1 - (10.0 / (Cells + 1)), k => Enumerable.Range(1, Cells).Sum(mode =>
        {
            double angle = mode * Math.PI / (Cells + 1), rate = 2 - (2 * Math.Cos(angle));
            return 2 * Math.Sin(angle) * Math.Sin(10 * angle) / (Cells + 1) / rate * (1 - Math.Exp(-rate * 0.4 * Detuning * k));
        }));
        Assert.InRange(run.Build.Source("S").Length, 0, 600_000);
    }

    [Theory]
    [InlineData("")]
    [InlineData(""", Parameters = "g = 0.8", Channels = 2""")]
    public void A_mixer_of_a_thousand_inputs_runs_on_a_small_stack(string options)
    {
        const int Inputs = 1000;
        string weights = (options.Length > 0 ? "g * " : "") + Text(1, Inputs, (_, j) => j + 1);
        SmallStackRun run = new($"""ArmaSystem("z - 0.5", "z * {weights}", SampleType = SampleType.Single{options})""");

        double settled = Inputs * (Inputs + 1);
        AssertSound(run, 1e-5, settled, k => settled * (1 - Math.Pow(0.5, k + 1)));
    }

    [Theory]
    [InlineData(48, "")]
    [InlineData(20, ", Channels = 16")]
    public void A_dense_tunable_model_is_optimised(int states, string options)
    {
        Random random = new(states);
        Matrix<double> whole = CreateMatrix.Dense(states, states, (_, _) => (double)random.Next(-99, 100));
        SmallStackRun run = new($"""
            StateSpace("g * {Text(states, states, (i, j) => (int)whole[i, j])} / 1000", "ones({states}, 1)", "ones(1, {states})",
                Parameters = "g = 1"{options})
            """);

        Matrix<double> a = Detuning / 1000 * whole;
        List<Vector<double>> x = [CreateVector.Dense<double>(states)];
        while (x.Count < Frames)
        {
            x.Add((a * x[^1]) + 1);
        }

        AssertSound(run, 1e-12, x[^1].Sum(), k => x[k].Sum());
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(25, false)]
    public void A_stiff_cantilever_follows_its_modes(int elements, bool withMassMatrix)
    {
        Cantilever beam = new(elements, stiffnessDamping: 1e-4);
        SmallStackRun run = new(beam.Attribute(withMassMatrix));

        double[] expected = beam.StepResponse(Frames);
        AssertSound(run, 1e-7, Cantilever.StaticDeflection, k => expected[k]);
    }

    private static void AssertSound(SmallStackRun run, double tolerance, double settled, Func<int, double> stepResponse)
    {
        double[] expected = [.. Enumerable.Range(0, Frames).Select(stepResponse)];
        tolerance *= expected.Max(Math.Abs);
        Assert.Equal(expected, run.StepResponse, (x, y) => Math.Abs(x - y) <= tolerance);
        Assert.Equal(settled, run.Settled, tolerance);
        Assert.Contains(run.Compiled, method => method.Contains("S:Step(") && method.Contains("FullOpts"));
        Assert.DoesNotContain(run.Compiled, method => method.Contains("MinOpts") && !method.Contains(".cctor"));
    }

    private static string Text(int rows, int columns, Func<int, int, int> entry) => "[" + string.Join(
        "; ",
        Enumerable.Range(0, rows).Select(i => string.Join(", ", Enumerable.Range(0, columns).Select(j => entry(i, j))))) + "]";
}
