using ArmaGen.Generator.Modeling;

namespace ArmaGen.Generator.Tests.Modeling;

/// <summary>What a range in <c>Parameters</c> means, and its mistakes.</summary>
public class RangeTests
{
    [Theory]
    [InlineData("a = 1 in [0,5]", 0, 5)]
    [InlineData("a = 1 in [0, 5];", 0, 5)]
    [InlineData("a = 1 in [0, b], \r\nb = 4 in [3, 5]; % volts\n", 0, 4)]
    [InlineData("a = 1/3 in[-1/2, 2 pi]", -0.5, 2 * Math.PI)]
    [InlineData("a =\n  1 in [1, 1] % in volts", 1, 1)]
    [InlineData("a = 1 in [-b, 0.49 b], b = 100 in [1, 1000]", -100, 49)]
    [InlineData("a = 1 in [Ts, half]\nb = 6", 0.25, 3)]
    [InlineData("a = sqrt(2) in [2/sqrt(2), 2]", 1.4142135623730951, 2)]
    [InlineData("a = 1 in [0, in]; in = 2 in [1, 3]", 0, 2)]
    public void Bounds_are_expressions_over_all_options(string parameters, double low, double high)
    {
        var declaration = Declare.Transfer("a").With("Parameters", parameters) with { SampleTime = 0.25 };
        ParameterRange range = (parameters.Contains("half") ? declaration.With("Constants", "half = b/2") : declaration)
            .Lower().Parameters[0].Range!;

        Assert.Equal((low, high), (range.Low.ToDouble(), range.High.ToDouble()));
    }

    [Theory]
    [InlineData("in = 2; a = 3 in", null, 6)]
    [InlineData("in = 2; a = 3 in [5]", null, 30)]
    [InlineData("in = 2; a = 3 in [1, 2] [1; 2]", null, 30)]
    [InlineData("in = 2", "B = 3 in [1, 2]; a = B [1; 2]", 30)]
    [InlineData("gain = 2; a = gain sin(pi/2)", null, 2)]
    public void A_name_called_in_is_a_factor(string parameters, string? constants, double gain)
    {
        var declaration = Declare.Transfer("a").With("Parameters", parameters).With("Constants", constants ?? "");

        Assert.Equal([gain], declaration.Impulse(1));
    }

    [Theory]
    [InlineData("a = {|ARMA010:7|} in [0, 5]", "is 7, outside its range of 0 to 5")]
    [InlineData("a = {|ARMA010:7|} in [b, 10]; b = 8", "outside its range of 8 to 10")]
    [InlineData("a = 1 in {|ARMA010:[5, 0]|}", "from 5 down to 0")]
    [InlineData("a = 1 in {|ARMA010:[0, 2 a]|}", "depends on itself: a → a")]
    [InlineData("c = 1 in [0, a]; a = 1 in {|ARMA010:[0, b]|}; b = 2 in [a, 9]", "a → b → a")]
    [InlineData("a = 1 in [0, {|ARMA006:fss|}]; fs = 2", "Did you mean 'fs'")]
    [InlineData("a = 1 in [0, {|ARMA010:2i|}]", "one real number")]
    [InlineData("a = 1 in [0, {|ARMA010:[2, 3]|}]", "one real number")]
    [InlineData("a = 1 in [0, {|ARMA010:1e400|}]", "a double can hold")]
    [InlineData("a = 1 in [{|ARMA002:-inf|}, 2]", "must be finite")]
    [InlineData("a = 1 {|ARMA002:in [0 2]|}", "is no range")]
    [InlineData("a = 1 {|ARMA002:in [0; 2]|}", "is no range")]
    [InlineData("a = 1 {|ARMA002:in (0, 2]|}", "is no range")]
    [InlineData("a = 1 {|ARMA002:in [0, 1, 2]|}", "is no range")]
    [InlineData("a = 1 {|ARMA002:in|}", "is no range")]
    [InlineData("a = 1 in [0{|ARMA002:, ]|}", "A bound is missing")]
    [InlineData("a = {|ARMA002:in [0, 2]|}", "The default is missing")]
    [InlineData("{|ARMA002:a in [0, 2]|}", "Write name = value")]
    [InlineData("in = 1; {|ARMA010:a|} = 1 in [0, 2]", "'in' is a parameter here")]
    public void A_mistake_is_reported_at_its_place(string parameters, string message) =>
        Assert.Contains(message, Expect.Messages($"""TransferFunction("a", Parameters = "{parameters}")"""));

    [Theory]
    [InlineData("""TransferFunction("a", Constants = "a = 1 {|ARMA010:in|} [0, 2]")""")]
    [InlineData("""TransferFunction("a = 1 {|ARMA010:in|} [0, 2]; a/z")""")]
    [InlineData("""DifferenceEquations("a = 1 {|ARMA010:in|} [0, 2]; y[k] = a x[k]", Inputs = "x")""")]
    public void Only_a_parameter_has_one(string attribute) => Assert.Contains("Only a parameter", Expect.Messages(attribute));

    [Fact]
    public void The_property_documents_it() => Assert.Contains(
        "Its range is <c>[0, 2 b]</c>.",
        Build.Of("""[TransferFunction("a", Parameters = "a = 1 in [0,2 b]; b = 1")] partial class S { }""").Source("S"));
}
