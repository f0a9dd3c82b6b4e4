using System.Collections.Immutable;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Emit;
using ArmaGen.Generator.Reading;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ArmaGen.Generator.Analyzers;

/// <summary>
/// Reports what is wrong with each declared system. The findings are usually those that the generator has just cached.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SystemAnalyzer(SystemCompiler compiler) : DiagnosticAnalyzer
{
    public SystemAnalyzer()
        : this(SystemCompiler.Shared)
    {
    }

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        Descriptors.All.Remove(Descriptors.Of(Rule.HiddenCopy));

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // The generator serves a declaration wherever it stands, so its errors must show there too.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            Host host = HostReader.Read(start.Compilation);
            var files = new ProjectFiles(
                start.Options.AdditionalFiles, ProjectFiles.DirectoryOf(start.Options.AnalyzerConfigOptionsProvider));
            start.RegisterSyntaxNodeAction(node => Analyze(node, host, files), SyntaxKind.Attribute);
        });
    }

    private static Diagnostic Create(Finding finding, Location location, params Location[] others) => Diagnostic.Create(
        Descriptors.Of(finding.Rule),
        location,
        others,
        finding.FixHint is null ? null : ImmutableDictionary<string, string?>.Empty.Add(FixHints.Property, finding.FixHint),
        Escapes.OneLine(finding.Message));

    private static Diagnostic Locate(Finding finding, AttributeLocator locator)
    {
        if (finding.Rule == Rule.UnsuitableType)
        {
            return Create(finding, locator.TypeName);
        }

        // No pragma or attribute reaches into a file, so a warning stays on the argument that names it.
        if (locator.InFile(finding.Place) is { } inFile)
        {
            return finding.IsError ? Create(finding, inFile) : Create(finding, locator.Whole(finding.Place), inFile);
        }

        // A suggested name replaces what is underlined, which must then be the name alone.
        Location? exact = locator.InLiteral(finding.Place);
        bool losesHint = exact is null && finding.Rule == Rule.UnknownName && FixHints.AsOption(finding.FixHint) is null;
        return Create(losesHint ? finding with { FixHint = null } : finding, exact ?? locator.Whole(finding.Place));
    }

    // The analyzer sees constants that other generators add. Generators do not, and the compiler then has no error to report.
    private static bool UsesGeneratedConstant(SyntaxNodeAnalysisContext context, TypeReader reader)
    {
        CancellationToken cancellation = context.CancellationToken;
        bool wasUnevaluated = !reader.Type.GetMembers(Placeholders.UnevaluatedMark).IsEmpty;

        // An IDE may keep the placeholders of a half-typed attribute for a while, so they alone prove nothing.
        return wasUnevaluated && context.Node.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Select(name => context.SemanticModel.GetSymbolInfo(name, cancellation).Symbol)
            .Any(symbol => symbol is IFieldSymbol { Locations: [{ SourceTree: { } tree }] } && tree != context.Node.SyntaxTree);
    }

    private void Analyze(SyntaxNodeAnalysisContext context, Host host, ProjectFiles files)
    {
        CancellationToken cancellation = context.CancellationToken;
        if (context.Node is not AttributeSyntax { Parent.Parent: TypeDeclarationSyntax part } syntax
            || context.ContainingSymbol is not INamedTypeSymbol type
            || SystemAttributes.First(type) is not { } attribute
            || attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) != syntax)
        {
            return;
        }

        var reader = new TypeReader(type, cancellation);
        foreach (Obstacle obstacle in TypeRequirements.Check(reader))
        {
            context.ReportDiagnostic(Create(obstacle.Finding, obstacle.Location));
        }

        DeclaredSystem system =
            files.Resolve(SystemReader.Read(type, attribute, context.Compilation, cancellation), cancellation);
        CompiledSystem compiled = compiler.Compile(system, host, cancellation);
        var locator = new AttributeLocator(syntax, part, attribute, system.Declaration, context.SemanticModel);
        foreach (Finding finding in compiled.Findings)
        {
            context.ReportDiagnostic(Locate(finding, locator));
        }

        foreach (Clash clash in compiled.Clashes)
        {
            ISymbol symbol = reader.Names(context.Compilation).First(pair => pair.Name == clash.Name).Symbol;
            context.ReportDiagnostic(
                Create(clash.Finding, symbol.Locations.First(place => !reader.IsGenerated(place.SourceTree))));
        }

        if (system.IsComplete && UsesGeneratedConstant(context, reader))
        {
            const string Message =
                "An argument uses a generated constant, which source generators cannot see. Write its value here.";
            context.ReportDiagnostic(
                Create(new Finding(Rule.OptionConflict, Message, Place.Attribute), locator.Whole(Place.Attribute)));
        }
    }
}
