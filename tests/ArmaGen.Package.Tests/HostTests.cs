using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ArmaGen.Package.Tests;

[Collection(nameof(Workshop))]
public partial class HostTests(Workshop workshop)
{
    [Theory]
    [InlineData("net8.0")]
    [InlineData("net10.0")]
    public void A_program_builds_without_warnings_and_runs(string framework) =>
        Reports.AssertRight(workshop.Dotnet(workshop.Output("App", framework, "App.dll")), workshop);

    [Theory]
    [InlineData("netstandard2.0")]
    [InlineData("netstandard2.1")]
    public void A_library_builds_as_CSharp_9_without_warnings_and_runs(string framework) =>
        Reports.AssertRight(Reports.OfLibrary(workshop.Output("Library", framework, "Library.dll"), workshop), workshop);

    // Where vectors have 128 bits and the processor fuses, x64 takes the paths that Arm64 does.
    [Theory]
    [InlineData("128")]
    [InlineData("512")]
    public void On_NET_8_equal_channels_and_Reproducible_systems_keep_their_bits_at_any_width(string bits)
    {
        string probe = workshop.Output("Probe", "net8.0", "Probe.dll");

        (int exitCode, string output) =
            workshop.Try(new ProcessStartInfo("dotnet", [probe]) { Environment = { ["DOTNET_MaxVectorTBitWidth"] = bits } });

        Assert.True(exitCode == 0, output);
        Assert.Equal(workshop.Dotnet(probe).Split('\n')[1..], output.Split('\n')[1..]);
    }

    [Fact]
    public void The_generator_and_the_analyzers_run_under_Roslyn_4_3()
    {
        string library = workshop.PathOf("Library.dll");

        string output = workshop.Dotnet(
            workshop.Output("OldCompiler", "net10.0", "OldCompiler.dll"),
            workshop.PathOf($"packages/armagen/{Workshop.Version}/analyzers/dotnet/cs/ArmaGen.Generator.dll"),
            workshop.Output("Library", "netstandard2.1", "inputs.txt"),
            library);

        Assert.Equal("Roslyn 4.3.0.0", output.Trim());
        Reports.AssertRight(Reports.OfLibrary(library, workshop), workshop);
    }

    [Fact]
    public void A_build_prints_each_mistake_at_its_place_and_nothing_else()
    {
        (int exitCode, string output) = workshop.Try("dotnet", "build", "Broken");

        Assert.NotEqual(0, exitCode);
        Assert.Equal(
            [
                "Systems.cs(12,21): error ARMA011", "Systems.cs(15,19): warning ARMA101", "Systems.cs(3,29): error ARMA006",
                "product.arma(2,8): error ARMA007",
            ],
            Diagnostic().Matches(output).Select(match => match.Value).Distinct().Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("RunAnalyzers=false", false)]
    [InlineData("IsImplicitlyTriggeredBuild=true", false)]
    [InlineData("IsImplicitlyTriggeredBuild=true;TreatWarningsAsErrors=true", true)]
    public void A_mistake_fails_the_build_once_whether_or_not_analyzers_run(string properties, bool isAnalyzed)
    {
        (int exitCode, string output) = workshop.Try("dotnet", "build", "Broken", "-p:" + properties);

        Assert.NotEqual(0, exitCode);
        Assert.Equal(isAnalyzed, output.Contains("error ARMA006: 'alpah' is not defined."));
        Assert.Equal(!isAnalyzed, output.Contains("#error: 'Misspelt: ARMA006: 'alpah' is not defined."));
    }

    [GeneratedRegex(@"[\w.]+(\(\d+,\d+\))? ?: (error|warning) \w+")]
    private static partial Regex Diagnostic();
}
