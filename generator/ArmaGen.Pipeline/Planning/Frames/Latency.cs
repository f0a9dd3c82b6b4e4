using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>How long a core waits for the results of sums, in cycles.</summary>
internal static class Latency
{
    public const int Add = 3, MultiplyAdd = 4;

    /// <summary>The time of a value that is there long before it is needed.</summary>
    public const int Early = -1000;

    private const int Frames = 8;

    /// <summary>When a sum is complete, given when each term's value is there and whether it takes a product.</summary>
    public static int Of(IEnumerable<(int Ready, bool IsProduct)> terms) => terms.Indexed().Aggregate(Early, (time, term) =>
        term.Index == 0
            ? term.Item.Ready + (term.Item.IsProduct ? Add : 0)
            : Math.Max(time, term.Item.Ready) + (term.Item.IsProduct ? MultiplyAdd : Add));

    /// <summary>The cycles by which each frame must follow the one before.</summary>
    /// <param name="sums">The sums of a frame, in order.</param>
    /// <param name="finish">When one is complete, given the time of any sum at any delay.</param>
    public static double PerFrame<TSum>(IReadOnlyList<TSum> sums, Func<TSum, Func<TSum, int, int>, int> finish)
        where TSum : notnull
    {
        Dictionary<TSum, int[]> times = sums.ToDictionary(sum => sum, _ => new int[Frames + 1]);
        for (int frame = 1; frame <= Frames; frame++)
        {
            foreach (TSum sum in sums)
            {
                times[sum][frame] = finish(sum, (source, delay) =>
                    times.TryGetValue(source, out int[]? past) ? past[Math.Max(frame - delay, 0)] : Early);
            }
        }

        return times.Values.Select(time => (time[Frames] - time[Frames / 2]) / (Frames / 2.0)).Append(0).Max();
    }
}
