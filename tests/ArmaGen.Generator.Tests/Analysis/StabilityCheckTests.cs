using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Emit;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;
using ArmaGen.Generator.Solving;
using static ArmaGen.Generator.Tests.Analysis.Equations;

namespace ArmaGen.Generator.Tests.Analysis;

public class StabilityCheckTests
{
    private static readonly Dictionary<string, Func<Coefficient, SystemModel>> s_systems = new()
    {
        ["Lag"] = g => Scalar((0, -g), (1, 1)),
        ["Resonator"] = g => Scalar((0, g * g), (1, -2 * g * ((Coefficient)new Rational(1, 1500)).Cos()), (2, 1)),
        ["Comb"] = g => Scalar((0, g), (60_000, 1)),
        ["String"] = g => Scalar((0, -g / 2), (1, -g / 2), (400, 1)),
        ["Ring"] = g => States(new(5, 5, (i, j) => j == (i + 1) % 5 ? g : 0)),
        ["CoupledStrings"] = g => Model(new(2, 2, (i, j) =>
            Ring.Sum([(0, i == j ? 1 : 0), (-300 - (7 * j), -g / 4), (-301, -g / 4)]))),
        ["Network"] = g => Model(DelayNetwork(12, g).Transpose()),
        ["DampedLines"] = g => Model(new(2, 2, (i, j) => Ring.Sum(
            [(0, i == j ? 25 : 0), (-1, i == j ? -5 : 0), (-300 - (71 * j), g * (i != j ? 16 : i == 0 ? 12 : -12))]))),
        ["Integrators"] = g => Model(Parse("(z - 1)^3").Map(entry => Ring.Multiply(entry, Ring.FromAscending([-g / 2, 1])))),
        ["Cascade"] = g => Model(new(2, 2, (i, j) => i < j ? Ring.Zero : Ring.FromAscending([i == 0 ? g : 1, 1]))),
    };

    private static readonly Lazy<Build> s_build =
        new(() => Build.Of("\n" + string.Concat(s_systems.Select(item => Source(item.Key, item.Value)))));

    [Theory]
    [InlineData("Lag")]
    [InlineData("Resonator")]
    [InlineData("Comb")]
    [InlineData("String")]
    [InlineData("Ring")]
    [InlineData("CoupledStrings")]
    [InlineData("Network")]
    [InlineData("DampedLines")]
    public void A_loop_gain_of_one_is_the_boundary(string system) =>
        Assert.Equal("Inside Inside On Outside Outside", Places(system, 0, 0.9999, 1, 1.0001, double.NaN));

    [Fact]
    public void Fixed_poles_count_at_every_value()
    {
        Assert.Equal("On On On Outside", Places("Integrators", 0.1, 0.7, 1.9, 2.1));
        Assert.Equal("On Outside", Places("Cascade", 0.5, 1.5));
    }

    private static string Places(string system, params double[] gains) =>
        string.Join(' ', gains.Select(gain => s_build.Value.Call<object>(system, "Locate", gain)));

    private static SystemModel Scalar(params (int, Coefficient)[] terms) => Model(new(1, 1, (_, _) => Ring.Sum(terms)));

    private static string Source(string name, Func<Coefficient, SystemModel> system)
    {
        SystemModel model = system(new ExpressionGraph().AddParameter("worst", new Rational(1, 2)));
        model = model with { Parameters = [new("worst", 0.5, default)] };
        SolvedSystem solved = new(model);
        Candidate candidate = new(solved, new(solved), model.Analyze(), SampleType.Double);
        Declaration declaration = new(default, new(null, new([new("class", name, default)])), default);
        string simulator = CSharpPrinter.Print(SimulatorFile.Of(new(declaration, Host.Portable, model, candidate)));
        return $"{simulator} partial class {name} {{ static object Locate(double gain) => LocatePoles(gain); }}\n";
    }
}
