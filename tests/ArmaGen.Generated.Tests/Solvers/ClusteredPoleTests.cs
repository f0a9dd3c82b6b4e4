#pragma warning disable ARMA101, ARMA102

namespace ArmaGen.Generated.Tests.Solvers;

/// <summary>The static solvers on equal lags in series, whose multiplied-out recurrence is useless in doubles.</summary>
public partial class ClusteredPoleTests
{
    private const int Frames = 6000;

    public delegate void Solver(ReadOnlySpan<double> u, Span<double> y);

    public static TheoryData<Solver, int, double> Forward => new()
    {
        { Eight.SolveForward, 8, 0.99 },
        { Twenty.SolveForward, 20, 0.99 },
        { Alternating.SolveForward, 8, -0.99 },
        { Irrational.SolveForward, 8, Math.Exp(-0.01) },
    };

    [Theory]
    [MemberData(nameof(Forward))]
    public void The_forward_solution_is_that_of_the_cascade(Solver solve, int order, double pole)
    {
        double[] u = [.. Enumerable.Range(0, Frames).Select(k => k < order ? 0 : Math.Pow(Math.Sign(pole), k))];
        double[] y = new double[Frames];

        solve(u, y);

        AssertClose(Cascade(u, order, pole), y, 1e-12);
        Assert.Equal(1, Math.Abs(y[^1]), 1e-8);
    }

    [Fact]
    public void The_backward_solution_of_the_mirror_image_is_the_cascade_reversed()
    {
        double[] u = [.. Enumerable.Range(0, Frames).Select(k => k < Frames - 8 ? 1.0 : 0)], y = new double[Frames];

        Mirror.SolveBackward(u, y);

        AssertClose([.. Cascade([.. u.Reverse()], 8, 0.99).Reverse()], y, 1e-12);
    }

    [Fact]
    public void Channels_of_floats_with_a_constant_term_go_their_own_ways()
    {
        float[] u = [.. Enumerable.Range(0, 2 * Frames).Select(index => index % 2 == 0 ? 1f : -3f)], y = new float[2 * Frames];

        Bank.SolveForward(u, y);

        Assert.Equal([3, -1], y[^2..]);
    }

    [Fact]
    public void A_NaN_reaches_no_earlier_frame()
    {
        double[] u = [.. Enumerable.Range(0, Frames).Select(k => k < 8 ? 0 : k == 5000 ? double.NaN : 1)], y = new double[Frames];

        Eight.SolveForward(u, y);

        AssertClose(Cascade(u[..5000], 8, 0.99), y[..5000], 1e-12);
        Assert.All(y[5000..], value => Assert.True(double.IsNaN(value)));
    }

    [Fact]
    public void An_equilibrium_that_no_precision_holds_is_refused_and_nothing_changes()
    {
        double[] u = [.. Enumerable.Repeat(0.7, 2000)], y = new double[u.Length];
        y.AsSpan(^8).Fill(0.7);

        Assert.Contains("Rounding errors swamp", Assert.Throws<ArgumentException>(() => Quick.SolveBackward(u, y)).Message);
        Assert.Equal(8, y.Count(value => value != 0));
    }

    private static double[] Cascade(double[] u, int order, double pole)
    {
        double[] y = [.. u];
        for (int lag = 0; lag < order; lag++)
        {
            for (int k = 0; k < y.Length; k++)
            {
                y[k] = ((1 - Math.Abs(pole)) * y[k]) + (k == 0 ? 0 : pole * y[k - 1]);
            }
        }

        return y;
    }

    private static void AssertClose(double[] expected, double[] actual, double tolerance) =>
        Assert.InRange(expected.Zip(actual, (x, y) => double.IsNaN(y) ? 1 : Math.Abs(x - y)).Max(), 0, tolerance);

    [ArmaSystem("(z - 0.99)^8", "(0.01 z)^8")]
    private sealed partial class Eight;

    [ArmaSystem("(z - 0.6)^8", "(0.4 z)^8")]
    private sealed partial class Quick;

    [ArmaSystem("(z - 0.99)^20", "(0.01 z)^20")]
    private sealed partial class Twenty;

    [ArmaSystem("(z + 0.99)^8", "(0.01 z)^8")]
    private sealed partial class Alternating;

    [ArmaSystem("(z - p)^8", "((1 - p) z)^8", Constants = "p = exp(-0.01)")]
    private sealed partial class Irrational;

    [ArmaSystem("(1 - 0.99 z)^8", "0.01^8")]
    private sealed partial class Mirror;

    [DifferenceEquations(
        "(1 - 0.99 z^-1)^6 y[k] = 0.01^6 (x[k] + 2)", Inputs = "x", Channels = 2, SampleType = SampleType.Single)]
    private sealed partial class Bank;
}
