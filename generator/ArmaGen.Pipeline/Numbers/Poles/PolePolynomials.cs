using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Numbers;

/// <summary>Steps on a nonzero polynomial of which only the nonzero roots matter.</summary>
internal static class PolePolynomials
{
    public static LaurentRing<CoefficientField, Coefficient> Ring => default;

    /// <summary>The monic polynomial with the same roots but those at zero.</summary>
    public static Laurent<Coefficient> Normalized(this Laurent<Coefficient> polynomial) =>
        Ring.Monic(polynomial.Shift(-polynomial.Valuation));

    /// <summary>The value at 1 or −1.</summary>
    public static Coefficient At(this Laurent<Coefficient> polynomial, int sign) => polynomial.Terms.Aggregate(
        Coefficient.Zero, (sum, term) => sign < 0 && term.Power % 2 != 0 ? sum - term.Coefficient : sum + term.Coefficient);

    /// <summary>The polynomial without its roots at 1 and −1.</summary>
    public static Laurent<Coefficient> Deflated(this Laurent<Coefficient> polynomial)
    {
        foreach (int sign in new[] { 1, -1 })
        {
            while (polynomial.Degree > 0 && polynomial.At(sign).IsZero)
            {
                polynomial = polynomial.Over(Ring.FromAscending([-sign, 1]));
            }
        }

        return polynomial;
    }

    /// <summary>The quotient by a divisor.</summary>
    public static Laurent<Coefficient> Over(this Laurent<Coefficient> polynomial, Laurent<Coefficient> divisor) =>
        divisor.Degree == 0 ? polynomial : Ring.DivRem(polynomial, divisor).Quotient;

    public static Laurent<Coefficient> Gcd(Laurent<Coefficient> left, Laurent<Coefficient> right) =>
        left.Degree == 0 || right.Degree == 0 ? Ring.One
        : left.AsExact() is { } x && right.AsExact() is { } y ? RationalPolynomials.Gcd(x, y).Convert(value => (Coefficient)value)
        : Ring.Gcd(left, right);
}
