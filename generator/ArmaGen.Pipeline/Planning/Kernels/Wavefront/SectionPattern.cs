using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>A wire of each section, side by side. A section that lacks one has zeros in its place.</summary>
internal sealed class LaneWire(int sections)
{
    public Wire?[] Wires { get; } = new Wire?[sections];

    /// <summary>Its sum. A wire without one comes from the section before, or for the first section from the input.</summary>
    public List<LaneTerm> Terms { get; set; } = [];

    /// <summary>What it is in the section before.</summary>
    public LaneWire? Origin { get; init; }

    /// <summary>How many of its past values are read.</summary>
    public int Depth { get; set; }
}

/// <summary>A term with a weight for each section.</summary>
/// <param name="Source">What it reads.</param>
/// <param name="Delay">How far back.</param>
/// <param name="Weights">One per section.</param>
/// <param name="Accumulates">Whether it is the target's own last value, which must follow the finished increment.</param>
internal sealed record LaneTerm(LaneWire Source, int Delay, Coefficient[] Weights, bool Accumulates)
{
    /// <summary>Another delay of the source, whose value is added first because it has the same weights.</summary>
    public int? Partner { get; init; }

    public bool IsUniform => Weights[0].IsConstant && Weights.All(weight => weight.Equals(Weights[0]));

    public bool IsProduct => !IsUniform || !(Weights[0].IsOne || (-Weights[0]).IsOne);
}

/// <summary>
/// One list of statements that holds those of every section of a cascade. Sections of one form coincide, and where forms differ,
/// each has zero weights on the terms of the others.
/// </summary>
internal sealed class SectionPattern
{
    private readonly Statement[][] _sections;
    private readonly Dictionary<Wire, LaneWire> _lanes = [];

    public SectionPattern(FlowGraph graph, Statement[][] sections)
    {
        _sections = sections;
        List<(LaneWire Lanes, string[] Shape)> merged = [];
        foreach (int section in Enumerable.Range(0, sections.Length).OrderByDescending(section => sections[section].Length))
        {
            merged = Merge(merged, section);
        }

        Sums = [.. merged.Select(item => item.Lanes)];
        Output = _lanes[graph.Ports.Outputs[0]];

        // The input shares the lanes of whatever the second section reads most.
        Wire? most = sections.Skip(1).Take(1).SelectMany(section => section).SelectMany(statement => statement.Terms)
            .Select(term => term.Source).Where(wire => SectionOf(wire) == 0).GroupBy(wire => wire)
            .OrderByDescending(reads => reads.Count()).FirstOrDefault()?.Key;
        Imports.Add(new(sections.Length) { Origin = most is null ? null : _lanes[most] });
        foreach (int section in Enumerable.Range(0, sections.Length))
        {
            sections[section].ForEach(statement => AddTerms(section, statement));
        }

        Sums.ForEach(sum => sum.Terms = [.. Paired(sum)]);
    }

    /// <summary>The wires that are computed, in order.</summary>
    public IReadOnlyList<LaneWire> Sums { get; }

    /// <summary>The wires that come from the section before. The first takes the input.</summary>
    public List<LaneWire> Imports { get; } = [];

    public LaneWire Output { get; }

    public int Sections => _sections.Length;

    /// <summary>Where a stored value is kept; null if no statement reads so far back.</summary>
    public (LaneWire Lanes, int Section)? PlaceOf(StoredValue value) => Sums.Concat(Imports)
        .Where(lanes => lanes.Depth >= value.Delay && lanes.Wires.Contains(value.Wire))
        .Select(lanes => ((LaneWire, int)?)(lanes, Array.IndexOf(lanes.Wires, value.Wire))).FirstOrDefault();

    private static IEnumerable<LaneTerm> Paired(LaneWire sum) => sum.Terms
        .GroupBy(term =>
            (term.Source, new EquatableArray<Coefficient>(term.Weights), term.Source == sum || !term.IsProduct ? term : null))
        .SelectMany(alike => alike.OrderBy(term => term.Delay).InChunks(2))
        .Select(pair => pair is [var first, var second] ? first with { Partner = second.Delay } : pair[0]);

    private int SectionOf(Wire wire) =>
        _lanes.TryGetValue(wire, out LaneWire? lanes) ? Array.IndexOf(lanes.Wires, wire) : -1;

    // The alignment that keeps both orders and shares the most kinds of term, as in the longest common subsequence.
    private List<(LaneWire, string[])> Merge(List<(LaneWire Lanes, string[] Shape)> known, int section)
    {
        Statement[] own = _sections[section];
        string[][] shapes = [.. own.Select(statement => statement.Terms.Select(term => Kind(statement, term)).ToArray())];
        int[,] scores = new int[known.Count + 1, own.Length + 1];
        for (int i = known.Count - 1; i >= 0; i--)
        {
            for (int j = own.Length - 1; j >= 0; j--)
            {
                scores[i, j] = Math.Max(Joined(i, j), Math.Max(scores[i + 1, j], scores[i, j + 1]));
            }
        }

        List<(LaneWire, string[])> merged = [];
        for (int i = 0, j = 0; i < known.Count || j < own.Length;)
        {
            bool joins = i < known.Count && j < own.Length && scores[i, j] == Joined(i, j);
            bool keeps = joins || j == own.Length || (i < known.Count && scores[i, j] == scores[i + 1, j]);
            (LaneWire lanes, string[] shape) = keeps ? known[i++] : (new(Sections), []);
            if (joins || !keeps)
            {
                (_lanes[own[j].Target], lanes.Wires[section], shape) = (lanes, own[j].Target, [.. shape.Union(shapes[j++])]);
            }

            merged.Add((lanes, shape));
        }

        return merged;

        int Joined(int i, int j) => scores[i + 1, j + 1] + (2 * known[i].Shape.Intersect(shapes[j]).Count()) + 1;

        string Kind(Statement statement, WireTerm term) =>
            (term.Source == statement.Target ? "itself" : own.Any(other => other.Target == term.Source) ? "own" : "import")
            + $"{term.Delay}{term.Weight.IsOne}";
    }

    private void AddTerms(int section, Statement statement)
    {
        LaneWire target = _lanes[statement.Target];
        foreach ((Wire wire, int delay, Coefficient weight) in statement.Terms)
        {
            LaneWire source = SectionOf(wire) == section ? _lanes[wire] : Import(section, wire);
            bool accumulates = source == target && delay == 1 && weight.IsOne;
            if (target.Terms.Find(term => (term.Source, term.Delay, term.Accumulates) == (source, delay, accumulates))
                is not { } term)
            {
                target.Terms.Add(term = new(source, delay, [.. _sections.Select(_ => Coefficient.Zero)], accumulates));
            }

            // Tuned weights are stored one by one, so no two may be added up.
            if (!term.Weights[section].IsZero)
            {
                target.Terms.Add(term = term with { Weights = [.. _sections.Select(_ => Coefficient.Zero)] });
            }

            (term.Weights[section], source.Depth) = (weight, Math.Max(source.Depth, delay));
        }
    }

    private LaneWire Import(int section, Wire wire)
    {
        if ((section == 0 ? Imports[0] : Imports.Find(lanes => lanes.Origin == _lanes[wire])) is not { } import)
        {
            Imports.Add(import = new(Sections) { Origin = _lanes[wire] });
        }

        import.Wires[section] = wire;
        return import;
    }
}
