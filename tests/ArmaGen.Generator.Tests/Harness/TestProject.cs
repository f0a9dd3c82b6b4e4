extern alias runtime;

using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using ArmaGen.Generator.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace ArmaGen.Generator.Tests;

/// <summary>
/// What a user's project holds. The defaults are strict: nullable, XML documentation, every warning wave, no unsafe code.
/// </summary>
internal sealed record TestProject(string Source)
{
    public const string Directory = "/project/";
    public const string SourcePath = Directory + "Source.cs";

    /// <summary>Stands before the source, on its first line, so that line numbers hold.</summary>
    public const string Imports = "using System; using ArmaGen; ";

    /// <summary>The paths of the core and of the algebra.</summary>
    public static string[] Runtime { get; } =
        [typeof(runtime::ArmaGen.SampleType).Assembly.Location, typeof(runtime::ArmaGen.ArmaModel).Assembly.Location];

    public static ImmutableArray<MetadataReference> Framework { get; } =
    [
        .. new[]
        {
            "System.Private.CoreLib", "System.Runtime", "System.Collections", "System.Console", "System.Linq", "System.Memory",
            "System.Numerics.Vectors", "System.Runtime.InteropServices", "System.Runtime.Intrinsics", "System.Runtime.Numerics",
            "System.Threading",
        }.Select(name => MetadataReference.CreateFromFile(
            Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll"))),
        .. Runtime.Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>The additional files, by their paths within the project.</summary>
    public IReadOnlyList<(string Path, string Text)> Files { get; init; } = [];

    public string Name { get; init; } = "Project";

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public OptimizationLevel Optimization { get; init; } = OptimizationLevel.Release;

    public ImmutableArray<MetadataReference> References { get; init; } = Framework;

    /// <summary>Severities, as an .editorconfig or the project file would set them.</summary>
    public ImmutableDictionary<string, ReportDiagnostic> Severities { get; init; } =
        ImmutableDictionary<string, ReportDiagnostic>.Empty.Add("CS1591", ReportDiagnostic.Suppress);

    public SystemCompiler Compiler { get; init; } = SystemCompiler.Shared;

    public ImmutableArray<DiagnosticAnalyzer> Analyzers => [new SystemAnalyzer(Compiler), new HiddenCopyAnalyzer()];

    public AnalyzerOptions AnalyzerOptions =>
        new([.. Files.Select(file => new TestFile(Directory + file.Path, file.Text))], new Properties());

    public CSharpParseOptions ParseOptions => new(Language, DocumentationMode.Diagnose);

    public CSharpCompilationOptions CompilationOptions => new(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: Optimization,
        warningLevel: 9999,
        specificDiagnosticOptions: Severities,
        concurrentBuild: false,
        nullableContextOptions: Language >= LanguageVersion.CSharp8
            ? NullableContextOptions.Enable
            : NullableContextOptions.Disable);

    public CSharpCompilation CreateCompilation() =>
        CSharpCompilation.Create(
            Name, [CSharpSyntaxTree.ParseText(Imports + Source, ParseOptions, SourcePath)], References, CompilationOptions);

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new SystemGenerator(Compiler).AsSourceGenerator()],
        AnalyzerOptions.AdditionalFiles,
        ParseOptions,
        new Properties(),
        new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    private sealed class Properties : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Options : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = KeyComparer.Equals(key, "build_property.projectdir") ? Directory : null;
            return value is not null;
        }
    }
}

/// <summary>An additional file; one without text cannot be read.</summary>
internal sealed class TestFile(string path, string? text) : AdditionalText
{
    public override string Path => path;

    public override SourceText? GetText(CancellationToken cancellationToken = default) =>
        text is null ? null : SourceText.From(text);
}
