using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Tests.Filters;
using ArmaGen.Systems;
using static ArmaGen.Generator.Tests.Modeling.Declare;

namespace ArmaGen.Generator.Tests.Modeling;

/// <summary>Declarations with more equations than unknowns.</summary>
public class RedundantEquationTests
{
    private const string Tanks = "a[k+1] = a[k] - r (a[k] - b[k]) + u[k]; b[k+1] = b[k] + r (a[k] - b[k]) - u[k]";

    [Fact]
    public void Mixed_copies_of_a_system_have_its_response_and_no_further_pole() => Assert.All(Enumerable.Range(0, 25), seed =>
    {
        Random random = new(seed);
        string Entry() => $"({random.Next(-2, 3)} z + {random.Next(-2, 3)})";
        const string a = "[z - 0.5, 1; g, z^2 + 0.25]", b = "[1; z - g]";

        // Two rows of a matrix of constant determinant: the mixture loses nothing, though no two of its rows need be enough.
        string mixture = $"[1, {Entry()}, {Entry()}, 0; 0, 1, {Entry()}, 1; 0, 0, 1, {Entry()}; 0, 0, 0, 1]"
            + $" * [1, 0; {Entry()}, 1; {Entry()}, {Entry()}; 0, {Entry()}]";
        string option = seed % 2 == 0 ? "Constants" : "Parameters";
        Declaration mixed = Arma($"{mixture} * {a}", $"{mixture} * {b}").With(option, "g = 0.125");
        Declaration plain = Arma(a, b).With(option, "g = 0.125");

        Assert.All([0, 1], output => AssertClose(plain.Impulse(12, output), mixed.Impulse(12, output)));
        Assert.Equal(Poles(plain), Poles(mixed));
    });

    [Fact]
    public void A_conservation_law_takes_the_place_of_a_state()
    {
        dynamic[] tanks = Compiled.All(
            $"""DifferenceEquations("{Tanks}; a[k] + b[k] = 0", Inputs = "u", Outputs = "b", Parameters = "r = 0.1")""",
            $"""DifferenceEquations("{Tanks}; a[k] + b[k] = 6", Inputs = "u", Outputs = "b", Constants = "r = 0.25")""");
        tanks[0].R = 0.25;

        Assert.Equal([0, -1, -0.5, -0.25], Compiled.Impulse((object)tanks[0], 4));
        Assert.Equal(3, Compiled.Run((object)tanks[1], new double[80])[^1], 1e-14);
        Assert.Contains(
            "Left out as redundant: equation 2.",
            Equations($"r = 0.1; {Tanks}; a[k] + b[k] = 0", "u").Lower().Description);
    }

    [Theory]
    [InlineData("[(z - 2)(z - 0.5); (z - 3)(z - 0.5)]", "[z - 2; z - 3]", "z - 0.5", "1")]
    [InlineData("[s^2 + s; s + 1]", "[s; 1]", "s + 1", "1")]
    [InlineData("[s + 1; s^2 + s]", "[1; s]", "s + 1", "1")]
    [InlineData("[1 + 1/s; 2 + 2/s]", "[1; 2]", "s + 1", "s")]
    [InlineData("[0; 1 - 0.5*z^-1; z - 0.5]", "[0; 1; z]", "z - 0.5", "z")]
    public void Only_the_modes_that_all_equations_allow_are_kept(string a, string b, string plainA, string plainB)
    {
        Declaration Of(Declaration system) => a.Contains('s') ? system.Sampled(Discretization.Tustin, 0.1) : system;
        (Declaration redundant, Declaration plain) = (Of(Arma(a, b)), Of(Arma(plainA, plainB)));

        AssertClose(plain.Impulse(10), redundant.Impulse(10));
        Assert.Equal(1, Poles(redundant));
    }

    [Theory]
    [InlineData("""DifferenceEquations({|ARMA004:"a[k] = u[k]; b[k] = 1; 2 a[k] = u[k]"|}, Inputs = "u")""", "1 and 3 conflict")]
    [InlineData("""DifferenceEquations({|ARMA004:"a[k] = u[k]; u[k] = 1"|}, Inputs = "u")""", "equation 2 has no unknown")]
    [InlineData("""DifferenceEquations({|ARMA004:"a[k] = a[k-1] + 1; a[k] = 2"|})""", "1 and 2 conflict")]
    [InlineData("""ArmaSystem({|ARMA004:"[z, 0; 0, z; 1, 1]"|}, "[1; 1; 1]")""", "equations 1, 2 and 3 conflict")]
    [InlineData("""ArmaSystem({|ARMA004:"[z; z]"|}, "[1; g]", Parameters = "g = 1")""", "1 and 2 conflict")]
    [InlineData("""ArmaSystem({|ARMA005:"[z, 1; 2z, 2; 0, 0]"|}, "[1; 2; 0]")""", "1 and 2 are dependent; equation 3 has no")]
    public void The_error_names_the_equations_and_points_to_pinv(string attribute, string cause) =>
        Assert.Matches($"{cause}.*pinv", Expect.Messages(attribute));

    [Fact]
    public void With_a_tunable_delay_only_an_implied_equation_goes()
    {
        const string options = "Inputs = \"u\", Parameters = \"D = 3 in [1, 9]\"";

        Assert.Contains(
            "Left out as redundant: equation 1.",
            Equations("y[k] - 2 y[k-D] = u[k] - 2 u[k-D]; y[k] = u[k]", "u").With("Parameters", "D = 3 in [1, 9]")
                .Lower().Description);
        Assert.Contains("cannot be combined", Expect.Messages(
            $$"""DifferenceEquations({|ARMA004:"y[k] - y[k-D] = u[k] - u[k-D]; (z - 1)(y[k] - u[k]) = 0"|}, {{options}})"""));
    }

    // Poles at 0 only count how far the equations are shifted.
    private static int Poles(Declaration declaration)
    {
        Matrix<Laurent<Coefficient>> a = declaration.Lower().A;
        return Rings.Scalars.ReduceRows(a).DeterminantDegree + Rings.Scalars.ReduceRows(a.Reflect()).DeterminantDegree;
    }
}
