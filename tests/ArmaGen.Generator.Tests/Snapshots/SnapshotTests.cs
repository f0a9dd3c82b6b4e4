using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Tests.Snapshots;

/// <summary>Shows every change of the output to a reviewer. Other tests judge whether the output is right.</summary>
public class SnapshotTests
{
    private static readonly Dictionary<string, string> Declarations = new()
    {
        ["Paper"] = """[ArmaSystem("[z^2 + 5z + 6, z + 1, 0; 2z - 5, 3z + 2, 1; 0, -1, 0]", "[0; 0; 1]")] public partial class""",
        ["Biquad"] = """[FilterCoefficients("[0.02, 0.05, 0.03]", "[1, -1.6, 0.7]")] public partial class""",
        ["Gain"] = """[TransferFunction("0.5")] public partial class""",
        ["Echo"] = """[TransferFunction("1 / (1 - 0.5 z^-4800)", SampleType = SampleType.Single)] public partial class""",
        ["Smoother"] = """
            [DifferenceEquations("y[k] = (1 - alpha) y[k-1] + alpha x[k]", Inputs = "x", Parameters = "alpha = 0.1")]
            public partial struct
            """,
        ["Lags"] = """
            [StateSpace("[-rate]", "[rate]", Parameters = "rate = 10", Channels = 16,
                Discretization = Discretization.ZeroOrderHold, SampleTime = 0.01)]
            public partial class
            """,
    };

    private static readonly string[] OtherForms =
    [
        """[DifferenceEquations("balance[t] = 0.5 balance[t-1] + 100")] public partial class Savings { }""",
        """[SecondOrderSections("[1 2 1 1 -1 0.5; 1 1 0 1 -0.5 0]", Reproducible = true)] public partial class Sections { }""",
        """[ZeroPoleGain("[]", "[0.5i, -0.5i]", 1)] public partial struct Resonator { }""",
        """[ImpulseResponse("[0, 1, 0.5, 0.25]")] public partial class Decay { }""",
    ];

    private static readonly Lazy<Build> Built = new(() =>
        Build.Of(string.Join('\n', [.. Declarations.Select(system => $"{system.Value} {system.Key} {{ }}"), .. OtherForms])));

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat
        .RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
        .AddMemberOptions(SymbolDisplayMemberOptions.IncludeModifiers)
        .RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeConstantValue);

    public static TheoryData<string> Systems => [.. Declarations.Keys];

    [Theory]
    [MemberData(nameof(Systems))]
    public Task The_generated_code(string system) => Verify(Built.Value.Source(system), "cs").UseFileName(system);

    [Fact]
    public Task The_public_members_which_users_compile_against() =>
        Verify(string.Join('\n', Members(Built.Value.Compilation.Assembly.GlobalNamespace, "").Order(StringComparer.Ordinal)))
            .UseFileName("Members");

    private static IEnumerable<string> Members(INamespaceOrTypeSymbol container, string path) => container.GetMembers()
        .Where(member => member is { DeclaredAccessibility: Accessibility.Public } and not INamespaceSymbol)
        .Where(member => member is not IMethodSymbol { AssociatedSymbol: not null })
        .SelectMany(member => member is INamedTypeSymbol type
            ? Members(type, path.Length == 0 ? type.Name : $"{path}.{type.Name}")
            : [$"{path}: {member.ToDisplayString(Signature)}{Accessors(member)}"]);

    private static string Accessors(ISymbol member) =>
        member is IPropertySymbol property ? (property.IsReadOnly ? " { get; }" : " { get; set; }") : "";
}
