using System.Globalization;
using System.Text.RegularExpressions;

namespace ArmaGen.Generator.Tests.Rules;

/// <summary>ARMA103: where it looks, what it advises, and what it leaves alone.</summary>
public partial class RoundingRuleTests
{
    private const string Float = ", SampleType = SampleType.Single";
    private const string Tustin = ", Discretization = Discretization.Tustin, SampleRate = 48000";
    private const string Bell = """TransferFunction("1 / (z^2 - z + 1 - d)", Parameters = "d = #" """;

    private const string Cookbook = """
        FilterCoefficients("[(1 - c)/2, 1 - c, (1 - c)/2]", "[1 + h, -2*c, 1 - h]",
            Parameters = "f = 1000 in [20, 20000]; q = 0.707 in [0.1, 20]",
            Constants = "w = 2 pi f/48000; c = cos(w); h = sin(w)/(2 q)"
        """;

    [Fact]
    public void It_names_the_worst_end_of_a_range_and_advises_narrowing_it()
    {
        string message = Warnings(Bell.Replace("#", "0.1 in [1e-6, 0.5]") + Float);

        Assert.Contains("at d = 1e-06", message);
        Assert.Contains("Use SampleType.Double, or narrow the parameters' ranges.", message);
        Assert.Empty(Warnings(Bell.Replace("#", "0.1 in [0.01, 0.5]") + Float));
    }

    [Fact]
    public void A_range_is_no_cure_where_the_default_fails() =>
        Assert.EndsWith("found. Use SampleType.Double.", Warnings(Bell.Replace("#", "1e-6") + Float));

    [Fact]
    public void Double_is_not_advised_to_a_system_in_double()
    {
        string message = Warnings("""TransferFunction("1 / (z^2 - z + 1 - 1e-9)" """);

        Assert.Contains("In double", message);
        Assert.DoesNotContain("SampleType", message);
    }

    [Fact]
    public void A_product_is_advised_only_to_a_system_that_is_none()
    {
        const string options = """, Parameters = "p = 0.9 in [0.5, 0.9999]" """;

        Assert.Contains(
            "product of small factors",
            Warnings("""FilterCoefficients("(1 - p)^4", "[1, -4*p, 6*p^2, -4*p^3, p^4]" """ + options));
        Assert.Empty(Warnings("""TransferFunction("((1 - p) z / (z - p))^4" """ + options));
    }

    [Theory]
    [InlineData(Cookbook)]
    [InlineData(Cookbook + Float)]
    [InlineData("""TransferFunction("P + I/s + D s/(T s + 1)", Parameters = "P = 5; I = 2; D = 3; T = 1" """ + Tustin + Float)]
    [InlineData("""TransferFunction("1/s^2" """ + Tustin + Float)]
    [InlineData("""TransferFunction("1e-7 / (z - 0.9999999)" """ + Float)]
    [InlineData("""TransferFunction("1 / (z^10 - r) + 1 / (z^12 - 0.3 r z^5 - 0.6 r)", Parameters = "r = 0.98" """ + Float)]
    public void A_system_that_some_structure_suits_draws_none(string attribute) => Assert.Empty(Warnings(attribute));

    [Fact]
    public void A_tunable_low_pass_of_order_4_takes_no_more_products_than_two_biquads()
    {
        Build build = Build.Of($$"""
            [TransferFunction("w^4 / ((s^2 + 0.765 w s + w^2)(s^2 + 1.848 w s + w^2))",
                Parameters = "w = 6000 in [100, 100000]"{{Tustin}}{{Float}})]
            partial class S { }
            """);

        Assert.Empty(build.Diagnostics);
        Assert.InRange(int.Parse(Products().Match(build.Source("S")).Groups[1].Value, CultureInfo.InvariantCulture), 1, 10);
    }

    [GeneratedRegex(@"A frame takes (\d+) multiplications")]
    private static partial Regex Products();

    private static string Warnings(string attribute) => Build.Of($"[{attribute})] partial class S {{ }}").Messages();
}
