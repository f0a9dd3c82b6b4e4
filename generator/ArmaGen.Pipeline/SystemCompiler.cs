using System.Globalization;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Emit;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Printing;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator;

/// <summary>All that is known about one declared system.</summary>
/// <param name="Findings">What is wrong with its attribute.</param>
/// <param name="Clashes">The user's names that a generated member needs.</param>
/// <param name="Source">The simulator, or placeholders after an error; null if nothing can be added to the type.</param>
internal sealed record CompiledSystem(IReadOnlyList<Finding> Findings, IReadOnlyList<Clash> Clashes, string? Source)
{
    /// <summary>The first reason why there is no simulator.</summary>
    public Finding? Error { get; init; }
}

/// <summary>Fits the result of the pipeline to the user's type. Generator and analyzer share it, and so the algebra.</summary>
internal sealed class SystemCompiler(Func<Declaration, Host, CancellationToken, Outcome> pipeline)
{
    // Room for a few hundred small systems. In a project that overflows it, the analyzer repeats the generator's work.
    private const long CachedCharacters = 64_000_000;
    private const long CharactersPerEntry = 4_000;

    // The tree of code takes about this many times the memory of its text.
    private const int TreeSize = 6;

    private readonly BoundedCache<(Declaration, Host), Product> _cache = new(CachedCharacters);

    public static SystemCompiler Shared { get; } = new(Pipeline.Run);

    public CompiledSystem Compile(DeclaredSystem system, Host host, CancellationToken cancellation)
    {
        // Whatever an interpolated string formats, in a message or in code, must not depend on who builds.
        Thread thread = Thread.CurrentThread;
        CultureInfo culture = thread.CurrentCulture;
        thread.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Fit(system, host, cancellation);
        }
        finally
        {
            thread.CurrentCulture = culture;
        }
    }

    // The user's names are withheld from the pipeline, so that editing a member never repeats the algebra.
    private CompiledSystem Fit(DeclaredSystem system, Host host, CancellationToken cancellation)
    {
        Product product = system.IsComplete && system.Findings.Count == 0
            ? Run(system.Declaration, host, cancellation)
            : new(new(system.Findings));
        (IReadOnlyList<Finding> findings, TypeSurface? surface, CodeFile? code, string? source) = product.Outcome;
        Clash[] clashes = Clash.Between([.. surface?.Members ?? []], system.Names);
        Finding? error =
            system.Obstacle ?? findings.FirstOrDefault(finding => finding.IsError) ?? clashes.FirstOrDefault()?.Finding;
        HashSet<string> names = [.. system.Names.Select(name => name.Name)];
        if (error is not null || code is null)
        {
            surface ??= product.Guess ??= SurfaceGuess.Of(system.Declaration, cancellation);
            source = system.TakesMembers ? CSharpPrinter.Print(Placeholders.Of(surface, system.Names, error), names) : null;
        }
        else if (names.Overlaps(code.YieldingNames))
        {
            source = CSharpPrinter.Print(code, names);
        }

        return new(findings, clashes, source) { Error = error };
    }

    private Product Run(Declaration declaration, Host host, CancellationToken cancellation)
    {
        if (_cache.Find((declaration, host)) is { } known)
        {
            return known;
        }

        Product product;
        try
        {
            product = new(pipeline(declaration, host, cancellation));
        }
        catch (Exception fault) when (fault is not OperationCanceledException || !cancellation.IsCancellationRequested)
        {
            product = new(new([InternalFault.Describe(fault)]));
        }

        long text = declaration.Arguments.Sum(argument => (long)argument.Text.Length)
            + (TreeSize * (product.Outcome.Source?.Length ?? 0L));
        _cache.Add((declaration, host), product, CharactersPerEntry + text);
        return product;
    }

    private sealed record Product(Outcome Outcome)
    {
        public TypeSurface? Guess { get; set; }
    }
}
