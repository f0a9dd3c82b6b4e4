using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ArmaGen.Benchmarks.Kernels;

/// <summary>
/// Builds source with the generator, in memory, so that the systems to measure can be made up as the benchmark runs.
/// </summary>
internal static class Compiler
{
    private static readonly Type[] Components =
        Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, "ArmaGen.Generator.dll")).GetTypes();

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains(".Native.", StringComparison.Ordinal))
            .Append(typeof(SampleType).Assembly.Location)
            .Append(typeof(ArmaModel).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static Compilation Parse(string source) => CSharpCompilation.Create(
        "Measured",
        [CSharpSyntaxTree.ParseText("using System; using System.Runtime.CompilerServices; using ArmaGen;\n" + source)],
        References,
        new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));

    /// <summary>The time in the generator and the analyzers, as Roslyn counts it. Fails if a system has an error.</summary>
    public static TimeSpan Time(Compilation input)
    {
        ImmutableArray<DiagnosticAnalyzer> analyzers = [.. Create<DiagnosticAnalyzer>()];
        CompilationWithAnalyzersOptions options = new(new([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: true);
        AnalysisResult result =
            Generate(input, out TimeSpan time).WithAnalyzers(analyzers, options).GetAnalysisResultAsync(default).Result;
        RequireNoError(result.GetAllDiagnostics());
        return result.AnalyzerTelemetryInfo.Values.Aggregate(time, (sum, analyzer) => sum + analyzer.ExecutionTime);
    }

    public static Assembly Load(string source)
    {
        using var image = new MemoryStream();
        RequireNoError(Generate(Parse(source), out _).Emit(image).Diagnostics);
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    private static Compilation Generate(Compilation input, out TimeSpan time)
    {
        time = CSharpGeneratorDriver.Create(Create<IIncrementalGenerator>())
            .RunGeneratorsAndUpdateCompilation(input, out Compilation output, out _)
            .GetTimingInfo().ElapsedTime;
        return output;
    }

    private static T[] Create<T>() =>
        [.. Components.Where(type => type.IsAssignableTo(typeof(T))).Select(type => (T)Activator.CreateInstance(type)!)];

    private static void RequireNoError(ImmutableArray<Diagnostic> diagnostics)
    {
        if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error)
        {
            throw new InvalidOperationException(error.ToString());
        }
    }
}
