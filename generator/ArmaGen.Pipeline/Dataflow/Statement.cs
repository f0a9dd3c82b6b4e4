using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Dataflow;

/// <summary>A multiple of what a wire held <paramref name="Delay"/> frames ago.</summary>
internal sealed record WireTerm(Wire Source, int Delay, Coefficient Weight)
{
    /// <summary>What tunes the delay, if anything. <see cref="Delay"/> is then the longest.</summary>
    public TunedShift? Shift { get; init; }

    /// <summary>The frames that it reads back beyond any tuned shift.</summary>
    public int FixedDelay => Delay - (Shift?.Most ?? 0);

    public int Shortest => FixedDelay + (Shift?.Least ?? 0);

    /// <summary>What tuning stores for it: its weight and its shift, where they depend on parameters.</summary>
    public IEnumerable<Coefficient> TunedValues => new[] { Weight, Shift?.Start ?? 0 }.Where(value => !value.IsConstant);
}

/// <summary>A whole number of frames that tuning keeps between two bounds, and stores as it does a weight.</summary>
internal sealed record TunedShift(Coefficient Start, int Least, int Most);

/// <summary>Gives a wire its value for this frame. The terms are added in order.</summary>
internal sealed record Statement(Wire Target, IReadOnlyList<WireTerm> Terms)
{
    // Below this distance from 1, a weight has lost eight bits of what sets the dynamics.
    private const double NearOne = 1.0 / 256;

    /// <summary>The same sum with like terms merged and zeros dropped.</summary>
    public static Statement Collect(Wire target, IEnumerable<WireTerm> terms) => new(target, Merge(terms));

    public static IReadOnlyList<WireTerm> Merge(IEnumerable<WireTerm> terms) =>
    [
        .. terms.GroupBy(term => (term.Source, term.Delay))
            .Select(like => like.Aggregate((sum, term) => sum with { Weight = sum.Weight + term.Weight }))
            .Where(term => !term.Weight.IsZero),
    ];

    /// <summary>
    /// Writes c × (its own last value) as that value plus (c − 1) times it, where c is near 1 or is made to be.
    /// </summary>
    public Statement AsIncrement(bool always = false) => new(Target,
    [
        .. Terms.SelectMany<WireTerm, WireTerm>(term =>
            term.Source == Target && term.Delay == 1 && !term.Weight.IsOne
                && (always || Math.Abs(term.Weight.ToDouble() - 1) < NearOne)
                ? [term with { Weight = term.Weight - 1 }, term with { Weight = 1 }]
                : [term]),
    ]);
}
