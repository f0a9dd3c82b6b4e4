using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>A product of complex polynomials as <paramref name="Scale"/> times a product of real ones.</summary>
internal sealed record RealFactors(ComplexCoefficient Scale, IReadOnlyList<Laurent<Coefficient>> Factors)
{
    /// <summary>Joins each complex factor with its conjugate; null if the product is no multiple of a real polynomial.</summary>
    public static RealFactors? Of(IEnumerable<Laurent<ComplexCoefficient>> factors)
    {
        ComplexCoefficient scale = ComplexCoefficient.One;
        List<Laurent<Coefficient>?> real = [];
        List<Laurent<ComplexCoefficient>> single = [];
        foreach (Laurent<ComplexCoefficient> factor in factors)
        {
            if (Quantity.RealPolynomial(factor) is { } plain)
            {
                real.Add(plain);
                continue;
            }

            scale *= factor.Leading;
            Laurent<ComplexCoefficient> monic = ComplexPolynomials.Monic(factor);
            Laurent<ComplexCoefficient> conjugate =
                new([.. monic.Terms.Select(term => (term.Power, term.Coefficient.Conjugate))]);
            int partner = single.FindIndex(other => ComplexPolynomials.Subtract(other, conjugate).IsZero);
            if (partner < 0)
            {
                single.Add(monic);
            }
            else
            {
                single.RemoveAt(partner);
                real.Add(Quantity.RealPolynomial(ComplexPolynomials.Multiply(monic, conjugate)));
            }
        }

        real.AddRange(single is [] ? [] : [Quantity.RealPolynomial(ComplexPolynomials.Product(single))]);
        return real.Contains(null) ? null : new(scale, real!);
    }
}
