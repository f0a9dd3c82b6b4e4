using ArmaGen.Sweep.Tests.Reference;

namespace ArmaGen.Sweep.Tests.Drawing;

/// <summary>A sparse polynomial in s, or in the delay z⁻¹.</summary>
internal sealed class Polynomial(IEnumerable<(int Power, Formula Coefficient)> terms)
{
    public IReadOnlyList<(int Power, Formula Coefficient)> Terms { get; } =
    [
        .. terms.GroupBy(term => term.Power, term => term.Coefficient, (power, like) => (power, like.Aggregate((x, y) => x + y)))
            .Where(term => !term.Item2.IsZero)
            .OrderBy(term => term.power),
    ];

    public int Degree => Terms.Count == 0 ? 0 : Terms[^1].Power;

    public bool IsDecimal => Terms.All(term => term.Coefficient.IsDecimal);

    public Formula this[int power] => Terms.FirstOrDefault(term => term.Power == power).Coefficient ?? 0;

    public static Polynomial operator +(Polynomial x, Polynomial y) => new([.. x.Terms, .. y.Terms]);

    public static Polynomial operator *(Polynomial x, Polynomial y) =>
        new(from a in x.Terms from b in y.Terms select (a.Power + b.Power, a.Coefficient * b.Coefficient));

    public static Polynomial Ascending(params IEnumerable<Formula> coefficients) => new(coefficients.Index());

    public static Polynomial Monomial(Formula coefficient, int power = 0) => new([(power, coefficient)]);

    /// <summary>The text in s, or that in z after multiplying by a power of z.</summary>
    public string Text(bool isContinuous, int shift = 0) => Formula.Sum(isContinuous
        ? Terms.Reverse().Select(term => term.Coefficient.Times(Power("s", term.Power)))
        : Terms.Select(term => term.Coefficient.Times(Power("z", shift - term.Power))));

    /// <summary>What it makes of a signal, as a polynomial in the delay.</summary>
    public IEnumerable<Term> Of(int signal, double[] setting) =>
        Terms.Select(term => new Term(term.Coefficient.At(setting), signal, term.Power));

    private static string Power(string variable, int power) => power == 0 ? "" : power == 1 ? variable : $"{variable}^{power}";
}
