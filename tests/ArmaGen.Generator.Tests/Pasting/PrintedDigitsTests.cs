using System.Globalization;
using System.Numerics;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Tests;
using static ArmaGen.Generator.Tests.Analysis.Equations;
using static ArmaGen.Generator.Tests.Modeling.Declare;

namespace ArmaGen.Generator.Tests.Pasting;

public class PrintedDigitsTests
{
    [Fact]
    public void A_lossy_paste_is_underlined_with_its_pole_radius_and_the_cure()
    {
        const string a = "[1 -3.7948 5.4052 -3.4247 0.8144]";
        Finding finding = Check(Filter("1", a))!;
        Assert.Equal(Rule.TooFewDigits, finding.Rule);
        Assert.Equal(new Place("a", 4, a.Length - 5), finding.Place);
        Assert.All(["4 decimals", "1.0057", "mat2str(x, 17)"], part => Assert.Contains(part, finding.Message));
    }

    // The designs are stable, so where the printed form is not, the printing did it.
    [Theory]
    [InlineData("F4")]
    [InlineData("G6")]
    [InlineData("F8")]
    public void Every_Butterworth_filter_that_printing_makes_unstable_is_warned_of(string format)
    {
        Declaration[] broken =
        [
            .. from order in new[] { 3, 4, 5, 6, 8, 10 }
               from cutoff in new[] { 0.002, 0.01, 0.03, 0.06, 0.97 }
               let filter = Filter("1", Print(Butterworth(order, cutoff), format))
               where filter.Lower().Analyze().Stability == Stability.Unstable
               select filter,
        ];
        Assert.NotEmpty(broken);
        Assert.All(broken, filter => Assert.True(Check(filter) is not null, filter.Find("a")!.Text));
    }

    [Theory]
    [InlineData(2, 0.05, "F4")]
    [InlineData(4, 0.2, "F4")]
    [InlineData(8, 0.4, "F4")]
    [InlineData(4, 0.025, "F8")]
    [InlineData(4, 0.025, "G17")]
    public void Enough_digits_are_no_warning(int order, double cutoff, string format) =>
        Assert.Null(Check(Filter("1", Print(Butterworth(order, cutoff), format))));

    [Fact]
    public void Any_attribute_is_checked()
    {
        // 0.70715² + 0.70715² > 1.
        Assert.Contains("it is stable, but", Check(States("[0.7071 -0.7071; 0.7071 0.7071]", "[1; 0]"))!.Message);

        // The denominator is 0.0001 at z = 1, and its three rounded coefficients can take 0.00015 from that.
        Assert.NotNull(Check(Transfer("1/(z^3 - 2.8744 z^2 + 2.7565 z - 0.8820)")));
        Assert.NotNull(Check(Equations("y[k] = 2.8744 y[k-1] - 2.7565 y[k-2] + 0.8820 y[k-3] + x[k]", "x")));
        Assert.Equal(
            "Constants", Check(Filter("1", "den").With("Constants", "den = [1 -2.8744 2.7565 -0.8820]"))!.Place.Argument);
        Assert.NotNull(Check(Filter("1", "1\t-2,8744\t2,7565\t-0,8820")));

        // A narrow low-pass whose rounding left an integrator.
        Assert.Contains("on the unit circle", Check(Sections("1.0000 2.0000 1.0000 1.0000 -1.9956 0.9956"))!.Message);
    }

    [Theory]
    [InlineData("1/(z^2 - 1.5 z + 0.7)")]
    [InlineData("1/(z^2 - 1.9956 z + 0.9956)")]
    [InlineData("(0.3679 z + 0.2642)/(z^2 - 1.3679 z + 0.3679)")]
    [InlineData("(0.1234 z + 0.2345)/(z^2 - 1.9980 z + 1.0000)")]
    [InlineData("(0.1234 z + 0.2345)/(z^2 - 1.9990 z + 1.0002)")]
    [InlineData("0.1234/(z^2 - 1.7052 z + 0.6052)")]
    [InlineData("0.1234/(z^2 - 2.1052 z + 1.1052)")]
    [InlineData("0.0001/(z - 0.9999) + 0.0001")]
    public void Exact_designs_and_intended_instability_are_no_warning(string text) => Assert.Null(Check(Transfer(text)));

    [Fact]
    public void A_continuous_integrator_is_no_warning() =>
        Assert.Null(Check(Transfer("1.234/(s (s^2 + 2.345 s + 3.456))").Sampled(Discretization.ZeroOrderHold, 0.001)));

    [Fact]
    public void The_published_K_weighting_is_no_warning() =>
        Assert.Null(Check(Sections(Cases.Named("models", "k-weighting").GetProperty("paste")[0].Text("text"))));

    private static Finding? Check(Declaration declaration)
    {
        List<Finding> findings = [];
        PrintedDigits.Report(declaration, declaration.Lower().Analyze(), findings);
        return findings.SingleOrDefault();
    }

    private static string Print(IEnumerable<double> values, string format) =>
        "[" + string.Join(" ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture))) + "]";

    // The cutoff is a share of half the sample rate.
    private static IEnumerable<double> Butterworth(int order, double cutoff)
    {
        Complex[] product = [1];
        for (int index = 0; index < order; index++)
        {
            double angle = Math.PI * (order + 1 + (2 * index)) / (2 * order);
            Complex s = Complex.FromPolarCoordinates(Math.Tan(Math.PI * cutoff / 2), angle);
            product = [.. product.Append(0).Zip(product.Prepend(0), (high, low) => high - (low * (1 + s) / (1 - s)))];
        }

        return product.Select(coefficient => coefficient.Real);
    }
}
