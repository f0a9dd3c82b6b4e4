namespace ArmaGen.Generator.Tests.Filters;

public class FilterMistakeTests
{
    [Theory]
    [InlineData("butter(4, {|ARMA010:500|})", "'500' must be below half the sample rate, 500.")]
    [InlineData("lowpass({|ARMA010:7 f|}, 1)", "is 700, but must be below half the sample rate, 500.")]
    [InlineData("notch({|ARMA010:-5|}, 1)", "must be above 0.")]
    [InlineData("notch(50, {|ARMA010:0|})", "must be above 0.")]
    [InlineData("butter(2, [{|ARMA010:40|}, 10], bandpass)", "'40' must be below the upper edge of its band, 10.")]
    [InlineData("butter({|ARMA010:f|}, 10)", "n is f, but cannot be tuned")]
    [InlineData("butter({|ARMA010:2.5|}, 10)", "n is 2.5, but must be a whole number")]
    [InlineData("butter({|ARMA008:65|}, 10)", "limit of 64")]
    [InlineData("linkwitz({|ARMA010:3|}, 10)", "must be even")]
    [InlineData("cheby1(3, {|ARMA010:f|}, 10)", "cannot be tuned")]
    [InlineData("ellip(3, 3, {|ARMA010:2|}, 10)", "attenuation is 2 dB, but must be above 3")]
    [InlineData("firwin({|ARMA010:24|}, 100, highpass)", "Use 25")]
    [InlineData("firwin(25, {|ARMA010:f|})", "fixed share")]
    [InlineData("firwin(25, {|ARMA010:[10, 20]|})", "Add bandpass or bandstop")]
    [InlineData("butter(2, {|ARMA010:10|}, bandstop)", "must be a band")]
    [InlineData("butter(2, {|ARMA010:[10, 20]|}, highpass)", "one frequency")]
    [InlineData("butter(2, 10, {|ARMA002:'hihgpass'|})", "no kind of band")]
    [InlineData("butter(2, 10, {|ARMA002:fs|}=1000)", "by position")]
    [InlineData("{|ARMA002:peak(10, 1)|}", "Write peak(f, q, dB)")]
    [InlineData("{|ARMA007:z^-2.5|}", "It is -2.5. Use round(…)")]
    [InlineData("{|ARMA010:z^-f|}", "Write f = 100 in [low, high]")]
    [InlineData("{|ARMA010:z^-(D/4)|}", "is 2.5, but must be a whole number of frames, such as 3. Write round(")]
    [InlineData("1/(1 - 0.5 {|ARMA010:z^-D|})", "could vanish inside a loop")]
    [InlineData("{|ARMA010:z^-(D - 3)|}", "can be -3 frames")]
    [InlineData("1/{|ARMA010:z^-D|}", "do not divide by a delay")]
    [InlineData("z^2 + {|ARMA010:z^-D|}", "must be causal")]
    [InlineData("{|ARMA008:z^-(100000 D)|}", "reaches 5,000,000 frames")]
    [InlineData("{|ARMA007:sqrt(z^-D)|}", "not a rational function")]
    public void The_error_is_at_its_place_and_gives_the_values(string text, string message) => Assert.Contains(
        message,
        Expect.Messages($"TransferFunction(\"{text}\", Parameters = \"f = 100; D = 10 in [0, 50]\", SampleRate = 1000)"));

    [Theory]
    [InlineData("""TransferFunction("{|ARMA010:butter|}(2, 0.2)")""", "normalised frequencies mean SampleRate = 2")]
    [InlineData("""TransferFunction("{|ARMA010:notch|}(2, 1)", SampleRate = 9, Discretization = Discretization.Tustin)""",
        "in z")]
    [InlineData("""DifferenceEquations("y[k] = x[{|ARMA007:k - 1.5|}]", Inputs = "x")""", "The delay is 1.5. Use round")]
    [InlineData("""StateSpace("{|ARMA002:z^-D|}", "1", "1", Parameters = "D = 1 in [1, 2]")""", "a real number")]
    public void So_is_one_of_the_options_or_another_attribute(string attribute, string message) =>
        Assert.Contains(message, Expect.Messages(attribute));

    [Fact]
    public void A_struct_cannot_hold_a_tunable_delay() => Assert.Contains(
        "Make it a class",
        Assert.Single(Build.Of("""[TransferFunction("z^-D", Parameters = "D = 1 in [0, 3]")] partial struct S { }""").Diagnostics)
            .GetMessage(null));
}
