using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Solving;

/// <summary>
/// A block whose equations give its unknowns one after another, as those of a state-variable filter or a lattice do. Solving it
/// would put each into the later ones, and multiply their weights out.
/// </summary>
internal static class WrittenOrder
{
    /// <summary>The equations as statements; null if they need solving, or read ahead.</summary>
    public static Statement[]? Of(SystemModel model, Block block, IReadOnlyList<Wire> wires)
    {
        List<(int Row, int Newest)> open =
            [.. block.Equations.Select(row => (row, block.Unknowns.Select(j => model.A[row, j]).HighestPower()!.Value))];
        HashSet<int> missing = [.. block.Unknowns];
        List<Statement> statements = [];
        while (open.FindIndex(equation => Unsolved(equation).Take(2).Count() == 1) is >= 0 and int next)
        {
            WorkBudget.Charge(20L * open.Count * missing.Count);
            (int row, int newest) = open[next];
            int unknown = Unsolved(open[next]).First();
            Coefficient lead = model.A[row, unknown].Leading;
            WireTerm[] terms =
            [
                .. model.A.Row(row).Select(Rings.Polynomials.Negate).Concat(model.B.Row(row))
                    .SelectMany((entry, signal) => entry.Terms.Select(
                        term => new WireTerm(wires[signal], newest - term.Power, term.Coefficient)))
                    .Where(term => term.Source != wires[unknown] || term.Delay != 0),
            ];
            if (!lead.IsConstant || terms.Any(term => term.Delay < 0 || term.Source.Lag != 0) || wires[unknown].Lag != 0)
            {
                return null;
            }

            statements.Add(new(wires[unknown], [.. terms.Select(term => term with { Weight = term.Weight / lead })]));
            missing.Remove(unknown);
            open.RemoveAt(next);
        }

        return missing.Count == 0 ? [.. statements] : null;

        IEnumerable<int> Unsolved((int Row, int Newest) equation) =>
            missing.Where(j => model.A[equation.Row, j] is { IsZero: false } entry && entry.Degree == equation.Newest);
    }
}
