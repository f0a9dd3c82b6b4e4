using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning.Forms;

/// <summary>Scales inner wires, which changes no output. Each method gives the same plan where nothing needs it.</summary>
internal static class Rescaling
{
    private const int DeepestWire = 8;

    /// <summary>
    /// Moves the gains of a cascade to its start. Each stage then takes the last one's value by a plain addition, which saves
    /// a product and shortens the chain that runs through the whole frame.
    /// </summary>
    public static Plan FoldGains(Plan plan)
    {
        Dictionary<Wire, Coefficient> scales = [];
        ILookup<Wire, (Wire Target, Term Term)> readers = plan.Statements
            .SelectMany(
                statement => statement.Terms.Where(term => term.Delay == 0), (statement, term) => (statement.Target, term))
            .ToLookup(reader => reader.term.Source);
        IEnumerable<Stage> stages = plan.IsBusy ? plan.Stages.Reverse() : [];
        foreach (Stage stage in stages.Where(stage => stage.Wires.All(wire => CanScale(plan, wire))))
        {
            (Wire Target, Term Term)[] outside =
                [.. stage.Wires.SelectMany(wire => readers[wire]).Where(reader => !stage.Wires.Contains(reader.Target))];
            if (outside is [(Wire target, Term only)]
                && only.Weight * (scales.TryGetValue(target, out Coefficient? next) ? next : 1) is { IsOne: false } scale)
            {
                foreach (Wire wire in stage.Wires)
                {
                    scales[wire] = scale;
                }
            }
        }

        return Apply(plan, scales);
    }

    /// <summary>
    /// Scales by powers of two what would leave the range of the sample type, as a sharp filter's first sections do.
    /// </summary>
    /// <param name="plan">The plan.</param>
    /// <param name="peaks">The largest magnitude that each wire reaches under inputs of size 1.</param>
    /// <param name="type">The sample type.</param>
    /// <param name="mayShrink">Whether the peaks are bounded, so that large wires may be scaled down too.</param>
    public static Plan KeepInRange(Plan plan, Dictionary<Wire, double> peaks, SampleType type, bool mayShrink) => Apply(plan, (
        from wire in plan.Statements.Select(statement => statement.Target)
        let exponent = (int)(BitConverter.DoubleToInt64Bits(peaks[wire]) >> 52) - 1023
        where peaks[wire] is > 0 and <= double.MaxValue && CanScale(plan, wire)
            && (mayShrink ? Math.Abs(exponent) : -exponent) > (type == SampleType.Single ? 40 : 400)
        select (wire, exponent)).ToDictionary(item => item.wire, item => (Coefficient)((Rational)2).Pow(-item.exponent)));

    private static bool CanScale(Plan plan, Wire wire) => plan.Depth(wire) <= DeepestWire && !plan.Ports.Outputs.Contains(wire);

    private static Plan Apply(Plan plan, Dictionary<Wire, Coefficient> scales)
    {
        Dictionary<Wire, Wire> scaled =
            scales.ToDictionary(
                item => item.Key, item => new Wire(item.Key.Name, delay => [new Term(item.Key, delay, item.Value)]));
        return scales.Count == 0 ? plan : new(plan.Ports, [.. plan.Statements.Select(Rescale)]);

        (Wire Wire, Coefficient Scale) Find(Wire wire) =>
            scaled.TryGetValue(wire, out Wire? found) ? (found, scales[wire]) : (wire, 1);

        Statement Rescale(Statement statement) => new(Find(statement.Target).Wire,
        [
            .. statement.Terms.Select(term =>
                new Term(
                    Find(term.Source).Wire, term.Delay, term.Weight * (Find(statement.Target).Scale / Find(term.Source).Scale))),
        ]);
    }
}
