using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Factors an equation with one source into second-order sections. Clustered poles are far more sensitive to the coefficients
/// of their product than to those of its factors.
/// </summary>
internal static class SectionForm
{
    private const int MostExtraZeros = 8;

    /// <summary>The sections in the order in which they run, a statement each; null where the form does not apply.</summary>
    public static IReadOnlyList<Statement>? Of(ScalarEquation equation)
    {
        if (equation is not { Order: > 2, Numerators: [WireTerm[] numerator] }
            || ScalarEquation.Span(numerator) > equation.Order + MostExtraZeros)
        {
            return null;
        }

        List<(Factor Poles, Factor Zeros)> sections = Pair(Factors(equation.Poles), Factors(ScalarEquation.RootsOf(numerator)));
        Dictionary<Slot, WireTerm[]> past = [];
        List<Statement> statements = [];
        WireTerm input = numerator.OrderBy(term => term.Delay).First();
        foreach ((Factor poles, Factor zeros) in sections)
        {
            Wire output = statements.Count == sections.Count - 1
                ? equation.Output
                : Between(equation.Output.Name + "Section" + (statements.Count + 1), past);
            statements.Add(Statement.Collect(output,
            [
                .. zeros.Coefficients.Select((weight, delay) =>
                    new WireTerm(input.Source, input.Delay + delay, input.Weight * weight)),
                .. poles.Coefficients.Select((weight, delay) => new WireTerm(output, delay, -weight)).Skip(1),
            ]));
            input = new(output, 0, 1);
        }

        return TryRecoverPast(equation, numerator, statements, past) ? statements : null;
    }

    private static Wire Between(string name, Dictionary<Slot, WireTerm[]> past)
    {
        Wire? wire = null;
        return wire = new(name, delay => past[new(wire!, delay)]);
    }

    // The wires between sections must make the free response that the equation has, given the past that both share.
    private static bool TryRecoverPast(
        ScalarEquation equation, WireTerm[] numerator, List<Statement> statements, Dictionary<Slot, WireTerm[]> past)
    {
        (int newest, int span) = (numerator.Min(term => term.Delay), ScalarEquation.Span(numerator));
        Slot[] shared = [.. Slot.Range(equation.Output, 1, equation.Order), .. Slot.Range(numerator[0].Source, newest + 1, span)];
        Slot[] added =
        [
            .. statements.Take(statements.Count - 1).SelectMany(statement => Slot.Range(statement.Target, 1, statements
                .SelectMany(reader => reader.Terms).Where(term => term.Source == statement.Target).Max(term => term.Delay))),
        ];
        int frames = Math.Max(equation.Order, span);
        CoefficientField field = default;
        Matrix<Coefficient> missing = field.Subtract(
            FreeResponse.Of([equation.Statement], shared, frames), FreeResponse.Of(statements, shared, frames));
        if (field.Solve(FreeResponse.Of(statements, added, frames), missing) is not { } map)
        {
            return false;
        }

        for (int row = 0; row < added.Length; row++)
        {
            past[added[row]] = [.. map.Sum(row, shared)];
        }

        return true;
    }

    // The sharpest poles choose their nearest zeros first, and run last.
    private static List<(Factor Poles, Factor Zeros)> Pair(List<Factor> poles, List<Factor> zeros)
    {
        List<(Factor, Factor)> sections = [];
        foreach (Factor factor in poles.OrderByDescending(factor => factor.DistanceTo(Factor.One)))
        {
            Factor nearest = zeros.OrderBy(factor.DistanceTo).FirstOrDefault() ?? Factor.One;
            zeros.Remove(nearest);
            sections.Insert(0, (factor, nearest));
        }

        return [.. zeros.Select(factor => (Factor.One, factor)), .. sections];
    }

    private static List<Factor> Factors(IReadOnlyList<Root> roots)
    {
        Root[] each = [.. roots.SelectMany(root => Enumerable.Repeat(root, root.Multiplicity))];
        Real[] reals =
            [.. each.Where(root => !root.IsPair).Select(root => root.Value.Re).OrderByDescending(root => root.ToDouble())];
        return
        [
            .. each.Where(root => root.IsPair).Select(root => root.Value)
                .Select(root => new Factor([1, -2 * root.Re, root.SquaredModulus], root.Re.ToDouble(), root.Im.ToDouble())),
            .. Enumerable.Range(0, (reals.Length + 1) / 2).Select(pair => 2 * pair).Select(first => new Factor(
                first + 1 < reals.Length
                    ? [1, -(reals[first] + reals[first + 1]), reals[first] * reals[first + 1]]
                    : [1, -reals[first]],
                reals[first].ToDouble(),
                0)),
        ];
    }

    /// <summary>A real factor ascending in z⁻¹, and where its first root lies.</summary>
    private sealed record Factor(Coefficient[] Coefficients, double Re, double Im)
    {
        public static Factor One { get; } = new([1], 0, 0);

        public double DistanceTo(Factor other) => ((Re - other.Re) * (Re - other.Re)) + ((Im - other.Im) * (Im - other.Im));
    }
}
