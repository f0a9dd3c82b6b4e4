using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>A fixed factor times some tuned weights.</summary>
internal sealed record Monomial(double Factor, EquatableArray<Coefficient> Weights);

/// <summary>
/// A feedback loop of one or two states as x(k) = x(k−1) + E x(k−1) + v(k). A wire with two past values becomes itself and its
/// difference, in which the powers of slow poles stay small.
/// </summary>
/// <param name="Wires">The wires whose past it reads.</param>
/// <param name="Drive">The statements that give v, from what enters the loop.</param>
/// <param name="Changes">The entries of E, row by row, in the weights as they are stored.</param>
/// <param name="Residues">The wires that keep what those round off.</param>
internal sealed record ScanLoop(
    IReadOnlyList<Wire> Wires, IReadOnlyList<SumPlan> Drive, IReadOnlyList<Monomial[]> Changes, IReadOnlyList<Wire> Residues)
{
    private const int MostMonomials = 24;

    public int Order => Changes.Count == 1 ? 1 : 2;

    /// <summary>Null if the loop has more states, or anything else reads its inner wires.</summary>
    public static ScanLoop? Of(Stage stage, FrameCost cost, FramePlanner planner)
    {
        Wire[] residues = [.. stage.Wires.Where(wire => wire.ResidueOf is not null)];
        Wire[] wires = [.. stage.Wires.Except(residues).Where(wire => stage.DepthOf(wire) > 0)];
        StoredValue[] states =
            [.. wires.SelectMany(
                wire => Enumerable.Range(1, stage.DepthOf(wire)), (wire, delay) => new StoredValue(wire, delay))];
        HashSet<Wire> inner = [.. stage.Wires.Except(wires)];
        bool isClosed = inner.All(wire => cost.Graph.Depth(wire) == (wire.ResidueOf is null ? 0 : 1))
            && !cost.Graph.Statements.Except(stage.Statements).SelectMany(other => other.Terms, (_, term) => term.Source)
                .Concat(cost.Graph.Ports.Outputs).Any(inner.Contains);
        if (states.Length > 2 || !isClosed || residues.Any(residue => !wires.Contains(residue.ResidueOf)))
        {
            return null;
        }

        IReadOnlyList<Statement> needed = FlowGraph.Needed(stage.Statements, wires, term => term.Delay == 0);
        Monomial[][][] a = [.. wires.Select(wire => states.Select(state => Gain(wire, state)).ToArray())];
        Monomial[] less = [new(-1, default)];
        Monomial[][] changes = wires.Length == states.Length
            ? [.. a.SelectMany((row, i) => row.Select((entry, j) => Collect(i == j ? [.. less, .. entry] : entry)))]
            : InDifferences(Collect([.. less, .. a[0][0], .. a[0][1]]), [.. a[0][1].Select(term => Times(term, -1))]);
        return changes.Any(entry => entry.Length > MostMonomials) ? null : new(wires, [.. DriveOf()], changes, residues);

        Monomial[][] InDifferences(Monomial[] level, Monomial[] slope) => [level, slope, level, Collect([.. less, .. slope])];

        Monomial[] Gain(Wire wire, StoredValue state)
        {
            Dictionary<Wire, Monomial[]> gains = [];
            foreach ((Wire target, IReadOnlyList<WireTerm> terms) in needed)
            {
                gains[target] = Collect(
                    from term in terms
                    from part in new StoredValue(term.Source, term.Delay) == state ? [new Monomial(1, default)]
                        : term.Delay == 0 && gains.TryGetValue(term.Source, out Monomial[]? gain) ? gain.Take(MostMonomials + 1)
                        : []
                    select term.Weight.IsConstant
                        ? Times(part, term.Weight.Round(cost.Format.Rounding))
                        : part with { Weights = new([.. part.Weights, term.Weight]) });
            }

            return gains[wire];
        }

        IEnumerable<SumPlan> DriveOf() => needed.Select(statement => planner.Sum(
            statement.Target,
            new([], [.. statement.Terms.Where(term => term.Delay == 0 || !stage.Wires.Contains(term.Source))])));
    }

    private static Monomial Times(Monomial term, double factor) => term with { Factor = factor * term.Factor };

    // The number comes first, so that it cancels exactly with a weight near it.
    private static Monomial[] Collect(IEnumerable<Monomial> terms) =>
    [
        .. terms.GroupBy(term => term.Weights, (weights, like) => new Monomial(like.Sum(term => term.Factor), weights))
            .Where(term => term.Factor != 0).OrderBy(term => term.Weights.Count),
    ];
}
