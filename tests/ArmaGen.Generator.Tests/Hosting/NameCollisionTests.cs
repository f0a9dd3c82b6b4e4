using System.Reflection;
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
        StateSpace("[0 1; -gain -1]", "[0; 1]", Parameters = "gain = 1; Ts = 1",
            Discretization = global::ArmaGen.Discretization.ZeroOrderHold)
        """,
        """TransferFunction("1 / (z - gain)^3", Parameters = "gain = 0.5")""",
        """TransferFunction("(z - 0.98)^5 / (z - 0.99)^6")""",
        """StateSpace("ones(5, 5)/10", "ones(5, 1)", "ones(1, 5)")""",
    ];

    private static readonly Lazy<string[]> Identifiers = new(() =>
    [
        .. Build.Of(Declare(Systems)).Sources
            .SelectMany(source => source.SyntaxTree.GetRoot().DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
            .Select(token => token.ValueText)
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

    [Theory]
    [InlineData("namespace Mine { #names #systems }", "class @# { }")]
    [InlineData("namespace Mine { #names #systems }", "namespace @# { }")]
    [InlineData("#names #systems", "class @# { }")]
    [InlineData("partial class Outer_ { #names #systems }", "public static int @# { get; set; }")]
    [InlineData("partial class Outer_<#names Last_> { #systems }", "@#, ")]
    public void Any_can_name_something_around_the_system(string layout, string declaration)
    {
        // The user's own code would be the first to break on a global type called System, or a member that hides one of object's.
        IEnumerable<string> names = Identifiers.Value.Except(["System", "ArmaGen"])
            .Where(name => typeof(object).GetMember(name, (BindingFlags)~0) is []);
        string source = layout
            .Replace("#names", string.Concat(names.Select(name => declaration.Replace("#", name))))
            .Replace("#systems", Declare(Systems, "Mine"));

        Build build = Build.Of(source);

        Assert.Empty(build.Diagnostics);
        build.AssertCompiles();
    }

    [Fact]
    public void Any_can_name_a_member_of_the_system()
    {
        Build With(IEnumerable<string> names) => Build.Of(Declare(Systems, "Mine")
            .Replace("{ }", $"{{ {string.Concat(names.Select(name => $"public static int @{name} => 0; "))} }}"));

        IEnumerable<string> names = Identifiers.Value.Where(name => typeof(object).GetMember(name, (BindingFlags)~0) is []);
        Build build = With([.. names.Except(Refused(With(names)))]);

        Assert.Empty(build.Diagnostics);
        build.AssertCompiles();
    }

    [Fact]
    public void A_contextual_keyword_can_name_an_output_or_a_parameter()
    {
        string[] words = [.. SyntaxFacts.GetContextualKeywordKinds().Select(SyntaxFacts.GetText).Union(["value", "nint"])
            .Where(word => word.All(char.IsLower) && word != "equals")];
        string source = string.Concat(words.Select((word, n) => $$"""
            [ArmaSystem("eye(2)", "[2; 3]", Outputs = "{{word}}, other")] partial class A{{n}}
            {
                static double Read() => new A{{n}}().Step(1).{{char.ToUpperInvariant(word[0]) + word[1..]}};
            }
            [TransferFunction("{{word}}", Parameters = "{{word}} = 1 in [0, 5]")] partial class B{{n}}
            {
                static double Read() => new B{{n}} { {{char.ToUpperInvariant(word[0]) + word[1..]}} = 2 }.Step(1);
            }
            """));

        Build build = new(new TestProject(source) { Language = LanguageVersion.Preview });

        Assert.Contains("field", words);
        Assert.All(words, (_, n) => Assert.All("AB", kind => Assert.Equal(2, build.Call<double>($"{kind}{n}", "Read"))));
    }

    private static IEnumerable<string> Refused(Build build) => build.Diagnostics
        .Where(diagnostic => diagnostic.Id == "ARMA009")
        .Select(diagnostic => diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan).TrimStart('@'));

    private static string Declare(IEnumerable<string> attributes, string stem = "S") =>
        string.Concat(attributes.Select((attribute, n) => $"[global::ArmaGen.{attribute}] partial class {stem}{n}_ {{ }}\n"));

    private static void AssertWorksOrIsRefused(IEnumerable<string> names, string attribute)
    {
        Build With(IEnumerable<string> chosen) => Build.Of(Declare(chosen.Chunk(12).Select(chunk => attribute
            .Replace("#count", $"{chunk.Length}")
            .Replace("#names", string.Join(", ", chunk))
            .Replace("#sum", string.Join(" + ", chunk))
            .Replace("#defaults", string.Join("; ", chunk.Select(name => name + " = 1"))))));

        Build build = With([.. names.Except(Refused(With(names)))]);

        Assert.Empty(build.Diagnostics);
        build.AssertCompiles();
    }
}
