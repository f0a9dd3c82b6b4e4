using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>The gain and the factors of a fraction, with each complex factor joined to its conjugate.</summary>
internal sealed record RealFraction(
    Coefficient Gain, IReadOnlyList<Laurent<Coefficient>> Numerators, IReadOnlyList<Laurent<Coefficient>> Denominators)
{
    public int PoleCount => Denominators.Sum(factor => factor.Degree);

    /// <summary>Null if the fraction is not real.</summary>
    public static RealFraction? Of(Fraction fraction) =>
        RealFactors.Of(fraction.Numerators) is { } above && RealFactors.Of(fraction.Denominators) is { } below
        && fraction.Gain * above.Scale / below.Scale is { IsReal: true, Re: var gain }
            ? new(gain, above.Factors, below.Factors)
            : null;
}
