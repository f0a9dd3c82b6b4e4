using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Surface;
using static ArmaGen.Generator.Tests.Modeling.Declare;

namespace ArmaGen.Generator.Tests.Modeling;

public class MistakeTests
{
    private const string Hold = "Discretization = Discretization.ZeroOrderHold";
    private const string Tustin = "Discretization = Discretization.Tustin";

    [Theory]
    [InlineData("""ArmaSystem("[z, {|ARMA002:1/(z + 1)|}; 0, 1]")""", "Entry (1, 2)")]
    [InlineData("""ArmaSystem("[z, 1; 0, 1]", {|ARMA003:"[1; 2; 3]"|})""", "B has 3 rows, but A has 2")]
    [InlineData("""ArmaSystem({|ARMA004:"[z, 1]"|}, "1")""", "MatrixEquation.Solve")]
    [InlineData("""ArmaSystem("z", "[1, 2]", Inputs = {|ARMA003:"u"|})""", "1 name, but the system has 2 inputs")]
    [InlineData("""ArmaSystem("z - {|ARMA006:a|} - a {|ARMA006:beta|}", "{|ARMA006:gamma|}")""", "'gamma'")]
    [InlineData("""ArmaSystem("{|ARMA008:z^5000000|}")""", "4,194,304")]
    [InlineData("""ArmaSystem({|ARMA008:"eye(65)"|})""", "64")]
    [InlineData("""ArmaSystem("{|ARMA008:(z + 1.0000001)^60000|}")""", "factors")]
    [InlineData("""ArmaSystem("9^{|ARMA008:9^9^9|}")""", "bits")]
    [InlineData("""TransferFunction("1/({|ARMA010:s|} + s^2)")""", "Discretization")]
    [InlineData("""TransferFunction("1/(z - {|ARMA006:alpah|})", Constants = "alpha = 0.5")""", "Did you mean 'alpha'?")]
    [InlineData("""TransferFunction("1/({|ARMA006:RCz|} + 1)", Constants = "R = 2; C = 3")""", "write R*C*z")]
    [InlineData("""TransferFunction("f", Parameters = "f = {|ARMA006:fs|}/4", Constants = "fs = 8")""", "no Constants")]
    [InlineData("""TransferFunction("1/(z - b)", Constants = "a = {|ARMA006:oops|}; b = 2 a")""", "'oops'")]
    [InlineData("""TransferFunction("1/(z - 1)", Constants = "a = 1; {|ARMA009:a|} = 2")""", "twice")]
    [InlineData("""TransferFunction("{|ARMA002:1/(z - 0.5i)|}")""", "conjugate")]
    [InlineData("""TransferFunction("{|ARMA007:sqrt(z)|}")""", "not a rational function")]
    [InlineData("""TransferFunction("1/{|ARMA002:0|}")""", "is zero")]
    [InlineData("""TransferFunction("{|ARMA002:log(0)|}")""", "logarithm")]
    [InlineData("""TransferFunction("{|ARMA006:sinc|}(2)")""", "no function")]
    [InlineData("""TransferFunction("{|ARMA010:Ts|}/(z - 1)")""", "SampleTime")]
    [InlineData("""TransferFunction("1/{|ARMA010:tau|}", Parameters = "tau = 0")""", "defaults")]
    [InlineData("""TransferFunction("{|ARMA010:z^-d|}", Parameters = "d = 2")""", "needs a range")]
    [InlineData("""TransferFunction("order", Parameters = "{|ARMA009:order|} = 2")""", "Order")]
    [InlineData("""TransferFunction("a A", Parameters = "a = 2; {|ARMA009:A|} = 3")""", "Rename")]
    [InlineData("""TransferFunction("g", Parameters = "g = 2", Outputs = "{|ARMA009:g|}")""", "both a parameter and a signal")]
    [InlineData("""TransferFunction("g", Parameters = "{|ARMA010:g|} = [1 2]")""", "one real number")]
    [InlineData("""TransferFunction("[1, 1]", Inputs = "{|ARMA009:left right|}")""", "commas")]
    [InlineData("""TransferFunction("1", Inputs = "x", Outputs = "{|ARMA009:x|}")""", "two signals")]
    [InlineData("""TransferFunction("1", Channels = {|ARMA008:4097|})""", "4,096")]
    [InlineData("""TransferFunction("1", Channels = {|ARMA010:0|}, SampleTime = {|ARMA010:-1|})""", "positive")]
    [InlineData("""TransferFunction("1", SampleTime = 1, SampleRate = {|ARMA010:1|})""", "Keep one")]
    [InlineData("""TransferFunction("1", SampleTime = 1, Parameters = "{|ARMA010:Ts|} = 1")""", "Keep one")]
    [InlineData("""TransferFunction("1/s", Discretization = {|ARMA010:Discretization.Tustin|})""", "Ts is missing")]
    [InlineData($$"""TransferFunction("1/s", {{Tustin}}, SampleRate = 100, PrewarpHertz = {|ARMA010:50|})""", "rate, 50")]
    [InlineData($$"""TransferFunction("{|ARMA010:exp(-s/4)|}", {{Tustin}}, SampleTime = 0.1)""", "2.5 samples")]
    [InlineData($$"""TransferFunction("1/s", {{Hold}}, SampleTime = 1, PrewarpHertz = {|ARMA010:0.1|})""", "Tustin")]
    [InlineData($$"""TransferFunction("1/{|ARMA010:z|}", {{Hold}}, SampleTime = 1)""", "discrete already")]
    [InlineData($$"""TransferFunction({|ARMA010:"s + 1"|}, {{Hold}}, SampleTime = 1)""", "differentiates")]
    [InlineData($$"""TransferFunction("{|ARMA010:exp(-s)|}", {{Hold}}, Parameters = "Ts = 1")""", "needs a range")]
    [InlineData($$"""TransferFunction("{|ARMA008:exp(-1e9 s)|}", {{Hold}}, SampleTime = 1)""", "4,194,304")]
    [InlineData($$"""ArmaSystem({|ARMA005:"[s, 1; s, 1]"|}, {{Hold}}, SampleTime = 1)""", "dependent")]
    [InlineData("""FilterCoefficients("1", Discretization = {|ARMA010:Discretization.Tustin|})""", "discrete already")]
    [InlineData("""FilterCoefficients("[1, {|ARMA002:z|}]", {|ARMA003:"[1 2; 3 4]"|})""", "one row or one column")]
    [InlineData("""SecondOrderSections({|ARMA003:"[1 2 1 -0.5 0.25]"|})""", "b0 b1 b2 a0 a1 a2")]
    [InlineData("""SecondOrderSections("[1 0 0 1 0 0; {|ARMA005:1 2 1 0 0 0|}]")""", "Section 2")]
    [InlineData("""ZeroPoleGain("[]", "[0.1, {|ARMA002:0.5 + 0.5i|}]", 1)""", "0.5 - 0.5 i")]
    [InlineData("""StateSpace("eye(2)", {|ARMA003:"[1 2 3]"|}, {|ARMA003:"[1; 2]"|})""", "C is 2×1")]
    [InlineData("""StateSpace("[1 0; 0 0]", E = {|ARMA005:"[1 0; 0 0]"|})""", "row 2 holds no state")]
    [InlineData("""StateSpace("[1]", "1", E = "m", Parameters = {|ARMA010:"m = 0"|})""", "needs m to be nonzero")]
    [InlineData("""DifferenceEquations({|ARMA004:"y[k] = y[k-1] + x[k]"|})""", "set Inputs = \"x\"")]
    [InlineData("""DifferenceEquations("y[k] = {|ARMA007:y[k-1] x[k]|}; w[k] = {|ARMA007:sin(x[k])|}")""", "not linear")]
    [InlineData("""DifferenceEquations("y[k] = {|ARMA007:k|} x[k]", Inputs = "x")""", "The time 'k'")]
    [InlineData("""DifferenceEquations("y[k] = x[{|ARMA007:2k|}]; w[k] = x[{|ARMA007:0|}]", Inputs = "x")""", "whole number")]
    [InlineData("""DifferenceEquations("y[k] = y[k-1] + sin({|ARMA007:k|})")""", "The time 'k'")]
    [InlineData("""DifferenceEquations({|ARMA008:"y[k] = ones(1, 1000000) x[k]"|}, Inputs = "x")""", "1,024 inputs")]
    [InlineData("""DifferenceEquations({|ARMA004:"[] = []"|})""", "0 equations")]
    [InlineData("""DifferenceEquations("y[k] = x[{|ARMA007:n|}]", Inputs = "x")""", "both k and n")]
    [InlineData("""DifferenceEquations("y[{|ARMA006:i|}] = x[i]", Inputs = "x")""", "k, n or t")]
    [InlineData("""DifferenceEquations({|ARMA004:"y[k] = 1; y[k] = 2"|})""", "MatrixEquation.Solve")]
    [InlineData("""DifferenceEquations("y[k] = x[k - {|ARMA006:d|}]", Inputs = "x")""", "'d'")]
    [InlineData("""DifferenceEquations("y[k] = x[{|ARMA008:k - 4194305|}]", Inputs = "x")""", "4,194,304")]
    [InlineData("""DifferenceEquations("y[k] = 2 {|ARMA006:x|}", Inputs = "x")""", "x[k]")]
    [InlineData("""DifferenceEquations("{|ARMA006:y|} = 2 x[k]", Inputs = "x")""", "y[k]")]
    [InlineData("""DifferenceEquations("y[k] = force[k]", Inputs = "{|ARMA006:froce|}")""", "Did you mean 'force'?")]
    [InlineData("""DifferenceEquations("y[k] = x[k]", Inputs = "x", Outputs = "{|ARMA006:w|}")""", "The unknowns are y")]
    [InlineData("""DifferenceEquations("y[k] = {|ARMA009:a|}[k]", Constants = "a = 1")""", "signal too")]
    public void A_mistake_is_reported_once_at_its_place(string attribute, string expected) =>
        Assert.Contains(expected, Expect.Messages(attribute), StringComparison.Ordinal);

    [Theory]
    [InlineData("y(k) - y(k-1) = u(k-1) + e(k)", "Inputs=u, e")]
    [InlineData("x[k+1] = [1 0; 0 1] x[k] + d[k]", "Inputs=d")]
    public void Forgotten_inputs_are_offered_as_a_cure(string text, string fixHint)
    {
        List<Finding> findings = [];
        Assert.Null(Lowering.Lower(Equations(text), findings));
        Assert.Equal(fixHint, Assert.Single(findings).FixHint);
    }

    [Fact]
    public void The_guessed_surface_of_a_malformed_system_keeps_the_names_that_are_known()
    {
        Assert.Equal(
            "x | y, w | gain",
            Show(SurfaceGuess.Of(
                Equations("y[k] = oops x[k]; w[k] = y[k]", "x").With("Parameters", "gain = 1/0"), default).Names));
        Assert.Equal("u1, u2 | y1 | ", Show(SurfaceGuess.Of(Arma("[z +", "[1, 2]"), default).Names));
        Assert.Equal("a, u1, u2 | y1 | ", Show(SurfaceGuess.Of(Transfer("(").With("Inputs", "a, a, 2b"), default).Names));

        static string Show(DeclaredNames guess) => string.Join(
            " | ", new[] { guess.Inputs, guess.Outputs, guess.Parameters }.Select(names => string.Join(", ", names)));
    }
}
