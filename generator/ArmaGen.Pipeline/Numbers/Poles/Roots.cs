using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Numbers;

/// <summary>A real root, or a conjugate pair given by its upper member. The errors of the parts enclose it.</summary>
internal sealed record Root(ComplexReal Value, int Multiplicity)
{
    public bool IsPair => !Value.Im.IsZero;

    /// <summary>How many roots this stands for.</summary>
    public int Count => IsPair ? 2 * Multiplicity : Multiplicity;
}

/// <summary>
/// The roots of a nonzero polynomial, largest first and those at zero included, to 75 digits or what inexact coefficients allow.
/// Where those leave fewer than 40, a <see cref="LimitExceededException"/> is thrown.
/// </summary>
internal static class Roots
{
    /// <summary>The roots at the parameters' defaults.</summary>
    public static IReadOnlyList<Root> Of(Laurent<Coefficient> polynomial)
    {
        Laurent<Coefficient> constant = polynomial.AtDefaults();
        return constant.AsExact() is { } exact ? Of(exact) : Of(constant.ToReal());
    }

    public static IReadOnlyList<Root> Of(Laurent<Rational> polynomial) => polynomial.Degree - polynomial.Valuation <= 1
        ? Of(polynomial.Convert(value => (Real)value))
        : [.. RootFinder.Of(polynomial).Select(FromDisc)];

    public static IReadOnlyList<Root> Of(Laurent<Real> polynomial) =>
    [
        .. Split(polynomial.Shift(-polynomial.Valuation))
            .SelectMany(part => SimpleRoots(part.Factor), (part, root) => root with { Multiplicity = part.Multiplicity })
            .OrderByDescending(root => root.Value.SquaredModulus.Size.RoughLog2),
        .. polynomial.Valuation > 0 ? [new Root(Real.Zero, polynomial.Valuation)] : Array.Empty<Root>(),
    ];

    // Euclid's algorithm may run out of digits on a long polynomial, whose roots are then tried as simple ones.
    private static List<(Laurent<Real> Factor, int Multiplicity)> Split(Laurent<Real> polynomial)
    {
        LaurentRing<RealField, Real> ring = default;
        return polynomial.Degree != 1
            && WorkBudget.Try(long.MaxValue, () => ring.SplitByMultiplicity(polynomial, (x, y) => ring.Gcd(x, y)), out var parts)
            && parts!.Sum(part => part.Factor.Degree * part.Multiplicity) == polynomial.Degree
            && parts!.All(part => part.Factor.Valuation == 0)
            ? parts!
            : [(polynomial, 1)];
    }

    private static IEnumerable<Root> SimpleRoots(Laurent<Real> polynomial)
    {
        Real[] coefficients =
            [.. Enumerable.Range(0, polynomial.Degree + 1).Select(power => polynomial.CoefficientOr(power, Real.Zero))];
        if (coefficients.Length == 2)
        {
            return [new(-coefficients[0] / coefficients[1], 1)];
        }

        int bits = Real.Precision + 1 - polynomial.Terms.Min(term => term.Coefficient.Size.Exponent);
        return RootIteration.Enclose(
            [.. coefficients.Select(value => value.ToFixed(bits))],
            [.. coefficients.Select(value => value.Radius.Shift(bits))]).Select(FromDisc);
    }

    private static Root FromDisc(RootDisc disc)
    {
        Real Part(BigInteger part) => part.IsZero ? Real.Zero : Real.Ball(part, disc.Exponent, disc.Radius);
        return new(new(Part(disc.Re), Part(disc.Im)), disc.Multiplicity);
    }
}
