using System.Globalization;
using System.Text.RegularExpressions;
using ArmaGen.Generator.Analyzers;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Tests.Manual;
using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Tests.Rules;

/// <summary>Holds docs/diagnostics.md to the rules, and tries each way of suppression on its examples.</summary>
public class ManualTests
{
    private static readonly string Manual = new Page("docs/diagnostics.md").Text;

    // No declaration is known to give an internal fault.
    public static TheoryData<string> IdsWithExamples => [.. Descriptors.All.Select(rule => rule.Id).Where(id => id != "ARMA012")];

    [Fact]
    public void Every_rule_is_supported_by_one_analyzer_and_has_a_row_and_the_section_that_its_link_names()
    {
        DiagnosticDescriptor[] supported =
            [.. new TestProject("").Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics)];

        Assert.Equal(Enum.GetValues<Rule>().Select(Descriptors.Of), supported);
        Assert.Equal(supported.Select(rule => rule.Id), Manual.Split("\n## ").Skip(1).Select(section => section.Split('\n')[0]));
        Assert.All(supported, rule =>
        {
            string anchor = "#" + rule.Id.ToLowerInvariant();
            string severity = rule.DefaultSeverity.ToString().ToLowerInvariant();
            Assert.EndsWith("docs/diagnostics.md" + anchor, rule.HelpLinkUri);
            Assert.Contains(
                $"| [{rule.Id}]({anchor}) | {severity} | {rule.Title.ToString(CultureInfo.InvariantCulture)} |", Manual);
        });
    }

    [Theory]
    [MemberData(nameof(IdsWithExamples))]
    public void The_example_gives_the_rule_and_the_cure_gives_nothing(string id)
    {
        Build faulty = Build.Of(Example(id, "cs"));
        Build cured = id == "ARMA011"
            ? Build.Of(Example(id, "cs"), ("filters/taps.csv", "1, 2"))
            : Build.Of(Example(id, "csharp"));

        // Coefficients with too few digits may well be unstable as they stand.
        Assert.Equal(
            [id], faulty.Diagnostics.Select(diagnostic => diagnostic.Id).Where(other => (id, other) != ("ARMA106", "ARMA101")));
        faulty.AssertCompiles();
        Assert.Empty(cured.Diagnostics);
    }

    [Theory]
    [MemberData(nameof(IdsWithExamples))]
    public void A_warning_can_be_silenced_in_each_way_and_an_error_by_no_setting(string id)
    {
        string example = Example(id, "cs");
        string attribute = $"[System.Diagnostics.CodeAnalysis.SuppressMessage(\"ArmaGen\", \"{id}\")]";
        var project = new TestProject(example);
        TestProject[] attempts =
        [
            project with { Source = $"\n#pragma warning disable {id}\n{example}" },
            project with { Source = attribute + example.Replace("\nclass Camera", attribute + "class Camera") },
            project with { Severities = project.Severities.Add(id, ReportDiagnostic.Suppress) },
        ];

        // The compiler lets an attribute silence any analyzer.
        bool isError = id[4] == '0';
        Assert.Equal(
            [isError, false, isError],
            attempts.Select(attempt => new Build(attempt).Diagnostics.Any(diagnostic => diagnostic.Id == id)));
    }

    private static string Example(string id, string language)
    {
        string section = Manual.Split("\n## ").Single(text => text.StartsWith(id, StringComparison.Ordinal));
        return Assert.Single(Regex.Matches(section, $"```{language}\n(.*?)```", RegexOptions.Singleline)).Groups[1].Value;
    }
}
