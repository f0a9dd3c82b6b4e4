using static ArmaGen.Discretization;
using static ArmaGen.Generated.Tests.Parts.Signals;

namespace ArmaGen.Generated.Tests.Parts;

/// <summary>Products and sums that rounding would ruin if they were multiplied out. None may draw a warning.</summary>
public partial class CascadeTests
{
    private const string Combs = """
        1/(1 - 0.95 z^-1116) + 1/(1 - 0.95 z^-1188) + 1/(1 - 0.95 z^-1277) + 1/(1 - 0.95 z^-1356) + 1/(1 - 0.95 z^-1422)
        + 1/(1 - 0.95 z^-1491)
        """;

    public static TheoryData<bool> Calls => [false, true];

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_weighting_with_a_tunable_sample_time_passes_1_kHz_unchanged(bool bySteps)
    {
        double[] u = [.. Enumerable.Range(0, 88_200).Select(k => Math.Sin(2 * Math.PI * 1000 * k / 44_100))];
        double[] y = Run(new AWeighting { Ts = 1.0 / 44_100 }, u, bySteps)[44_100..];
        Assert.Equal(0, 10 * Math.Log10(2 * y.Average(value => value * value)), 0.01);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Six_held_lags_follow_their_closed_form(bool bySteps)
    {
        double[] expected =
        [
            .. Enumerable.Range(0, 96_000).Select(k => k / 1000.0)
                .Select(t => 2 * (1 - (Math.Exp(-t) * new[] { 5, 4, 3, 2, 1 }.Aggregate(1.0, (sum, n) => 1 + (t * sum / n))))),
        ];
        AssertClose(expected, Run(new SixLags { K = 2 }, Constant(96_000), bySteps), 2e-5);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Eight_lags_tuned_to_2_Hz_settle_at_1(bool bySteps) =>
        Assert.Equal(1, Run(new EightLags { W = 4 * Math.PI }, Constant(400_000), bySteps)[^1], 1e-10);

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_sum_of_combs_is_their_sum(bool bySteps)
    {
        double[] u = Noise(100_000), expected = new double[u.Length];
        foreach (int delay in new[] { 1116, 1188, 1277, 1356, 1422, 1491 })
        {
            double[] y = [.. u];
            for (int k = 0; k < u.Length; k++)
            {
                expected[k] += y[k] += k < delay ? 0 : 0.95 * y[k - delay];
            }
        }

        AssertClose(expected, Run(new SixCombs(), u, bySteps), 2e-6);
        AssertClose([.. expected.Zip(u, (wet, dry) => dry + (0.25 * wet))], Run(new Reverb { Wet = 0.25 }, u, bySteps), 2e-6);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_tiny_first_section_under_a_tunable_gain_is_not_flushed(bool bySteps) =>
        Assert.Equal(0.5, Run(new Rumble { K = 0.5 }, Constant(200_000), bySteps)[^1], 5e-5);

    [Theory]
    [MemberData(nameof(Calls))]
    public void An_equation_runs_in_the_factors_that_it_was_written_in(bool bySteps)
    {
        double p = Math.Exp(-2 * Math.PI * 5 / Rate);
        Assert.Equal(1, Run(new FourPoles { P = p }, Constant(100_000), bySteps)[^1], 1e-11);
        Assert.Equal(1, Run(new FourPolesAsMatrices { P = p }, Constant(100_000), bySteps)[^1], 1e-11);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void An_integrator_in_float_loses_no_small_input(bool bySteps)
    {
        // The ramp of 1/(s (s + 1)²) under a step.
        double[] expected =
            [.. Enumerable.Range(0, 100_000).Select(k => k / 1000.0).Select(t => t - 2 + ((t + 2) * Math.Exp(-t)))];
        AssertClose(expected, Run(new Drive(), Constant(100_000), bySteps), 2e-5);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_tunable_gain_leaves_fixed_coefficients_their_sections(bool bySteps) =>
        Assert.Equal(3, Run(new Crowded { K = 3 }, Constant(20_000), bySteps)[^1], 1e-10);

    [TransferFunction(
        "g s^4/((s + w4)^2 (s + w3) (s + w2) (s + w1)^2)",
        Parameters = "Ts = 1/48000",
        Constants = "w1 = 2*pi*20.598997; w2 = 2*pi*107.65265; w3 = 2*pi*737.86223; w4 = 2*pi*12194.217; g = w4^2*10^(1.9997/20)",
        Discretization = Tustin,
        SampleType = SampleType.Single)]
    private sealed partial class AWeighting;

    [TransferFunction(
        "K/(s+1)^6", Parameters = "K = 1", Discretization = ZeroOrderHold, SampleTime = 0.001, SampleType = SampleType.Single)]
    private sealed partial class SixLags;

    [TransferFunction("w^8/(s+w)^8", Parameters = "w = 2 pi * 1000", Discretization = Tustin, SampleRate = Rate)]
    private sealed partial class EightLags;

    [TransferFunction(Combs, SampleType = SampleType.Single)]
    private sealed partial class SixCombs;

    [TransferFunction($"1 + wet ({Combs})", Parameters = "wet = 0.1", SampleType = SampleType.Single)]
    private sealed partial class Reverb;

    // A Butterworth filter of order 12 at 20 Hz as scipy lays it out, with all of its gain of 2.5e-35 in the first section.
    [SecondOrderSections(
        """
        [g, 2*g, g, 1, b/a1, c1/a1; 1, 2, 1, 1, b/a2, c2/a2; 1, 2, 1, 1, b/a3, c3/a3;
        1, 2, 1, 1, b/a4, c4/a4; 1, 2, 1, 1, b/a5, c5/a5; 1, 2, 1, 1, b/a6, c6/a6]
        """,
        Gain = "K",
        Parameters = "K = 1",
        Constants = """
            t = tan(pi*20/48000); b = 2 (t^2 - 1); e = 1 + t^2
            a1 = e + 2 t cos(pi/24); a2 = e + 2 t cos(3 pi/24); a3 = e + 2 t cos(5 pi/24)
            a4 = e + 2 t cos(7 pi/24); a5 = e + 2 t cos(9 pi/24); a6 = e + 2 t cos(11 pi/24)
            c1 = 2 e - a1; c2 = 2 e - a2; c3 = 2 e - a3; c4 = 2 e - a4; c5 = 2 e - a5; c6 = 2 e - a6
            g = t^12/(a1 a2 a3 a4 a5 a6)
            """,
        SampleType = SampleType.Single)]
    private sealed partial class Rumble;

    [DifferenceEquations("(1 - p z^-1)^4 y[k] = (1-p)^4 x[k]", Inputs = "x", Parameters = "p = 0.877")]
    private sealed partial class FourPoles;

    [ArmaSystem("(z - p)^4", "(1-p)^4", Parameters = "p = 0.877")]
    private sealed partial class FourPolesAsMatrices;

    [TransferFunction("1/(s (s + 1)^2)", Discretization = ZeroOrderHold, SampleTime = 0.001, SampleType = SampleType.Single)]
    private sealed partial class Drive;

    // (1 − 0.99 z⁻¹)⁶, multiplied out.
    [FilterCoefficients(
        "K * 1e-12", "[1, -5.94, 14.7015, -19.40598, 14.40894015, -5.7059402994, 0.941480149401]", Parameters = "K = 1")]
    private sealed partial class Crowded;
}
