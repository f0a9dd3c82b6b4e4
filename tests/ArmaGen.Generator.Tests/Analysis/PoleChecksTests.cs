using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Tests.Analysis.Equations;

namespace ArmaGen.Generator.Tests.Analysis;

public class PoleChecksTests
{
    [Theory]
    [InlineData("z + 3", "the pole -3 lies outside")]
    [InlineData("z^2 - 2z + 2", "the poles 1 ± 1i, of modulus 1.4142, lie outside")]
    [InlineData("z - 1 - 1e-30", "the pole 1 + 1e-30 lies outside")]
    [InlineData("z^60000 - 1.01", "the pole 1.00000017 lies outside")]
    [InlineData("z^1000 - 0.6 z - 0.5", "the pole 1.000095")]
    [InlineData("z^5000 (z^2 - z + 0.81) - 0.2", "of modulus 1.0000")]
    [InlineData("z^4 - 3.7948 z^3 + 5.4052 z^2 - 3.4247 z + 0.8144", "1.0057")]
    [InlineData("z^4 - 3.7948 z^3 + 5.4052 z^2 - 3.4247 z + 0.8144", "give more digits, or declare it as [SecondOrderSections]")]
    public void The_warning_gives_the_pole(string a, string expected)
    {
        Finding finding = Assert.Single(Model(a, "1").Findings());
        Assert.Equal(Rule.Unstable, finding.Rule);
        Assert.Contains(expected, finding.Message);
    }

    [Fact]
    public void The_warning_points_at_the_equations_of_the_outermost_pole() => Assert.Equal(
        new Place("a", 10, 18), Assert.Single(Model("[z - 2, 0, 0; 1, z, 3; 0, 3, z]", "[1; 0; 0]").Findings()).Place);

    [Theory]
    [InlineData("(z - 2)(z - 0.5)", "z - 2", "HiddenUnstablePole")]
    [InlineData("(z - 2)(z - 0.5)", "z - 2.00000000000000000000000000000000000001", "Unstable")]
    [InlineData("(z - 2)^2", "z - 2", "Unstable")]
    [InlineData("(z - 2)(z - 0.5)", "z - 0.5", "Unstable")]
    [InlineData("(z - 2)(z - 3)", "z - 2", "Unstable HiddenUnstablePole")]
    [InlineData("[z - 0.5, 0; -z + 2, z - 2]", "[1; 0]", "HiddenUnstablePole")]
    [InlineData("[z - 2, 0; 0, z - 2]", "[1; 1]", "Unstable")]
    [InlineData("[z - 2, 0; 0, z - 2]", "[z - 2; 1]", "Unstable")]
    [InlineData("[z - 1.25, -0.75; -0.75, z - 1.25]", "[1; -1]", "HiddenUnstablePole")]
    [InlineData("[z - 1.25, -0.75; -0.75, z - 1.25]", "[1, 1; -1, 0]", "Unstable")]
    [InlineData("z - 1", "z - 1", "")]
    public void A_pole_is_hidden_only_if_no_transfer_function_has_it(string a, string b, string expected)
    {
        SystemModel exact = Model(a, b);
        Assert.Equal(expected, Rules(exact));
        Assert.Equal(expected, Rules(Irrational(exact)));
    }

    [Fact]
    public void A_pole_that_no_output_sees_is_hidden() =>
        Assert.Equal("HiddenUnstablePole", Rules(Model("[z - 0.5, 0; 1, z - 2]", "[1; 0]") with { Outputs = [0] }));

    [Theory]
    [InlineData("z - 0.5", "[1, 0]", "u2")]
    [InlineData("z - 0.5", "0", "u1")]
    [InlineData("[z, 0; 0, z]", "[1; 0]", "y2")]
    [InlineData("[z, 0; 1, z]", "[z; 1]", "y2")]
    [InlineData("[z, 0; 1, z]", "[z; 1 + z^-60000]", "")]
    [InlineData("[z, 0; 1, z]", "[z; 1 + 1e-60]", "")]
    [InlineData("[z, 0.5; 0.5, z]", "[z; 0.5]", "y2")]
    public void A_signal_that_does_nothing_is_named_even_where_a_cancellation_is_why(string a, string b, string expected)
    {
        SystemModel exact = Model(a, b);
        Assert.All([exact, Irrational(exact)], model =>
            Assert.Equal(expected, string.Concat(model.Findings().Select(finding => finding.Message.Split('\'')[1]))));
    }

    [Fact]
    public void A_gain_whose_default_is_zero_still_has_an_effect()
    {
        Coefficient gain = new ExpressionGraph().AddParameter("gain", 0);
        Assert.Empty(Model(Parse("z - 0.5"), new(1, 1, (_, _) => Ring.Monomial(gain))).Findings());
    }

    private static string Rules(SystemModel model) => string.Join(' ', model.Findings().Select(finding => finding.Rule));

    private static SystemModel Irrational(SystemModel model)
    {
        static Laurent<Coefficient> Scale(Laurent<Coefficient> entry) => Ring.Scale(CoefficientFunctions.Pi, entry);
        return model with { A = model.A.Map(Scale), B = model.B.Map(Scale) };
    }
}
