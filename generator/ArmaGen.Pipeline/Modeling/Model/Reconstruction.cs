using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>The value of a signal some frames before k, where k is the frame that the next step returns.</summary>
internal readonly record struct PastValue(int Signal, int Age);

/// <summary>An unknown as a sum, which a reconstruction computes from <paramref name="OldestAge"/> frames ago onwards.</summary>
internal sealed record ReconstructionStep(int Unknown, IReadOnlyList<Tap> Sum, int OldestAge);

/// <summary>
/// How <c>Resume</c> finds signals that a structure hides: it runs their equations over the last frames from unknown seeds, and
/// solves for the seeds that give the past outputs. That happens at run time, since tuning decides which pivots are safe.
/// </summary>
/// <param name="Steps">In an order in which each reads the current values of earlier ones only.</param>
/// <param name="Seeds">The values that the steps read and do not compute.</param>
/// <param name="Known">The past outputs that the declared equations would read, newest first.</param>
internal sealed record Reconstruction(
    IReadOnlyList<ReconstructionStep> Steps, IReadOnlyList<PastValue> Seeds, IReadOnlyList<PastValue> Known)
{
    private const long MostTableEntries = 1 << 21;
    private const int MostTerms = 8192;

    public int OldestAge => Seeds.Select(seed => seed.Age).Concat(Steps.Select(step => step.OldestAge)).Max();

    /// <summary>Whether what each seed adds to each value fits a table. Long delays among the unknowns rule that out.</summary>
    public bool IsSmall =>
        (long)OldestAge * Steps.Count * (Seeds.Count + 1) <= MostTableEntries && Steps.Sum(step => step.Sum.Count) <= MostTerms;

    /// <summary>The reconstruction of some hidden unknowns.</summary>
    /// <param name="model">Its equation for each of these unknowns gives the value at k.</param>
    /// <param name="hidden">In the order of their making.</param>
    /// <param name="outputs">The outputs that they feed, each with the number of its past values that matter.</param>
    public static Reconstruction Of(SystemModel model, IEnumerable<int> hidden, IReadOnlyList<(int Unknown, int Frames)> outputs)
    {
        int unknowns = model.Unknowns.Count;
        (int Unknown, Tap[] Sum)[] sums =
            [.. hidden.Concat(outputs.Select(output => output.Unknown)).Select(unknown => (unknown, SumFor(model, unknown)))];
        ILookup<int, (int Reader, int Delay)> reads = sums
            .SelectMany(item => item.Sum, (item, tap) => (item.Unknown, tap))
            .ToLookup(read => read.tap.Signal, read => (read.Unknown, read.tap.Delay));

        // A signal that others read further back than its own equation does must be run for so much longer.
        int window = outputs.Max(output => output.Frames) + sums.Sum(item => Math.Max(
            0,
            (reads[item.Unknown].Max(read => (int?)read.Delay) ?? 0)
                - (reads[item.Unknown].Max(read => read.Reader == item.Unknown ? read.Delay : (int?)null) ?? 0)));
        ReconstructionStep[] steps =
        [
            .. from item in sums
               let inputDelay = item.Sum.Max(tap => tap.Signal >= unknowns ? tap.Delay : (int?)null) ?? -window
               select new ReconstructionStep(item.Unknown, item.Sum, Math.Min(window, model.HistoryLength - inputDelay)),
        ];

        Dictionary<int, int> oldest = steps.ToDictionary(step => step.Unknown, step => step.OldestAge);
        PastValue[] known =
            [.. outputs.SelectMany(output => Between(output.Unknown, 0, output.Frames)).OrderBy(past => past.Age)];
        IEnumerable<PastValue> seeds = steps.SelectMany(step => Between(
            step.Unknown, step.OldestAge, reads[step.Unknown].Max(read => (int?)oldest[read.Reader] + read.Delay) ?? 0));
        return new(steps, [.. seeds.Union(known.Where(past => past.Age > oldest[past.Signal]))], known);
    }

    private static IEnumerable<PastValue> Between(int signal, int afterAge, int oldestAge) =>
        Enumerable.Range(afterAge + 1, Math.Max(0, oldestAge - afterAge)).Select(age => new PastValue(signal, age));

    private static Tap[] SumFor(SystemModel model, int unknown)
    {
        Coefficient lead = Rings.Polynomials.Coefficient(model.A[unknown, unknown], 0);
        return
        [
            .. model.A.Row(unknown).Select(Rings.Polynomials.Negate).Concat(model.B.Row(unknown))
                .SelectMany((entry, signal) => entry.Terms.Select(term => new Tap(signal, -term.Power, term.Coefficient / lead)))
                .Where(tap => (tap.Signal, tap.Delay) != (unknown, 0)),
        ];
    }
}
