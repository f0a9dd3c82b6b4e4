namespace ArmaGen.Generator.Numbers;

/// <summary>Where the poles lie. A system has the highest value among its parts.</summary>
internal enum Stability
{
    /// <summary>All inside the unit circle.</summary>
    Stable,

    /// <summary>Some on the circle and none outside.</summary>
    Marginal,

    /// <summary>No affordable test could tell.</summary>
    Undecided,

    /// <summary>Some outside the circle.</summary>
    Unstable,
}

/// <summary>What is known of one pole.</summary>
/// <param name="Modulus">Its distance from zero.</param>
/// <param name="Value">The pole itself, or the upper one of a pair.</param>
/// <param name="IsLowerBound">Whether the modulus may be larger.</param>
internal sealed record Pole(Real Modulus, ComplexReal? Value = null, bool IsLowerBound = false);

/// <summary>What is known of the nonzero poles of a system or a part of one.</summary>
/// <param name="Stability">Where they lie.</param>
/// <param name="Roots">All of them, largest first, where they were found.</param>
/// <param name="Outermost">The largest, if known. An unstable set with too many to find gives one that is outside.</param>
internal sealed record PoleSet(Stability Stability, IReadOnlyList<Root>? Roots = null, Pole? Outermost = null)
{
    public static PoleSet Undecided { get; } = new(Stability.Undecided);

    public static PoleSet Union(IReadOnlyList<PoleSet> parts)
    {
        Stability worst = parts.Select(part => part.Stability).DefaultIfEmpty().Max();
        PoleSet[] rivals = [.. parts.Where(part => part.Stability == worst && part.Roots is not [])];
        bool isKnown = worst == Stability.Unstable || rivals.All(part => part.Outermost is not null);
        return new(
            worst,
            parts.All(part => part.Roots is not null)
                ? [.. parts.SelectMany(part => part.Roots!).OrderByDescending(root => root.Value.SquaredModulus.Size.RoughLog2)]
                : null,
            isKnown
                ? rivals.Select(part => part.Outermost).OrderByDescending(pole => pole?.Modulus.Size.RoughLog2).FirstOrDefault()
                : null);
    }
}
