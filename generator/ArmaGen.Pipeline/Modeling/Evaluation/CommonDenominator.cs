using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Fractions over their least common denominator. Factors with parameters are matched only as wholes, because Euclid's algorithm
/// would divide by values that tuning can make zero.
/// </summary>
internal sealed class CommonDenominator
{
    private const long WorkOfGcd = 30_000_000;

    private readonly List<Laurent<ComplexCoefficient>> _factors = [];
    private readonly List<Laurent<ComplexCoefficient>> _numerators = [];

    public CommonDenominator(IEnumerable<Fraction> fractions)
    {
        foreach (Fraction fraction in fractions)
        {
            Include(fraction);
        }
    }

    public IReadOnlyList<Laurent<ComplexCoefficient>> Factors => _factors;

    /// <summary>One per fraction. Powers of the variable alone stay here, as negative ones.</summary>
    public IReadOnlyList<Laurent<ComplexCoefficient>> Numerators => _numerators;

    public static bool SharePole(Fraction left, Fraction right) =>
        left.Denominators.Any(first => right.Denominators.Any(second => Cancel(first, second) is not null));

    /// <summary>
    /// Both polynomials without the factor that they share; null if there is none, or it is too costly to tell.
    /// </summary>
    public static Laurent<ComplexCoefficient>[]? Cancel(Laurent<ComplexCoefficient> left, Laurent<ComplexCoefficient> right)
    {
        LaurentRing<ComplexCoefficientField, ComplexCoefficient> ring = ComplexPolynomials;
        WorkBudget.Charge(1000);
        if (left.Degree == 0 || right.Degree == 0)
        {
            return null;
        }

        if (left.Degree == right.Degree && ring.Subtract(ring.Scale(right.Leading, left), ring.Scale(left.Leading, right)).IsZero)
        {
            return [ring.One, ring.Monomial(right.Leading / left.Leading)];
        }

        return left.Terms.Concat(right.Terms).All(term => term.Coefficient.IsConstant)
            && WorkBudget.Try(WorkOfGcd, () => ring.Gcd(left, right), out Laurent<ComplexCoefficient>? shared)
            && shared!.Degree > 0
                ? [ring.DivRem(left, shared).Quotient, ring.DivRem(right, shared).Quotient]
                : null;
    }

    private void Include(Fraction fraction)
    {
        Laurent<ComplexCoefficient>[] lacking = [.. _factors];
        Laurent<ComplexCoefficient> numerator = fraction.Numerator;
        foreach (Laurent<ComplexCoefficient> factor in fraction.Denominators)
        {
            Laurent<ComplexCoefficient> rest = factor;
            for (int index = 0; index < lacking.Length; index++)
            {
                if (Cancel(lacking[index], rest) is { } cancelled)
                {
                    (lacking[index], rest) = (cancelled[0], cancelled[1]);
                }
            }

            if (rest.Degree == 0)
            {
                numerator = ComplexPolynomials.Scale(ComplexCoefficient.One / rest.Leading, numerator);
                continue;
            }

            _factors.Add(rest);
            for (int index = 0; index < _numerators.Count; index++)
            {
                _numerators[index] = ComplexPolynomials.Multiply(_numerators[index], rest);
            }
        }

        _numerators.Add(lacking.Aggregate(numerator, ComplexPolynomials.Multiply));
    }
}
