namespace ArmaGen.Generator.Tests.Rules;

/// <summary>The warnings for samples that behave unlike their continuous model.</summary>
public class SamplingRuleTests
{
    private const string Tustin = "Discretization = Discretization.Tustin, SampleTime = 0.01";
    private const string Hold = "Discretization = Discretization.ZeroOrderHold, SampleTime = 0.01";
    private const string Backward = "Discretization = Discretization.BackwardEuler, SampleTime = 3";

    [Theory]
    [InlineData("""TransferFunction("s", """)]
    [InlineData("""TransferFunction("2 + 1/s + 0.5 s", """)]
    [InlineData("""TransferFunction("kp + kd s", Parameters = "kp = 1; kd = 0", """)]
    [InlineData("""TransferFunction("[1/(s + 1); s^3/(s + 2)]", """)]
    [InlineData("""ZeroPoleGain("[-1, -2]", "[-3]", 1, """)]
    [InlineData("""SecondOrderSections("[1 1 1 0 1 2]", """)]
    [InlineData("""ArmaSystem("s + 1", "s^2", """)]
    [InlineData("""ArmaSystem("[1, s; 0, 1]", "[0; 1]", """)]
    [InlineData("""ArmaSystem("s + a", "s^2", Parameters = "a = 1", """)]
    [InlineData("""StateSpace("eye(2)", "[0; 1]", E = "[0 1; 0 0]", """)]
    [InlineData("""StateSpace("eye(2)", "[0; 1]", "[0 1]", E = "[0 1; 0 0]", """)]
    public void A_derivative_rings_under_Tustin_and_the_advised_method_takes_it(string model)
    {
        Assert.Contains("z = -1", Only("ARMA108", model + Tustin));
        Assert.Empty(Ids(model + Backward));
    }

    [Fact]
    public void A_hold_refuses_a_derivative_without_advising_Tustin() =>
        Assert.EndsWith("Add a fast pole, or use BackwardEuler.", Only("ARMA010", """TransferFunction("s", """ + Hold));

    [Theory]
    [InlineData("""TransferFunction("1/(s - 1)", """, "s = 1,", "below 2,")]
    [InlineData("""TransferFunction("1/((s + 1)(3s - 2))", """, "s = 0.666667,", "below 3,")]
    [InlineData("""TransferFunction("1/(s - a)", Parameters = "a = 4", """, "defaults", "below 0.5,")]
    [InlineData("""ZeroPoleGain("[]", "[1+2i, 1-2i]", 1, """, "s = 1 ± 2i,", "below 0.4,")]
    [InlineData("""SecondOrderSections("[0 0 1 1 1 1; 0 0 1 1 0 -1]", """, "s = 1,", "below 2,")]
    [InlineData("""ArmaSystem("[s, 2; 2, s]", "[1; 0]", """, "s = 2,", "below 1,")]
    [InlineData("""StateSpace("[0 1; 25 0]", "[0; 1]", """, "s = 5,", "below 0.4,")]
    [InlineData("""StateSpace("[1 1; 0 1]", "[1; 2]", E = "[0.5 0; 0 0]", """, "s = 2,", "below 1,")]
    public void Backward_Euler_hides_an_unstable_pole(string model, string pole, string advice)
    {
        string message = Only("ARMA109", model + Backward);

        Assert.Contains(pole, message);
        Assert.Contains(advice, message);
        Assert.Equal(["ARMA101"], Ids(model + Backward.Replace("3", "0.125")));
    }

    [Theory]
    [InlineData("""TransferFunction("1/(s^2 + 0.1 s + 1e6)", """)]
    [InlineData("""TransferFunction("1/(s + 1) + exp(-s)/((s + 1000i)(s - 1000i))", """)]
    [InlineData("""TransferFunction("w^2/(s^2 + 0.1 s + w^2)", Parameters = "w = 1000", """)]
    [InlineData("""ZeroPoleGain("[]", "[-1, -0.05+1000i, -0.05-1000i]", 1e6, """)]
    [InlineData("""SecondOrderSections("[0 0 1 1 1 1; 0 0 1e6 1 0.1 1e6]", """)]
    [InlineData("""ArmaSystem("[s, -1000; 1000, s + 0.1]", "[0; 1]", """)]
    [InlineData("""StateSpace("[0 1; -1e6 -0.1]", "[0; 1]", """)]
    [InlineData("""StateSpace("[0 1; -1 0]", "[0; 1]", E = "[1 0; 0 1e-6]", """)]
    public void A_hold_aliases_a_resonance(string model)
    {
        // 1000/(2 pi) Hz, which is that far from twice the sample rate.
        Assert.Matches(@"at 159\.15 Hz.* show 40\.845 Hz.* below 0\.00314,", Only("ARMA110", model + Hold));
        Assert.Empty(Ids(model + Hold.Replace("0.01", "0.003")));
    }

    [Fact]
    public void The_highest_mode_of_a_chain_of_masses_is_found()
    {
        // With both ends fixed, n unit masses on springs k ring at up to 2 sqrt(k) sin(n pi/(2n + 2)): here at 315.99 Hz.
        const int masses = 12;
        string stiffness = string.Join("; ", Enumerable.Range(0, masses).Select(i =>
            string.Join(", ", Enumerable.Range(0, masses).Select(j => Math.Abs(i - j) switch { 0 => -2, 1 => 1, _ => 0 }))));
        string a = $"[zeros({masses}, {masses}), eye({masses}); 1e6 * [{stiffness}], -eye({masses})]";

        Assert.Contains("315.99 Hz", Only("ARMA110", $"""StateSpace("{a}", "ones({2 * masses}, 1)", {Hold}"""));
    }

    [Theory]
    [InlineData("""TransferFunction("2 + 1/s + 0.5 s/(0.01 s + 1)", """ + Tustin)]
    [InlineData("""TransferFunction("p + n/s + d s/(f s + 1)", Parameters = "p = 2; n = 1; d = 0.5; f = 0.01", """ + Tustin)]
    [InlineData("""TransferFunction("(2 + 0.5 s) * (1/(s + a))", Parameters = "a = 1", """ + Tustin)]
    [InlineData("""TransferFunction("w^2/(s^2 + w s/4 + w^2)", Constants = "w = (2/Ts) tan(0.45 pi)", """ + Tustin)]
    [InlineData("""TransferFunction("1/(s^2 + 1)", """ + Tustin)]
    [InlineData("""SecondOrderSections("[1 1 1 0 0 1; 0 0 1 1 2 2]", """ + Tustin)]
    [InlineData("""ArmaSystem("[s + 1, s; s, s + 1]", "[1; 0]", """ + Tustin)]
    [InlineData("""StateSpace("[-1 1; 0 1]", "[2; 1]", E = "[1 0; 0 0]", """ + Tustin)]
    [InlineData("""TransferFunction("1/(s (s^2 + 1))", """ + Backward)]
    [InlineData("""StateSpace("[-1 100; 0.001 -1]", "[0; 1]", """ + Backward)]
    [InlineData("""TransferFunction("1/((s + 1)(s + 1e6))", """ + Hold)]
    [InlineData("""TransferFunction("1e6/(s^2 + 1400 s + 1e6)", """ + Hold)]
    [InlineData("""TransferFunction("(s^2 + 1e6)/(s + 1000)^2", """ + Hold)]
    [InlineData("""TransferFunction("1/(z + 1)" """)]
    public void An_everyday_model_draws_none(string attribute) => Assert.Empty(Ids(attribute));

    private static Build Built(string attribute) => Build.Of($"[{attribute})] partial class S {{ }}");

    private static string[] Ids(string attribute) => [.. Built(attribute).Diagnostics.Select(diagnostic => diagnostic.Id)];

    private static string Only(string id, string attribute)
    {
        Build build = Built(attribute);
        Assert.Equal([id], build.Diagnostics.Select(diagnostic => diagnostic.Id));
        return build.Messages();
    }
}
