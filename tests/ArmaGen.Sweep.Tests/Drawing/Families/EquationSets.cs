using static ArmaGen.Sweep.Tests.Drawing.DrawnSystem;

namespace ArmaGen.Sweep.Tests.Drawing.Families;

/// <summary>Several equations in z, as polynomial matrices or one by one.</summary>
internal static class EquationSets
{
    /// <summary>Equations that may be implicit, singular at either end, or ahead of their inputs.</summary>
    public static DrawnSystem ArmaSystem(Draw draw)
    {
        Equations solved = Equations.Coupled(draw, draw.Between(1, 3), hasLongDelays: false), written = solved;
        int count = solved.Unknowns, power = draw.OneOf(0, 0, -1, 1), shift = draw.OneOf(0, draw.States / count);
        for (int left = count > 1 ? draw.Between(0, 2) : 0; left > 0; left--)
        {
            int target = draw.Between(0, count - 1);
            written = written.Mixed(
                target, (target + draw.Between(1, count - 1)) % count, Polynomial.Monomial(draw.Signed(2, 2), power));
        }

        int lookahead = !solved.B[0][0][0].IsZero && draw.Chance(0.3) ? draw.Between(1, 3) : 0;
        string Text(Polynomial[][] rows, int shift) =>
            Quoted(Formula.Matrix(rows.Select(row => row.Select(entry => entry.Text(false, shift)))));
        string[] arguments = [Text(written.A, shift), Text(written.B, shift + lookahead)];
        return new(arguments, setting => solved.At(setting, Enumerable.Range(0, count)))
        {
            Lookahead = lookahead,
            RetunesAsNetwork = lookahead == 0 && power == 0,
        };
    }

    /// <summary>
    /// A cascade, coupled recurrences or a network of delay lines, perhaps with constant terms and hidden unknowns.
    /// </summary>
    public static DrawnSystem DifferenceEquations(Draw draw)
    {
        bool isCascade = draw.Chance(0.35), hasOffset = !isCascade && draw.Chance(0.25);
        Equations equations = isCascade
            ? Equations.OfCascade(Sections.Cascade(draw, draw.States))
            : Equations.Coupled(draw, draw.Between(hasOffset ? 0 : 1, 3), hasLongDelays: draw.Chance(0.25));
        equations = equations with { Offsets = [.. equations.Offsets.Select(zero => hasOffset ? draw.Signed() : zero)] };
        int count = equations.Unknowns;
        int[] outputs = draw.Chance(isCascade ? 0.8 : 0.3) ? [count - 1] : [.. Enumerable.Range(0, count)];
        string[] arguments =
        [
            Quoted(string.Join("; ", Enumerable.Range(0, count).Select(row => Text(equations, row)))),
            .. equations.Inputs == 0 ? Array.Empty<string>() : [$"Inputs = {Names("u", Enumerable.Range(0, equations.Inputs))}"],
            $"Outputs = {Names("y", outputs)}",
        ];
        return new(arguments, setting => equations.At(setting, outputs)) { HasOffset = hasOffset, RetunesAsNetwork = true };
    }

    private static string Names(string letter, IEnumerable<int> indices) =>
        Quoted(string.Join(", ", indices.Select(index => letter + (index + 1))));

    private static string Text(Equations equations, int row)
    {
        string Signal(string letter, int index, int delay) => $"{letter}{index + 1}[k{(delay == 0 ? "" : -delay)}]";
        IEnumerable<string> feedback =
            from entry in equations.A[row].Index()
            from term in entry.Item.Terms
            where (entry.Index, term.Power) != (row, 0)
            select (-term.Coefficient).Times(Signal("y", entry.Index, term.Power));
        IEnumerable<string> feeds =
            from entry in equations.B[row].Index()
            from term in entry.Item.Terms
            select term.Coefficient.Times(Signal("u", entry.Index, term.Power));
        string[] offset = equations.Offsets[row].IsZero ? [] : [equations.Offsets[row].Text];
        return $"{equations.A[row][row][0].Times(Signal("y", row, 0))} = {Formula.Sum([.. feedback, .. feeds, .. offset])}";
    }
}
