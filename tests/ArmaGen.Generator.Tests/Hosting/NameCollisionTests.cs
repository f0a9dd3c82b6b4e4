using ArmaGen.Generator.Modeling;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ArmaGen.Generator.Tests.Hosting;

/// <summary>
/// Each identifier of generated code is tried as a name of the user's, so the list cannot fall behind the emitter.
/// </summary>
public class NameCollisionTests
{
    private static readonly string[] Systems =
    [
        """ArmaSystem("[z^2 - 0.5, 1; 0, z - 0.25]", "[1, 0; 0, z^-70]")""",
        """ArmaSystem("[z^2 - 0.5, 1; 0, z - 0.25]", "eye(2)")""",
        """TransferFunction("cos(gain) / (z - 0.5)", Parameters = "gain = 1 in [0, 1 + top^2]; top = 1")""",
        """TransferFunction("1 / (z - gain)", Parameters = "gain = 0.5", Channels = 8)""",
        """
        StateSpace("[0 1; -gain -1]", "[0; 1]", Parameters = "gain = 1; Ts = 1", Discretization = Discretization.ZeroOrderHold)
        """,
        """TransferFunction("1 / (z - gain)^3", Parameters = "gain = 0.5")""",
        """TransferFunction("(z - 0.98)^5 / (z - 0.99)^6")""",
    ];

    private static readonly Lazy<string[]> Identifiers = new(() =>
    [
        .. Build.Of(Declare(Systems)).Sources
            .SelectMany(source => source.SyntaxTree.GetRoot().DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
            .Select(token => token.ValueText)
            .Where(name => name != "var")
            .Union(["value", "ToString", "Equals", "GetHashCode", "Deconstruct"])
            .Order(StringComparer.Ordinal),
    ]);

    [Theory]
    [InlineData("""ArmaSystem("(σ - 0.5) * eye(2)", "ones(2, #count)", Inputs = "#names", Outputs = "first_, second_")""")]
    [InlineData("""ArmaSystem("(σ - 0.5) * eye(#count)", "ones(#count, 1)", Inputs = "only_", Outputs = "#names")""")]
    public void Any_can_name_a_signal(string attribute) => AssertWorksOrIsRefused(Identifiers.Value, attribute);

    [Theory]
    [InlineData("")]
    [InlineData(", Channels = 8")]
    public void Any_can_name_a_parameter(string options) => AssertWorksOrIsRefused(
        Identifiers.Value.Where(name => Names.IsUsableForParameter(name) && !char.IsUpper(name[0])),
        $"""ArmaSystem("σ - (#sum) / 100", "1", Inputs = "in_", Outputs = "out_", Parameters = "#defaults"{options})""");

    [Fact]
    public void Any_can_name_a_type_beside_the_system()
    {
        // The aliases for vector types and the contextual keywords are the only names that generated code does not qualify.
        string types = string.Concat(Identifiers.Value
            .Where(name => !name.StartsWith("Lane", StringComparison.Ordinal))
            .Where(name => name is not ("nint" or "nuint" or "Discretization"))
            .Select(name => $"class @{name} {{ }}"));

        Build.Of($"namespace Mine {{ {types} {Declare(Systems, "Mine")} }}").AssertCompiles();
    }

    private static string Declare(IEnumerable<string> attributes, string stem = "S") =>
        string.Concat(attributes.Select((attribute, n) => $"[global::ArmaGen.{attribute}] partial class {stem}{n}_ {{ }}\n"));

    private static void AssertWorksOrIsRefused(IEnumerable<string> names, string attribute)
    {
        Build With(IEnumerable<string> chosen) => Build.Of(Declare(chosen.Chunk(12).Select(chunk => attribute
            .Replace("#count", $"{chunk.Length}")
            .Replace("#names", string.Join(", ", chunk))
            .Replace("#sum", string.Join(" + ", chunk))
            .Replace("#defaults", string.Join("; ", chunk.Select(name => name + " = 1"))))));

        IEnumerable<string> refused = With(names).Diagnostics
            .Where(diagnostic => diagnostic.Id == "ARMA009")
            .Select(diagnostic => diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan));
        Build build = With([.. names.Except(refused)]);

        Assert.Empty(build.Diagnostics);
        build.AssertCompiles();
    }
}
