using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>What poles and zeros mean in z, or in s.</summary>
internal sealed class Domain(bool isContinuous)
{
    private const long StabilityAllowance = 50_000_000;

    private readonly Dictionary<Laurent<ComplexCoefficient>, bool> _decays = [];

    public bool IsContinuous => isContinuous;

    /// <summary>The fraction with every pole among its denominators, apart from those that are mere delays.</summary>
    public Fraction Factored(Fraction fraction) => isContinuous ? fraction.InS() : fraction;

    public bool HasPoles(Fraction fraction) =>
        fraction.Denominators.Count > 0 || (isContinuous && (fraction.DivisorPower > 0 || fraction.Power < 0));

    /// <summary>Whether it takes no derivative of its input. In z an advance does no harm.</summary>
    public bool IsProper(Fraction fraction) => !isContinuous || fraction.Power + fraction.Numerators.Sum(factor => factor.Degree)
        <= fraction.DivisorPower + fraction.Denominators.Sum(factor => factor.Degree);

    /// <summary>The value at 0 Hz.</summary>
    public Coefficient AtRest(Laurent<Coefficient> polynomial) => isContinuous
        ? Polynomials.Coefficient(polynomial, 0)
        : polynomial.Terms.Aggregate(Coefficient.Zero, (sum, term) => sum + term.Coefficient);

    /// <summary>Whether there are both a zero and a pole at 0 Hz.</summary>
    public bool CancelsAtRest(Fraction fraction)
    {
        Fraction factored = Factored(fraction);
        return factored.Numerators.Any(Vanishes) && factored.Denominators.Any(Vanishes);

        bool Vanishes(Laurent<ComplexCoefficient> factor) => Quantity.RealPolynomial(factor) is { } real && AtRest(real).IsZero;
    }

    /// <summary>The mean logarithm of the roots' distances from 0 Hz, at the defaults.</summary>
    public double Corner(Laurent<Coefficient> factor)
    {
        const double farthest = 1e4;
        Laurent<Coefficient> plain = factor.AtDefaults();
        return plain.IsZero || plain.Degree == 0 ? farthest
            : AtRest(plain).IsZero ? -farthest
            : (AtRest(plain) / plain.Leading).ToReal().Size.RoughLog2 / plain.Degree;
    }

    /// <summary>Whether all modes of a denominator are known to decay, at the defaults.</summary>
    public bool Decays(Laurent<ComplexCoefficient> factor) => _decays.TryGetValue(factor, out bool known)
        ? known
        : _decays[factor] = WorkBudget.Try(StabilityAllowance, () => Test(factor), out bool decays) && decays;

    private bool Test(Laurent<ComplexCoefficient> factor)
    {
        Laurent<ComplexCoefficient> conjugate = factor.Convert(value => value.Conjugate);
        Laurent<Coefficient>? real =
            Quantity.RealPolynomial(factor) ?? Quantity.RealPolynomial(ComplexPolynomials.Multiply(factor, conjugate));
        if (real is null || !real.Terms.All(term => term.Coefficient.IsDefinedAtDefaults) || real.AtDefaults().IsZero)
        {
            return false;
        }

        return isContinuous
            ? Roots.Of(real).All(root => root.Value.Re.Sign < 0)
            : PolynomialPoles.Of(real.AtDefaults().Normalized()).Stability == Stability.Stable;
    }
}
