using System.Collections.Concurrent;
using System.Text;
using ArmaGen.Sweep.Tests.Drawing;

namespace ArmaGen.Sweep.Tests.Running;

/// <summary>The verdicts on a range of seeds.</summary>
internal sealed record Survey(IReadOnlyList<Verdict> Verdicts)
{
    private const int BatchSize = 40;
    private const int LongestQuote = 1500;

    public IEnumerable<Verdict> Builds => Verdicts.Where(verdict => verdict.Stage == Verdict.Build);

    /// <summary>Runs the cases, and tells of each fault and warning as soon as its batch is done.</summary>
    public static Survey Of(IEnumerable<int> seeds, Action<string> tellFault, Action<string> tellWarning)
    {
        ConcurrentQueue<Verdict> verdicts = [];
        IEnumerable<Case[]> batches = seeds.Select(seed => new Case(seed)).GroupBy(drawn => drawn.Host)
            .SelectMany(group => group.Chunk(BatchSize)).OrderBy(batch => batch[0].Seed);
        Parallel.ForEach(
            Partitioner.Create(batches, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            cases =>
            {
                List<Verdict> found = new Batch(cases).Run();
                found.ForEach(verdicts.Enqueue);
                foreach (IGrouping<int, Verdict> one in found.GroupBy(verdict => verdict.Seed))
                {
                    if (one.Any(verdict => verdict.Faults is not []))
                    {
                        tellFault(Describe(one));
                    }
                    else if (one.First().Warning is { } warning)
                    {
                        tellWarning($"Warned, seed {one.Key}: {warning}");
                    }
                }
            });
        return new([.. verdicts]);
    }

    public override string ToString()
    {
        StringBuilder text = new();
        IEnumerable<Verdict> runs = Verdicts.Where(verdict => verdict.Kernel is not null);
        foreach (IGrouping<string, Verdict> stage in runs.GroupBy(verdict => verdict.Stage))
        {
            IEnumerable<string> kernels =
                stage.CountBy(verdict => verdict.Kernel!).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key}");
            text.Append(stage.Key).Append(": ").AppendJoin(", ", kernels).AppendLine();
        }

        int failed = Verdicts.Where(verdict => verdict.Faults is not []).DistinctBy(verdict => verdict.Seed).Count();
        return $"{text}{Builds.Count()} cases, {Builds.Count(build => build.IsWarned)} warned of rounding, {failed} failed";
    }

    private static string Describe(IGrouping<int, Verdict> failed)
    {
        Case drawn = new(failed.Key);
        string declaration =
            drawn.Declaration.Length > LongestQuote ? drawn.Declaration[..LongestQuote] + "…" : drawn.Declaration;
        IEnumerable<string> faults = failed.SelectMany(verdict => verdict.Faults, (verdict, fault) => (verdict.Stage, fault))
            .GroupBy(
                item => item.fault, (fault, items) => $"    [{string.Join(", ", items.Select(item => item.Stage))}] {fault}");
        return $"Seed {drawn.Seed} on {drawn.Host}, tuned to {string.Join(", ", drawn.Draw.Knobs.Select(knob => knob.Tuned))}\n"
            + $"    {declaration}\n{string.Join('\n', faults)}";
    }
}
