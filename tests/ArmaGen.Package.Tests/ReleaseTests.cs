using ArmaGen.Tests;

namespace ArmaGen.Package.Tests;

/// <summary>The workshop's packs have passed package validation against the last release, or no test here would start.</summary>
[Collection(nameof(Workshop))]
public class ReleaseTests(Workshop workshop)
{
    public static IEnumerable<object[]> Builds =>
        from version in Release.Versions from framework in Release.Frameworks select new[] { version, framework };

    [Theory]
    [MemberData(nameof(Builds))]
    public void A_released_library_runs_on_the_packed_runtime_of_its_framework(string version, string framework)
    {
        var release = new Release(version);
        release.AssertSameResults(release.Library(framework), workshop.Libraries(framework));
    }

    [Fact]
    public void Packing_fails_on_each_framework_if_a_released_type_is_missing()
    {
        // The main package's surface stands in for that of the companion, which has none of its types.
        string folder = Directory.CreateDirectory(workshop.PathOf("other")).FullName;
        File.WriteAllBytes(
            Path.Combine(folder, "ArmaGen.Numerics.nupkg"),
            File.ReadAllBytes(new Release(Release.Versions[^1]).PathOf("ArmaGen.Runtime.nupkg")));

        // Validation is skipped while its inputs are unchanged, and the baseline is none of them. A missing file is.
        string[] options = ["--no-build", "-p:LastRelease=" + folder, $"-p:ApiCompatSuppressionOutputFile={folder}/none.xml"];
        (int exitCode, string output) = workshop.Try("dotnet", [.. Workshop.Pack("ArmaGen.Numerics", folder), .. options]);

        Assert.NotEqual(0, exitCode);
        Assert.All(Release.Frameworks, framework =>
            Assert.Contains($"CP0001: Type 'ArmaGen.ArmaModel' exists on [Baseline] lib/{framework}/", output));
    }
}
