using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Runs the stable poles as a chain of lossless sections, after Gray and Markel (1975), with every source tapped into every
/// state. The states' responses are orthonormal, so nothing cancels whatever the poles and zeros are. Each other pole gets a
/// branch of its own, which a source that does not excite it never touches.
/// </summary>
internal static class LatticeForm
{
    private const int MostExtraOrder = 8;

    /// <summary>The statements; null if the states cannot be told apart at the working precision.</summary>
    public static IReadOnlyList<Statement>? Of(ScalarEquation whole)
    {
        (IReadOnlyList<Statement> before, ScalarEquation equation) = whole.WithShortNumerators(whole.Order + MostExtraOrder);
        int order = Math.Max(equation.Order, equation.Numerators.Max(terms => (int?)ScalarEquation.Span(terms)) ?? 0);

        // A source enters as late as it can, so that a dead time adds no states here.
        Slot[] entries =
        [
            .. equation.Numerators.Select(terms => new Slot(terms[0].Source, Math.Max(0, terms.Max(term => term.Delay) - order))),
        ];
        Slot[] past =
        [
            .. Slot.Range(equation.Output, 1, equation.Order),
            .. entries.SelectMany((entry, index) =>
                Slot.Range(entry.Wire, entry.Delay + 1, equation.Numerators[index].Max(term => term.Delay) - entry.Delay)),
        ];

        Matrix<Coefficient>? map = null;
        Wire[] states = [.. Enumerable.Range(0, order)
            .Select(index => new Wire($"{equation.Output.Name}State{index + 1}", _ => map!.Sum(index, past)))];
        List<Statement> statements = Connect(Branches(whole.Poles, order - whole.Order), states, equation.Output);
        map = default(CoefficientField).Solve(
            FreeResponse.Of(statements, [.. states.Select(state => new Slot(state, 1))], order),
            FreeResponse.Of([equation.Statement], past, order));
        return map is null ? null : [.. before, .. statements.Select(WithTaps)];

        // An impulse leaves behind its own value and the output that it caused, and the map turns that past into a state.
        Statement WithTaps(Statement statement)
        {
            int row = Array.IndexOf(states, statement.Target);
            IEnumerable<WireTerm> taps =
                entries.Select(entry => new WireTerm(entry.Wire, entry.Delay, statement.Target == equation.Output
                ? Direct(entry)
                : row < 0 ? 0 : (map[row, 0] * Direct(entry)) + Weight(map.Sum(row, past), entry.Wire, entry.Delay + 1)));
            return Statement.Collect(statement.Target, taps.Concat(statement.Terms)).AsIncrement();
        }

        Coefficient Direct(Slot entry) => Weight(equation.Statement.Terms, entry.Wire, entry.Delay);
    }

    private static Coefficient Weight(IEnumerable<WireTerm> terms, Wire source, int delay) =>
        terms.FirstOrDefault(term => term.Source == source && term.Delay == delay)?.Weight ?? 0;

    // Within a branch each section feeds the next, and the last one the output.
    private static List<Statement> Connect(IEnumerable<Section[]> branches, Wire[] states, Wire output)
    {
        List<Statement> statements = [];
        List<WireTerm> total = [];
        int used = 0;
        foreach (Section[] branch in branches)
        {
            WireTerm[] link = [];
            foreach (Section section in branch)
            {
                if (link.Length > 1)
                {
                    statements.Add(new(Wire.Temporary($"{output.Name}Link{used}"), link));
                    link = [new(statements[^1].Target, 0, 1)];
                }

                Wire[] own = [.. states.Skip(used).Take(section.Rows.Length - 1)];
                statements.AddRange(own.Select((state, row) => new Statement(state, Apply(section.Rows[row], own, link))));
                (link, used) = (Apply(section.Rows[^1], own, link), used + own.Length);
            }

            total.AddRange(link);
        }

        return [.. statements, new(output, total)];
    }

    private static WireTerm[] Apply(Real[] row, Wire[] states, WireTerm[] link) =>
    [
        .. states.Select((state, column) => new WireTerm(state, 1, row[column]))
            .Concat(link.Select(term => term with { Weight = term.Weight * row[^1] }))
            .Where(term => !term.Weight.IsZero),
    ];

    private static IEnumerable<Section[]> Branches(IReadOnlyList<Root> poles, int delays)
    {
        ILookup<bool, Root> byStability = poles.ToLookup(pole => pole.Value.SquaredModulus.CompareTo(1) < 0);

        // Error bounds are needed only to find the exact zeros that keep a source away from an unstable pole.
        Func<Real, Real> prepare = byStability[false].Any() ? value => value : value => value.Midpoint;
        yield return
        [
            .. Enumerable.Repeat(Lossless(Real.Zero), delays),
            .. byStability[true].SelectMany(pole =>
                Enumerable.Repeat(Lossless(new ComplexReal(prepare(pole.Value.Re), prepare(pole.Value.Im))), pole.Multiplicity)),
        ];
        foreach (Root pole in byStability[false])
        {
            yield return [.. Enumerable.Repeat(Modal(pole.Value), pole.Multiplicity)];
        }
    }

    private static Section Lossless(ComplexReal pole)
    {
        if (pole.Im.IsZero)
        {
            return new([[pole.Re, Cosine(pole.Re)], [Cosine(pole.Re), -pole.Re]]);
        }

        Real k2 = pole.SquaredModulus, k1 = -2 * pole.Re / (1 + k2), c1 = Cosine(k1), c2 = Cosine(k2);
        return new([[-k1, c1, 0], [-k2 * c1, -k1 * k2, c2], [c1 * c2, k1 * c2, k2]]);

        static Real Cosine(Real sine) => RealFunctions.Sqrt(1 - (sine * sine));
    }

    private static Section Modal(ComplexReal pole) => pole.Im.IsZero
        ? new([[pole.Re, 1], [1, 0]])
        : new([[pole.Re, pole.Im, 0], [-pole.Im, pole.Re, 1], [1, 0, 0]]);

    /// <summary>The matrix [A b; c d] of a section with one input and one output.</summary>
    private sealed record Section(Real[][] Rows);
}
