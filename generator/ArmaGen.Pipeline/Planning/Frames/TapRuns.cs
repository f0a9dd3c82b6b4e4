using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>Weights on consecutive past values of one wire, oldest first. They are all fixed, or else tuned.</summary>
internal sealed record TapRun(Wire Source, int Oldest, IReadOnlyList<Coefficient> Weights);

/// <summary>A sum split into the runs that are worth a vector loop over a delay line, and the other terms.</summary>
internal sealed record TapRuns(IReadOnlyList<TapRun> Runs, IReadOnlyList<WireTerm> Loose)
{
    private const int FewestTerms = 16;
    private const int WidestGap = 8;

    // With this many terms on one wire, multiplying by the zeros between them costs less than the code to skip them.
    private const int TooManyToUnroll = 512;

    public static TapRuns Of(IReadOnlyList<WireTerm> terms)
    {
        List<WireTerm[]> runs = [];
        foreach (IEnumerable<WireTerm> onWire in terms.Where(term => term.Delay > 0)
            .GroupBy(term => (term.Source, term.Weight.IsConstant)))
        {
            WireTerm[] sorted = [.. onWire.OrderByDescending(term => term.Delay)];
            for (int start = 0, end = 1; start < sorted.Length; end++)
            {
                if (end == sorted.Length
                    || (sorted[end - 1].Delay - sorted[end].Delay > WidestGap && sorted.Length < TooManyToUnroll))
                {
                    runs.AddRange(end - start >= FewestTerms
                        ? [sorted.AsSpan(start, end - start).ToArray()]
                        : Array.Empty<WireTerm[]>());
                    start = end;
                }
            }
        }

        HashSet<(Wire, int, bool)> taken = [.. runs.SelectMany(run => run).Select(Place)];
        return new([.. runs.Select(ToRun)], [.. terms.Where(term => !taken.Contains(Place(term)))]);

        static (Wire, int, bool) Place(WireTerm term) => (term.Source, term.Delay, term.Weight.IsConstant);
    }

    private static TapRun ToRun(WireTerm[] terms)
    {
        Coefficient[] weights = [.. Enumerable.Repeat(Coefficient.Zero, terms[0].Delay - terms[^1].Delay + 1)];
        foreach (WireTerm term in terms)
        {
            weights[terms[0].Delay - term.Delay] += term.Weight;
        }

        return new(terms[0].Source, terms[0].Delay, weights);
    }
}
