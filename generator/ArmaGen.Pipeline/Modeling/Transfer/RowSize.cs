using ArmaGen.Systems;

namespace ArmaGen.Generator.Modeling;

/// <summary>The degrees that a row of a transfer matrix has over its least common denominator, however it is wired.</summary>
/// <param name="Poles">The poles away from z = 0.</param>
/// <param name="Delay">The poles at z = 0, which branches share.</param>
/// <param name="Advance">By how much the numerators' degree exceeds the denominator's.</param>
internal readonly record struct RowSize(int Poles, int Delay, int Advance)
{
    public int Order => Poles + Delay;

    public int HistoryLength => Order + Advance;

    public static RowSize Of(IEnumerable<Branch> branches, Sampling? sampling) => branches.Select(branch => Of(branch, sampling))
        .Aggregate(
            default(RowSize), (x, y) => new(x.Poles + y.Poles, Math.Max(x.Delay, y.Delay), Math.Max(x.Advance, y.Advance)));

    private static RowSize Of(Branch branch, Sampling? sampling)
    {
        Section[] rest = [.. branch.Rest.Select(part => part.Merged())];
        int top = branch.Denominator.Degree + rest.Sum(section => section.Denominator.Degree);
        int excess = (branch.Feeds.Select(feed => feed.Numerator).HighestPower() ?? 0)
            + (rest.Sum(section => new[] { section.Numerator }.HighestPower()) ?? 0) - top;
        if (sampling is not null)
        {
            (int late, int early) = (
                branch.Feeds.Max(feed => feed.Lag.Ceiling - (feed.Lag.Taps?.Valuation ?? 0)),
                branch.Feeds.Min(feed => feed.Lag.Frames - (feed.Lag.Taps?.Degree ?? 0)));
            int derivatives = Math.Max(excess, 0);
            return sampling.Theta.IsZero
                ? new(top, Math.Max(late, 0), Math.Max(excess - early, 0))
                : new(top + derivatives, Math.Max(late, 0), Math.Max(-early, 0));
        }

        int bottom = branch.Denominator.Valuation + rest.Sum(section => section.Denominator.Valuation);
        int lowest = (branch.Feeds.Select(feed => feed.Numerator).LowestPower() ?? 0)
            + (rest.Sum(section => new[] { section.Numerator }.LowestPower()) ?? 0);
        return new(top - bottom, bottom + Math.Max(0, -Math.Min(lowest, bottom)), Math.Max(excess, 0));
    }
}
