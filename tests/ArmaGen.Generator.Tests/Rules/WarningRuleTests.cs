using System.Globalization;
using System.Numerics;

namespace ArmaGen.Generator.Tests.Rules;

/// <summary>The warnings about a system, from the attribute to the span and the message that the user sees.</summary>
public class WarningRuleTests
{
    [Theory]
    [InlineData("""DifferenceEquations("a[k] = x[k]; {|ARMA101:b[k] = 1.25 b[k-1] + a[k]|}", Inputs = "x")""", "1.25")]
    [InlineData("""TransferFunction({|ARMA101:"1 / (z - 1.000000000001)"|})""", "outside the unit circle")]
    [InlineData("""DifferenceEquations("a[k] = x[k]; {|ARMA102:b[k] = x[k+3]|}", Inputs = "x")""", "b(k) needs x(k+3)")]
    [InlineData("""TransferFunction("1 / (z^2 - z + 0.999999)", SampleType = {|ARMA103:SampleType.Single|})""", "the peak")]
    [InlineData("""TransferFunction({|ARMA104:"(z - 2) / ((z - 2) (z - 0.5))"|})""", "2")]
    [InlineData("""TransferFunction("[1 / z, 0]", Inputs = "used, {|ARMA105:idle|}")""", "'idle'")]
    [InlineData("""TransferFunction("[1 / z; 0]", Outputs = "live, {|ARMA105:dead|}")""", "'dead'")]
    [InlineData("""FilterCoefficients("1", {|ARMA101:"[1 -{|ARMA106:3.7948 5.4052 -3.4247 0.8144|}]"|})""", "1.0057")]
    [InlineData("""ImpulseResponse({|ARMA107:"[0, 1, 0.5, 0.5]"|})""", "samples")]
    public void A_warning_has_its_place_and_does_not_stop_generation(string attribute, string message)
    {
        Build build = Expect.Diagnostics($"[{attribute}] partial class S {{ }}");

        Assert.Contains(message, build.Messages());
        Assert.DoesNotContain("placeholders", build.Source("S"));
    }

    [Fact]
    public void A_narrow_band_pass_that_was_multiplied_out_in_double_is_sent_to_sections()
    {
        // A Butterworth low-pass of order 5, moved to 49 to 51 Hz and sampled at 44 kHz by Tustin's method.
        (double low, double high) = (Math.Tan(Math.PI * 49 / 44_000), Math.Tan(Math.PI * 51 / 44_000));
        Complex[] a = [1];
        for (int n = 0; n < 10; n++)
        {
            Complex half = Complex.FromPolarCoordinates((high - low) / 2, Math.PI * (0.6 + (0.2 * (n / 2))));
            Complex s = half + ((n % 2 == 0 ? 1 : -1) * Complex.Sqrt((half * half) - (low * high)));
            a = [.. a.Append(0).Zip(a.Prepend(0), (same, delayed) => same - ((1 + s) / (1 - s) * delayed))];
        }

        string text = string.Join(", ", a.Select(coefficient => coefficient.Real.ToString(CultureInfo.InvariantCulture)));

        Assert.Contains("[SecondOrderSections]", Expect.Messages($$"""FilterCoefficients("1", {|ARMA101:"[{{text}}]"|})"""));
    }

    [Theory]
    [InlineData("""TransferFunction("1 / ((z - 1) (z^2 + 1))")""")]
    [InlineData("""TransferFunction("1 / (z^2 - 2 cos(1) z + 1)")""")]
    [InlineData("""DifferenceEquations("y[k+3] = x[k+3]", Inputs = "x")""")]
    [InlineData("""TransferFunction("0.1 / (z - 0.9)", SampleType = SampleType.Single)""")]
    [InlineData("""TransferFunction("1 / (z - 1)", SampleType = SampleType.Single)""")]
    [InlineData("""TransferFunction("(z - 0.9) / ((z - 0.9) (z - 0.5))")""")]
    [InlineData("""TransferFunction("[1 / z, 1e-300]")""")]
    [InlineData("""ArmaSystem("z - 0.5")""")]
    [InlineData("""FilterCoefficients("1", "[1 -1.1430 0.4128 0.0123]")""")]
    [InlineData("""ImpulseResponse("[0, 1, 0.5]")""")]
    public void A_near_miss_is_silent(string attribute) => Expect.Messages(attribute);
}
