using System.CodeDom.Compiler;
using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using ArmaGen.Generator.Code;
using ArmaGen.Tests;
using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Tests.Output;

public partial class ReadabilityTests
{
    private const BindingFlags Own =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    [Fact]
    public void The_code_starts_with_just_the_members_of_its_surface()
    {
        // One declaration for each set of members that a release has.
        var surfaces = Compatibility.Surface.Read(new(Release.Versions[0]))
            .DistinctBy(surface => string.Concat(surface.Members.Where(member => !member.Contains('='))));
        List<Outcome> outcomes = [];
        SystemCompiler compiler = new((declaration, host, cancellation) =>
        {
            outcomes.Add(Pipeline.Run(declaration, host, cancellation));
            return outcomes[^1];
        });

        string source = string.Concat(surfaces.Select((surface, n) => surface.Declaration.Replace(" S {", $" S{n} {{")));

        _ = new Build(new(source) { Compiler = compiler });

        Assert.Equal(surfaces.Count(), outcomes.Count);
        Assert.All(outcomes, outcome =>
        {
            Assert.Equal(
                outcome.Surface!.Members.Select(Signature),
                outcome.Code!.Members.TakeWhile(member => member.IsVisible).Select(Signature));
            Assert.Equal(outcome.Surface.Members.Count(), outcome.Code.Members.Count(member => member.IsVisible));
        });

        static string Signature(Member member) =>
            $"{member.Traits & ~(Traits.Inline | Traits.Optimize)} {member.Type.Kind} {member.Name}"
                + $"({string.Join(", ", member.Parameters.Select(item => item.Name))}) {member.Members.Count}";
    }

    [Fact]
    public void Generated_members_are_marked_and_the_users_own_are_not()
    {
        Type type = Build.Of("""[TransferFunction("g/(z - 0.5)", Parameters = "g = 1")] partial class S { void Mine() { } }""")
            .Assembly.GetType("S")!;

        Assert.Equal(
            ["Mine"],
            type.GetMembers(Own).Where(member => member is Type or PropertyInfo or MethodInfo { IsSpecialName: false })
                .Where(member => !member.IsDefined(typeof(GeneratedCodeAttribute)) && !member.Name.Contains('.'))
                .Select(member => member.Name));
        Assert.False(type.IsDefined(typeof(GeneratedCodeAttribute)));
    }

    [Theory]
    [InlineData("""TransferFunction("g z/(z - 0.5)", Parameters = "g = 2")""", OptimizationLevel.Release, "g = 2, y1 = 7")]
    [InlineData("""TransferFunction("g (1 + z^-1)", Parameters = "g = 2")""", OptimizationLevel.Debug, "g = 2, y1 = 8")]
    [InlineData("""TransferFunction("g (1 + z^-1)", Parameters = "g = 2")""", OptimizationLevel.Release, "g = 2")]
    [InlineData("""TransferFunction("[1; z^-1]", Outputs = "now, before")""", OptimizationLevel.Debug, "now = 3, before = 1")]
    public void A_debugger_shows_the_parameters_and_the_last_outputs(string attribute, OptimizationLevel level, string shown)
    {
        Build build = new(new($"[{attribute}] partial class S {{ }}") { Optimization = level });
        (var stepped, var processed) = (build.Create<double>("S"), build.Create<double>("S"));
        double[] y = new double[2 * stepped.OutputCount];

        processed.Process([1, 3], y);
        stepped.Step([1], y.AsSpan(stepped.OutputCount));
        stepped.Step([3], y.AsSpan(stepped.OutputCount));

        Assert.Equal([shown, shown], [Display(stepped), Display(processed)]);
        stepped.Reset();
        Assert.Equal(Display(build.Create<double>("S")), Display(stepped));
    }

    [Theory]
    [InlineData("""[System.Diagnostics.DebuggerDisplay("mine")]""", "", 1)]
    [InlineData("", """public override string ToString() => "mine";""", 0)]
    public void A_display_of_the_users_own_stays(string attribute, string member, int displays) => Assert.Equal(
        displays,
        Build.Of($$"""{{attribute}} [TransferFunction("1/(z - 0.5)")] partial class S { {{member}} }""")
            .Assembly.GetType("S")!.GetCustomAttributes<DebuggerDisplayAttribute>().Count());

    [Theory]
    [InlineData("""FilterCoefficients("[0.02, 0.05, 0.03]", "[1, -1.6, 0.7]")""", "as it stands")]
    [InlineData("""TransferFunction("0.000001/(z^2 - 1.999 z + 0.999001)", SampleType = SampleType.Single)""", "differences")]
    [InlineData("""FilterCoefficients("[1]", "[1, 5.4, 12.15, 14.58, 9.8415, 3.54294, 0.531441]")""", "sections")]
    public void The_comment_has_a_line_for_each_value_that_a_step_computes_from_the_same_values(string attribute, string form)
    {
        string source = Build.Of($"[{attribute}] partial class S {{ }}").Source("S");
        string[] commented =
            source.Split("that runs")[1].Split("</code>")[0].Split('\n').Where(line => line.Contains(" = ")).ToArray();
        string step = source.Split(" Step(")[1].Split("\n\n")[0];

        Assert.Contains(form, source);
        Assert.Equal(
            step.Split('\n').Where(line => line.Contains('=')).Select(line => Values(InCode(), line))
                .GroupBy(values => values[0], (_, lines) => string.Join(' ', lines.SelectMany(line => line).Distinct().Order()))
                .Order(),
            commented.Select(line => string.Join(' ', Values(InComment(), line).Distinct().Order())).Order());

        static string[] Values(Regex pattern, string line) =>
            [.. pattern.Matches(line).Select(match => $"{match.Groups["name"]}/{match.Groups["delay"].Value.PadLeft(1, '0')}")];
    }

    [Fact]
    public void A_plain_gain_has_one_loop_and_counts_in_the_singular()
    {
        string source = Build.Of("""[TransferFunction("0.5")] partial class S { }""").Source("S");

        Assert.Contains("1 multiplication and 0 additions", source);
        Assert.DoesNotContain("Vector", source);
        Assert.Single(source.Split('\n'), line => line.Contains("for (") || line.Contains("while ("));
    }

    private static string Display(object simulator) => Hole().Replace(
        simulator.GetType().GetCustomAttribute<DebuggerDisplayAttribute>()!.Value,
        hole => Convert.ToString(
            simulator.GetType().GetField(hole.Groups[1].Value, Own)?.GetValue(simulator)
                ?? simulator.GetType().GetProperty(hole.Groups[1].Value)!.GetValue(simulator),
            CultureInfo.InvariantCulture)!);

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Hole();

    [GeneratedRegex(@"\b_?(?<name>[a-z][A-Za-z0-9]*)_(?<delay>\d+)|\b(?<name>u1)\b")]
    private static partial Regex InCode();

    [GeneratedRegex(@"(?<name>\w+)\(k-?(?<delay>\d*)\)")]
    private static partial Regex InComment();
}
