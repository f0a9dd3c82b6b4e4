using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Modeling;

/// <summary>The parts of a model as people read them. What is long loses its middle or its end.</summary>
internal static class ModelText
{
    private const int MostTerms = 12;
    private const int MostEntries = 36;

    public static string Size<T>(Matrix<T> matrix) => FormattableString.Invariant($"{matrix.Rows}×{matrix.Columns}");

    public static string Matrix<T>(string name, Matrix<T> matrix, Func<T, string> format) =>
        matrix.Entries.Count > MostEntries ? $"{name} is {Size(matrix)}" : $"{name} = {matrix.ToString(format)}";

    public static string Polynomial(Laurent<Coefficient> polynomial, string variable) => Sum(Enumerable.Reverse(polynomial.Terms)
        .Select(term => (term.Coefficient, Power(variable, term.Power))));

    /// <summary>The polynomial, in brackets unless it is a number.</summary>
    public static string Factor(Laurent<Coefficient> polynomial, string variable) =>
        polynomial.Terms is [] or [{ Power: 0, Coefficient.IsConstant: true }]
            ? Polynomial(polynomial, variable)
            : $"({Polynomial(polynomial, variable)})";

    /// <summary>One row of A(z) y = B(z) u as a difference equation.</summary>
    public static string Equation(SystemModel model, int row)
    {
        return $"{Side(model.A.Row(row), model.Unknowns)} = {Side(model.B.Row(row), model.Inputs)}";

        static string Side(Laurent<Coefficient>[] weights, IReadOnlyList<Signal> signals) => Sum(
            from column in Enumerable.Range(0, weights.Length)
            from term in Enumerable.Reverse(weights[column].Terms)
            select (term.Coefficient, column < signals.Count ? At(signals[column].Name, -term.Power) : null));
    }

    public static string At(string name, int delay) =>
        $"{name}(k{(delay < 0 ? "+" : "")}{(delay == 0 ? "" : Decimals.Of(-delay))})";

    /// <summary>A sum as people write it: <c>0.5 y(k-1) + u(k)</c>. A null symbol stands for 1.</summary>
    public static string Sum(IEnumerable<(Coefficient Weight, string? Symbol)> terms)
    {
        (Coefficient Weight, string? Symbol)[] all = [.. terms];
        string text = all.Length <= MostTerms
            ? string.Concat(all.Select(Term))
            : $"{string.Concat(all.Take(MostTerms / 2).Select(Term))} + …{Term(all[^1])}";
        return text.Length == 0 ? "0" : (text[1] == '-' ? "-" : "") + text[3..];

        static string Term((Coefficient Weight, string? Symbol) term)
        {
            bool isNegative = term.Weight.Factor.Sign < 0;
            Coefficient size = isNegative ? -term.Weight : term.Weight;
            string product = size.IsOne && term.Symbol is not null
                ? term.Symbol
                : $"{CoefficientText.AsFactor(size)} {term.Symbol}".TrimEnd();
            return (isNegative ? " - " : " + ") + product;
        }
    }

    private static string? Power(string variable, int power) =>
        power switch { 0 => null, 1 => variable, _ => $"{variable}^{Decimals.Of(power)}" };
}
