using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Notation;

namespace ArmaGen.Generator.Analysis;

/// <summary>A magnitude that looks rounded for display. Its copies were rounded alike, so they move together.</summary>
/// <param name="Value">The magnitude as printed.</param>
/// <param name="Unit">One unit of its last place.</param>
/// <param name="Precision">How it was printed: <c>4 decimals</c> or <c>6 digits</c>.</param>
/// <param name="Literals">Where it stands.</param>
internal sealed record PrintedValue(
    Rational Value, Rational Unit, string Precision, IReadOnlyList<(string Argument, SourceSpan Span)> Literals)
{
    private const int FewestAlike = 3;
    private const int FewestDigits = 4;
    private const int MostDigits = 9;

    /// <summary>The values among three or more literals with the same number of decimals, or of significant digits.</summary>
    public static IReadOnlyList<PrintedValue> In(Declaration declaration)
    {
        List<(string Argument, NumberNode Number)> literals = [];
        Lowering.Lower(new LoweringContext(declaration, [])
        {
            WantsNamesOnly = true,
            Literal = (argument, number) =>
            {
                literals.Add((argument.Name, number));
                return number.Value;
            },
        });

        // The defaults of parameters are chosen, not printed.
        literals = [.. literals.Where(literal => literal.Argument != "Parameters" && literal.Number.LastPlace != 0).Distinct()];
        HashSet<int> decimals = Shared(literals.Select(literal => literal.Number), number => -number.LastPlace);
        HashSet<int> digits = Shared(literals.Select(literal => literal.Number), number => number.Digits);

        // 1.0000 and 0.0000 show the format, but are exact.
        return
        [
            .. from literal in literals
               let number = literal.Number
               let hasDecimals = decimals.Contains(-number.LastPlace)
               where (hasDecimals || digits.Contains(number.Digits)) && !(number.Value.IsInteger && number.Value <= 1)
               let precision = hasDecimals ? Messages.Count(-number.LastPlace, "decimal") : Messages.Count(number.Digits, "digit")
               group (literal.Argument, number.Span) by (number.Value, number.LastPlace, precision) into same
               select new PrintedValue(same.Key.Value, ((Rational)10).Pow(same.Key.LastPlace), same.Key.precision, [.. same]),
        ];
    }

    /// <summary>A value that prints the same; <paramref name="share"/> runs from −1 to 1 over all that do.</summary>
    public Rational Moved(double share) => Value + (Unit * new Rational((long)Math.Round(share * 50), 100));

    private static HashSet<int> Shared(IEnumerable<NumberNode> numbers, Func<NumberNode, int> length) =>
    [
        .. from number in numbers
           group number by length(number) into alike
           where alike.Key is >= FewestDigits and <= MostDigits && alike.Count() >= FewestAlike
               && alike.Any(number => number.Digits >= FewestDigits)
           select alike.Key,
    ];
}
