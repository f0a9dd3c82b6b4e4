using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Analysis;

/// <summary>Poles and stability in plain words.</summary>
internal static class PoleText
{
    private const int MostListed = 12;
    private const int ValueDigits = 6;
    private const int ModulusDigits = 5;
    private const int MostDigits = 15;

    /// <summary>Sentences for the doc comment.</summary>
    public static IEnumerable<string> Lines(PoleAnalysis analysis)
    {
        PoleSet poles = analysis.Poles;
        string verdict = poles switch
        {
            { Roots: [] } => "Stable: the response to an impulse is finite in length.",
            { Stability: Stability.Stable, Outermost: { } pole } =>
                $"Stable: every pole lies inside the unit circle, the largest with modulus {Modulus(pole.Modulus)}.",
            { Stability: Stability.Stable } => "Stable: every pole lies inside the unit circle.",
            { Stability: Stability.Marginal } => "Marginally stable: a pole lies on the unit circle, and none outside.",
            { Stability: Stability.Unstable } => $"Unstable: {Outside(poles.Outermost)}.",
            _ => "Stability is undecided: locating the poles would take more work or more digits than a build allows.",
        };
        yield return analysis.DependsOnDefaults
            ? $"At the parameters' defaults, {char.ToLowerInvariant(verdict[0])}{verdict[1..]}"
            : verdict;

        if (poles.Roots is { Count: > 0 and <= MostListed } roots)
        {
            IEnumerable<string> items = roots.GroupBy(root => Value(root.Value), root => root.Multiplicity)
                .Select(same => same.Sum() == 1 ? same.Key : $"{same.Key} ({Decimals.Of(same.Sum())} times)");
            yield return $"Nonzero poles: {string.Join(", ", items)}.";
        }

        if (analysis.Cancellation is { Factor: var factor })
        {
            string what = factor.Terms.Count <= MostListed
                ? $"The factor {Polynomial(factor)}"
                : $"A factor of degree {Decimals.Of(factor.Degree)}";
            string where = analysis.DependsOnDefaults ? " there" : "";
            yield return $"{what} cancels exactly between the inputs and the outputs{where}.";
        }
    }

    /// <summary>A clause that says which pole is outside the circle, as closely as that is known.</summary>
    public static string Outside(Pole? pole) => pole switch
    {
        { Value: { Im.IsZero: true } value } => $"the pole {Value(value)} lies outside the unit circle",
        { Value: { } value } => $"the poles {Value(value)}, of modulus {Modulus(pole.Modulus)}, lie outside the unit circle",
        { IsLowerBound: true } => $"a pole of modulus {Modulus(pole.Modulus)} or more lies outside the unit circle",
        not null => $"a pole of modulus {Modulus(pole.Modulus)} lies outside the unit circle",
        null => "a pole lies outside the unit circle",
    };

    private static string Modulus(Real modulus) => Number(modulus, ModulusDigits);

    public static string Value(ComplexReal value) => value.Im.IsZero ? Number(value.Re, ValueDigits)
        : value.Re.IsZero ? $"±{value.Im}i"
        : $"{value.Re} ± {value.Im}i";

    /// <summary>With more digits where fewer would round to ±1, since the side of the circle is what matters.</summary>
    private static string Number(Real value, int digits)
    {
        Real excess = value.Abs() - 1;
        int needed = excess.IsZero ? 0 : 2 + (int)Math.Ceiling(-excess.Size.RoughLog2 * 0.30103);
        return needed <= MostDigits
            ? value.ToString(Math.Max(digits, needed))
            : $"{Decimals.Of(value.Sign)} {(excess.Sign == value.Sign ? '+' : '-')} {excess.Abs().ToString(2)}";
    }

    private static string Polynomial(Laurent<Coefficient> monic) => string.Concat(monic.Terms.Reverse().Select(term =>
    {
        Coefficient size = term.Coefficient.Sign * term.Coefficient;
        string power = term.Power == 1 ? "z" : "z^" + Decimals.Of(term.Power);
        string sign = term.Power == monic.Degree ? "" : term.Coefficient.Sign < 0 ? " - " : " + ";
        return sign + (term.Power == 0 ? size.ToString() : size.IsOne ? power : $"{size}*{power}");
    }));
}
