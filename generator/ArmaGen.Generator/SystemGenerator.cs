using System.Text;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Reading;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace ArmaGen.Generator;

/// <summary>Adds a simulator to each type that declares a system. Reporting mistakes is the analyzer's job.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class SystemGenerator(SystemCompiler compiler) : IIncrementalGenerator
{
    public const string ReadStep = "Read";
    public const string ResolveStep = "Resolve";
    public const string CompileStep = "Compile";

    public SystemGenerator()
        : this(SystemCompiler.Shared)
    {
    }

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<Host> host =
            context.CompilationProvider.Select((compilation, _) => HostReader.Read(compilation));
        IncrementalValueProvider<ProjectFiles> files = context.AdditionalTextsProvider.Collect()
            .Combine(context.AnalyzerConfigOptionsProvider.Select((options, _) => ProjectFiles.DirectoryOf(options)))
            .Select((pair, _) => new ProjectFiles(pair.Left, pair.Right));

        IncrementalValueProvider<bool> isAnalyzed =
            context.AnalyzerConfigOptionsProvider.Select((options, _) => RunsAnalyzers(options.GlobalOptions));

        foreach (string attribute in SystemAttributes.MetadataNames)
        {
            IncrementalValuesProvider<GeneratedFile> outputs = context.SyntaxProvider
                .ForAttributeWithMetadataName(attribute, (node, _) => node is TypeDeclarationSyntax, Read)
                .Where(system => system is not null)
                .WithTrackingName(ReadStep)
                .Combine(files)
                .Select((pair, cancellation) => pair.Right.Resolve(pair.Left!, cancellation))
                .WithTrackingName(ResolveStep)
                .Combine(host)
                .Select((pair, cancellation) => Generate(pair.Left, pair.Right, cancellation))
                .WithTrackingName(CompileStep);

            context.RegisterSourceOutput(outputs.Combine(isAnalyzed), (output, pair) => Add(output, pair.Left, pair.Right));
        }
    }

    // The SDK's own rule. It also skips analyzers in the builds that Visual Studio starts in order to run or to test.
    private static bool RunsAnalyzers(AnalyzerConfigOptions options)
    {
        bool isHurried = Flag(options, "IsImplicitlyTriggeredBuild") == true
            && Flag(options, "UsingMicrosoftNETSdk") == true
            && (Flag(options, "OptimizeImplicitlyTriggeredBuild") ?? Flag(options, "TreatWarningsAsErrors") != true);
        return !isHurried && (Flag(options, "RunAnalyzers") ?? Flag(options, "RunAnalyzersDuringBuild")) != false;
    }

    private static bool? Flag(AnalyzerConfigOptions options, string property) =>
        options.TryGetValue("build_property." + property, out string? text) && bool.TryParse(text, out bool flag) ? flag : null;

    private static void Add(SourceProductionContext output, GeneratedFile file, bool isAnalyzed)
    {
        // Without the analyzer's error, a malformed system would build and fail only when it runs.
        string? source = isAnalyzed || file.Error is null ? file.Source : $"{file.Source}#error {file.Error}\n";
        if (source is not null)
        {
            output.AddSource(file.Name, SourceText.From(source, Encoding.UTF8));
        }
    }

    // A type with several system attributes comes here once for each of them, but must get only one file.
    private static DeclaredSystem? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation) =>
        context.TargetSymbol is INamedTypeSymbol type
        && SystemAttributes.First(type) is { } first
        && context.Attributes.Contains(first)
        && first.ApplicationSyntaxReference?.GetSyntax(cancellation).Parent?.Parent == context.TargetNode
            ? SystemReader.Read(type, first, context.SemanticModel.Compilation, cancellation)
            : null;

    private GeneratedFile Generate(DeclaredSystem system, Host host, CancellationToken cancellation)
    {
        TargetType target = system.Declaration.Target;
        CompiledSystem compiled = compiler.Compile(system, host, cancellation);
        string? error =
            compiled.Error is null ? null : Escapes.OneLine($"{target.Self.Name}: {compiled.Error.Quotation}");
        return new GeneratedFile(HintName.Of(target), compiled.Source, error);
    }

    private sealed record GeneratedFile(string Name, string? Source, string? Error);
}
