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

    /// <summary>Runs the cases, and tells of each failed one as soon as its batch is done.</summary>
    public static Survey Of(IEnumerable<int> seeds, Action<string> tell)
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
                found.Where(verdict => verdict.Faults is not []).GroupBy(verdict => verdict.Seed).Select(Describe).ToList().ForEach(tell);
            });
        return new([.. verdicts]);
    }

    public override string ToString()
    {
        StringBuilder text = new();
        foreach (IGrouping<string, Verdict> stage in Verdicts.Where(verdict => verdict.Kernel is not null).GroupBy(at => at.Stage))
        {
            IEnumerable<string> kernels =
                stage.CountBy(verdict => verdict.Kernel!).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key}");
            text.Append(stage.Key).Append(": ").AppendJoin(", ", kernels).AppendLine();
        }

        int[] warned = [.. Builds.Where(build => build.IsWarned).Select(build => build.Seed).Order()];
        int failed = Verdicts.Where(verdict => verdict.Faults is not []).DistinctBy(verdict => verdict.Seed).Count();
        return $"{text}Warned of rounding: {string.Join(' ', warned)}\n{Builds.Count()} cases, {warned.Length} warned, {failed} failed";
    }

    private static string Describe(IGrouping<int, Verdict> failed)
    {
        Case drawn = new(failed.Key);
        string declaration = drawn.Declaration.Length > LongestQuote ? drawn.Declaration[..LongestQuote] + "…" : drawn.Declaration;
        IEnumerable<string> faults = failed.SelectMany(verdict => verdict.Faults, (verdict, fault) => (verdict.Stage, fault))
            .GroupBy(item => item.fault, (fault, items) => $"    [{string.Join(", ", items.Select(item => item.Stage))}] {fault}");
        return $"Seed {drawn.Seed} on {drawn.Host}, tuned to {string.Join(", ", drawn.Draw.Knobs.Select(knob => knob.Tuned))}\n"
            + $"    {declaration}\n{string.Join('\n', faults)}";
    }
}
