using ArmaGen.Tests;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ArmaGen.Generator.Tests.Compatibility;

/// <summary>Each release's library uses every kernel and member, and reads model files and stored texts.</summary>
public class LibraryTests
{
    private static string Runtime => AppContext.BaseDirectory;

    public static TheoryData<string> Versions => [.. Release.Versions];

    public static IEnumerable<object?[]> Binaries =>
        from version in Release.Versions
        from framework in Release.Frameworks
        from switchedOff in new[] { null, "DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic" }
        select new[] { version, framework, switchedOff };

    [Theory]
    [MemberData(nameof(Binaries))]
    public void Compiled_by_the_release_it_runs_on_todays_runtime(string version, string framework, string? switchedOff)
    {
        var release = new Release(version);

        release.AssertSameResults(release.Library(framework), Runtime, switchedOff);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Compiled_today_from_its_source_and_model_files_it_gives_the_same_results(string version)
    {
        var release = new Release(version);
        var project = new TestProject("")
        {
            Name = "Library",
            Language = LanguageVersion.CSharp9,
            Files =
            [
                .. Directory.GetFiles(release.PathOf("Library/models"))
                    .Select(path => (Path.GetFileName(path), File.ReadAllText(path))),
            ],
        };
        IEnumerable<SyntaxTree> sources = Directory.GetFiles(release.PathOf("Library"), "*.cs")
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), project.ParseOptions, path));
        CSharpCompilation program = project.CreateCompilation().AddSyntaxTrees(sources)
            .WithOptions(project.CompilationOptions.WithOutputKind(OutputKind.ConsoleApplication));

        release.AssertSameResults(new Build(project, program).Emit(), Runtime);
    }
}
