using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>A fraction that acts on one input of a row.</summary>
internal sealed record Entry(int Input, Lag Lag, Fraction Fraction, Place Place)
{
    /// <summary>The entries in groups, such that two that are linked are in the same one.</summary>
    public static IEnumerable<Entry[]> Groups(IReadOnlyList<Entry> entries, Func<Fraction, Fraction, bool> areLinked)
    {
        ILookup<int, int> neighbours = Enumerable.Range(0, entries.Count)
            .SelectMany(i => Enumerable.Range(0, i), (i, j) => (i, j))
            .Where(pair => areLinked(entries[pair.i].Fraction, entries[pair.j].Fraction))
            .SelectMany(pair => new[] { pair, (pair.j, pair.i) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        return StrongComponents.Of(entries.Count, i => neighbours[i]).Select(group => group.Select(i => entries[i]).ToArray());
    }

    /// <summary>The entries as one section, over their least common denominator.</summary>
    public static Branch Shared(IReadOnlyList<Entry> entries)
    {
        CommonDenominator common = new(entries.Select(entry => entry.Fraction));
        RealFactors below = RealFactors.Of(common.Factors) ?? throw entries[0].NotReal();
        int power = entries.Max(entry => entry.Fraction.DivisorPower);
        Laurent<ComplexCoefficient> scale = ComplexPolynomials.Monomial(ComplexCoefficient.One / below.Scale, power);
        IEnumerable<Feed> feeds = entries.Select((entry, index) => new Feed(
            entry.Input,
            entry.Lag,
            Quantity.RealPolynomial(ComplexPolynomials.Multiply(scale, common.Numerators[index])) ?? throw entry.NotReal()));
        return new([.. feeds], Polynomials.Product(below.Factors).Shift(power), []);
    }

    public FindingException NotReal() =>
        Rule.Syntax.At(Place, $"The transfer function has complex coefficients. Give each complex factor its conjugate.");
}
