using System.Numerics;
using System.Text.Json;
using ArmaGen.Tests;
using CsCheck;
using static System.FormattableString;
using static ArmaGen.Generator.Tests.Filters.Compiled;

namespace ArmaGen.Generator.Tests.Filters;

/// <summary>Filters by name, against scipy's and against their definitions.</summary>
public class DesignTests
{
    private const double Rate = 48_000;

    private static readonly Gen<(int Order, double Low, double High, int Band)> Designs =
        Gen.Select(Gen.Int[1, 12], Gen.Int[50, 4000], Gen.Int[110, 500], Gen.Int[0, 3])
            .Select((order, low, percent, band) => (order, (double)low, low * percent / 100.0, band));

    [Theory]
    [InlineData("Double", 1e-9, false)]
    [InlineData("Double", 1e-9, true)]
    [InlineData("Single", 2e-5, false)]
    [InlineData("Single", 2e-5, true)]
    public void Each_published_case_holds(string type, double share, bool isTuned)
    {
        JsonElement[] cases = [.. Cases.All("designs").Where(item => !isTuned || !item.Text("text").Contains("firwin"))];
        string rate =
            isTuned ? "Parameters = \"f = 700; g = 1000; fs = 44100\", Constants = \"Ts = 1/fs\"" : "SampleRate = 48000";
        dynamic[] systems = All(cases.Select(item => item.Text("text"))
            .Select(text => isTuned ? text.Replace("3000", "f").Replace("7500.0", "g") : text)
            .Select(text => $"TransferFunction(\"{text}\", {rate}, SampleType = SampleType.{type})"));

        foreach ((JsonElement item, object system) in cases.Zip(systems))
        {
            if (isTuned)
            {
                ((dynamic)system).Tune(3000.0, 7500.0, Rate);
            }

            double[][] points = item.GetProperty("response").Deserialize<double[][]>()!;
            AssertNear(item.GetProperty("impulse").Deserialize<double[]>()!, Impulse(system, 48), share, item.Text("text"));
            Assert.All(
                points, point => Assert.InRange((At(system, point[0]) - new Complex(point[1], point[2])).Magnitude, 0, share));
        }
    }

    [Fact]
    public void Butterworth_is_maximally_flat() => HoldsFor("butter({0}, {1})", (n, x) => 1 / (1 + Math.Pow(x, 2 * n)));

    [Fact]
    public void Chebyshev_ripples_in_its_pass_band() =>
        HoldsFor("cheby1({0}, 0.7, {1})", (n, x) => 1 / (1 + ((Math.Pow(10, 0.07) - 1) * Math.Pow(Chebyshev(n, x), 2))));

    [Fact]
    public void The_inverse_ripples_in_its_stop_band() =>
        HoldsFor("cheby2({0}, 50, {1})", (n, x) => 1 / (1 + ((1e5 - 1) / Math.Pow(Chebyshev(n, 1 / x), 2))));

    [Fact]
    public void Bessel_has_its_polynomial_and_the_asymptotes_of_Butterworth() => HoldsFor("bessel({0}, {1})", (n, x) =>
    {
        double constant = Enumerable.Range(1, n).Aggregate(1.0, (product, k) => product * ((2 * k) - 1));
        Complex s = new(0, x * Math.Pow(constant, 1.0 / n));
        (Complex before, Complex now) = (1, s + 1);
        for (int k = 2; k <= n; k++)
        {
            (before, now) = (now, (((2 * k) - 1) * now) + (s * s * before));
        }

        return Math.Pow(constant / now.Magnitude, 2);
    });

    [Fact]
    public void An_elliptic_filter_reaches_its_ripple_and_its_attenuation_equally_often() => Gen.Int[2, 9].Sample(
        order =>
        {
            object system = One($"TransferFunction(\"ellip({order}, 0.5, 70, 2000)\", SampleRate = 48000)");
            double[] Decibels(double from, double to) => [.. Enumerable.Range(0, 20_001)
                .Select(k => 20 * Math.Log10(At(system, from * Math.Pow(to / from, k / 20_000.0)).Magnitude))];
            double[] passed = Decibels(1, 2000), stopped = [.. Decibels(2000, 23_999.9).SkipWhile(gain => gain > -70)];
            double[] Peaks(double[] gains) =>
                [.. gains.Skip(1).SkipLast(1).Where((gain, k) => gain > gains[k] && gain >= gains[k + 2])];

            Assert.Equal(-0.5, passed.Min(), 1e-9);
            Assert.Equal((order / 2, (order - 1) / 2), (Peaks(passed).Length, Peaks(stopped).Length));
            Assert.All(Peaks(passed), gain => Assert.Equal(0, gain, 1e-3));
            Assert.All(Peaks(stopped).Append(stopped.Max()), gain => Assert.InRange(gain, -70.02, -70 + 1e-9));
        },
        seed: "0000000016a1",
        iter: 5,
        threads: 1);

    [Fact]
    public void The_halves_of_a_crossover_add_up_to_an_all_pass() => Gen.Select(Gen.Int[1, 8], Gen.Int[30, 15_000]).Sample(
        (half, hertz) =>
        {
            string text = $"linkwitz({2 * half}, f) + (-1)^{half} linkwitz({2 * half}, f, highpass)";
            dynamic sum = One($"TransferFunction(\"{text}\", Parameters = \"f = 1000\", SampleRate = 48000)");
            sum.F = (double)hertz;
            Assert.All(
                Enumerable.Range(0, 25), k => Assert.Equal(1, At((object)sum, 24_000 * Math.Pow(0.7, k)).Magnitude, 1e-10));
        },
        seed: "0000000016a1",
        iter: 5,
        threads: 1);

    [Theory]
    [InlineData("butter(64, f)", -3.0103)]
    [InlineData("cheby1(64, 1, f, 'highpass')", -1)]
    [InlineData("cheby2(63, 90, f)", -90)]
    [InlineData("ellip(24, 0.1, 160, [f, 3 f], bandstop)", -0.1)]
    [InlineData("butter(64, [f, 3 f], bandpass)", -3.0103)]
    public void High_orders_keep_the_gain_at_their_edge_as_they_run(string text, double decibels)
    {
        foreach (object system in All(((string[])["Constants", "Parameters"])
            .Select(option => $"TransferFunction(\"{text}\", {option} = \"f = 3000\", SampleRate = 48000)")))
        {
            double[] tone = [.. Enumerable.Range(0, 1 << 16).Select(k => Math.Cos(2 * Math.PI * (k % 16) / 16))];
            double[] wave = Enumerable.Range(0, text.StartsWith('b') ? 1 : 24).Select(_ => Run(system, tone)).ToArray()[^1];
            Assert.Equal(decibels, 20 * Math.Log10(At(system, 3000).Magnitude), 1e-4);
            Assert.Equal(decibels, 10 * Math.Log10(wave[^16..].Sum(value => value * value) / 8), 1e-3);
        }
    }

    [Theory]
    [InlineData("lowshelf(f, q, g)", 1)]
    [InlineData("highshelf(f, q, g) peak(f, q, g) allpass(f, q)", 3)]
    [InlineData("ellip(4, 1, 60, [f, 2 f], bandstop)", 4)]
    public void A_tunable_section_takes_at_most_seven_products(string text, int sections)
    {
        string source = Build.Of($$"""
            [TransferFunction("{{text}}", Parameters = "f = 100; q = 1; g = 3", SampleRate = 1000)] partial class S { }
            """).Source("S");
        string step = source[source.IndexOf("double Step(", StringComparison.Ordinal)..];

        step = step[..step.IndexOf("return", StringComparison.Ordinal)];
        Assert.InRange(step.Split([" * ", "MultiplyAdd"], StringSplitOptions.None).Length - 1, 4 * sections, 7 * sections);
    }

    [Fact]
    public void The_hover_names_each_design_with_the_gain_at_its_corners()
    {
        string source = Build.Of("""
            [TransferFunction("notch(mains, 30) butter(4, [0.5, 40], bandpass) peak(10, 1, 6) firwin(101, 100)",
                Parameters = "mains = 50", SampleRate = 500)] partial class S { }
            """).Source("S");

        Assert.Contains("notch(mains, 30): notch, -∞ dB at 50 Hz.", source);
        Assert.Contains("Butterworth band-pass of order 4, -3.01 dB at 0.5 Hz and -3.01 dB at 40 Hz.", source);
        Assert.Contains("peak(10, 1, 6): peak, 6 dB at 10 Hz.", source);
        Assert.Contains("windowed-sinc low-pass of 101 taps, -6.0", source);
    }

    private static double Chebyshev(int order, double x) => Complex.Cos(order * Complex.Acos(x)).Real;

    // The squared gain, as a function of the order and of the prototype's frequency. Every other design is tuned to its edges.
    private static void HoldsFor(string call, Func<int, double, double> squaredGain) => Designs.Array[6].Sample(
        designs =>
        {
            string[] bands = ["low, lowpass", "low, highpass", "[low, high], bandpass", "[low, high], bandstop"];
            dynamic[] systems = All(designs.Select((design, n) =>
                $"TransferFunction(\"{string.Format(null, call, design.Order, bands[design.Band])}\", SampleRate = 48000, "
                    + (n % 2 == 0
                    ? Invariant($"Constants = \"low = {design.Low}; high = {design.High}\")")
                    : "Parameters = \"low = 500; high = 3000\")")));
            foreach ((int n, (int order, double low, double high, int band)) in designs.Index())
            {
                if (n % 2 == 1)
                {
                    systems[n].Tune(low, high);
                }

                foreach (double hertz in Enumerable.Range(0, 60).Select(k => 23_000 * Math.Pow(0.89, k)).Append(low))
                {
                    (double w, double a, double b) = (Warped(hertz), Warped(low), Warped(high));
                    double x = Math.Abs(band < 2 ? w / a : ((w * w) - (a * b)) / (w * (b - a)));
                    Assert.Equal(
                        Math.Sqrt(squaredGain(order, band % 2 == 0 ? x : 1 / x)), At((object)systems[n], hertz).Magnitude, 1e-8);
                }
            }

            static double Warped(double hertz) => Math.Tan(Math.PI * hertz / Rate);
        },
        seed: "0000000016a1",
        iter: 1,
        threads: 1);
}
