using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// A section of a cascade and a channel in each lane. Each section runs a few frames behind the one before, and does just what it
/// does in a step. So there are no tables, and the weights may change on every frame.
/// </summary>
/// <param name="Pattern">The statements, with their terms in the order in which the values arrive.</param>
/// <param name="Vectors">How many vectors the sections take. Neighbours lie in different ones, which spares shuffles.</param>
/// <param name="Skew">The frames between a section and the next, which hide the latency of the way through it.</param>
/// <param name="Cost">What it costs.</param>
/// <param name="ScalarCycles">What a frame costs without it.</param>
internal sealed record WavefrontPlan(SectionPattern Pattern, int Vectors, int Skew, KernelCost Cost, double ScalarCycles)
    : RegisterPlan(Cost, ScalarCycles, 1, "a section and a channel in each vector lane", 2 + (Skew * (Pattern.Sections - 1)))
{
    private const int MostVectors = 8, MostProducts = 128, LongestSkew = 4, ShuffleLatency = 8;

    /// <summary>The frames by which the last section follows the first.</summary>
    public int Lag => Skew * (Pattern.Sections - 1);

    public static WavefrontPlan? For(KernelRequest request)
    {
        (FlowGraph graph, int channels, int width) = (request.Cost.Graph, request.Channels, request.Cost.Format.Width);
        if (channels is not (1 or 2 or 4) || 2 * channels > width || Cascade.Of(graph) is not { } sections
            || sections.Length * channels == 1)
        {
            return null;
        }

        SectionPattern pattern = new(graph, sections);
        int vectors = ((sections.Length * channels) + width - 1) / width, terms = pattern.Sums.Sum(sum => sum.Terms.Count);
        if (vectors > MostVectors || vectors * terms > MostProducts
            || graph.StoredValues.Any(value => pattern.PlaceOf(value) is null))
        {
            return null;
        }

        double wait = Latency.PerFrame(pattern.Sums, (sum, time) =>
        {
            sum.Terms = [.. sum.Terms.OrderBy(term => term.Accumulates && sum.Terms.Count > 2)
                .ThenBy(term => time(term.Source, term.Delay)).ThenBy(term => term.IsProduct)];
            return Finish(sum, time);
        });
        Dictionary<LaneWire, int> through = pattern.Imports.ToDictionary(import => import, _ => 0);
        pattern.Sums.ForEach(sum => through[sum] = Finish(sum, (source, delay) => delay == 0 ? through[source] : Latency.Early));
        double handing =
            pattern.Imports.Max(import => import.Origin is null ? 0 : through[import.Origin] + (ShuffleLatency / vectors));
        int states = pattern.Sums.Concat(pattern.Imports).Sum(lanes => lanes.Depth);
        double work = 1.5 + (vectors * (terms + states) / 3.5);
        return (
            from skew in Enumerable.Range(1, LongestSkew)
            let perFrame = Math.Max(Math.Max(wait, work), handing / skew)
            let cost = new KernelCost(
                30 + (sections.Length * (terms + (2 * states)) / 3.0) + (((perFrame * skew) + 8) * (sections.Length - 1)),
                perFrame)
            where cost.Beats(request.ScalarCycles)
            orderby cost.Usual
            select new WavefrontPlan(pattern, vectors, skew, cost, request.ScalarCycles)).FirstOrDefault();
    }

    private static int Finish(LaneWire sum, Func<LaneWire, int, int> time) => Latency.Of(
        sum.Terms.Select(term => (time(term.Source, term.Delay) + (term.Partner is null ? 0 : Latency.Add), term.IsProduct)));
}
