using System.Text.Json;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Tests.Modeling;
using ArmaGen.Tests;

namespace ArmaGen.Generator.Tests.Analysis;

public class DeclaredPolesTests
{
    [Theory]
    [InlineData("1 / (s^2 - 9.81)", "Unstable", "Unstable")]
    [InlineData("(s - 1) / ((s - 1)(s + 2))", "Unstable", "HiddenUnstablePole")]
    [InlineData("1 / (s^3 (s^2 + 4)^2)", "Marginal", "")]
    [InlineData("1e21 / ((s + 1)(s + 1e3)(s + 1e6)(s + 1e12))", "Stable", "")]
    [InlineData("1 / (s + 0.001 pi)^12", "Stable", "")]
    public void Sampling_keeps_each_pole_on_its_side(string transfer, string stability, string warnings)
    {
        foreach (Discretization method in (Discretization[])[Discretization.ZeroOrderHold, Discretization.Tustin])
        {
            SystemModel model = Declare.Transfer(transfer).Sampled(method, 0.01).Lower();
            Assert.Equal(stability, model.Analyze().Stability.ToString());
            Assert.Equal(warnings, string.Concat(model.Findings().Select(finding => finding.Rule)));
        }
    }

    [Fact]
    public void A_butterworth_filter_is_stable_in_full_and_unstable_as_numpy_prints_it()
    {
        static SystemModel Filter(string paste) =>
            Declare.Filter("1", paste[paste.IndexOf("\na =", StringComparison.Ordinal)..]).Lower();
        JsonElement model = Cases.Named("models", "butterworth-8");

        Assert.Equal(0.9898, Filter(model.GetProperty("paste")[0].Text("text")).Analyze().LargestModulus!.Value, 5e-5);
        Finding finding = Assert.Single(Filter(model.Text("lossyPaste")).Findings());
        Assert.Equal(Rule.Unstable, finding.Rule);
        Assert.Equal(1.0002, Filter(model.Text("lossyPaste")).Analyze().LargestModulus!.Value, 5e-5);
    }

    [Fact]
    public void The_doc_comment_of_a_tunable_system_says_that_it_speaks_of_the_defaults() => Assert.StartsWith(
        "At the parameters' defaults, stable",
        PoleText.Lines(Declare.Transfer("1 / (z - p)").With("Parameters", "p = 0.5").Lower().Analyze()).First());
}
