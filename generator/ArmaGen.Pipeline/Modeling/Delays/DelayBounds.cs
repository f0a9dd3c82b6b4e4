using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Modeling;

/// <summary>Finds how short and how long a delay can be while the parameters stay in their ranges.</summary>
internal static class DelayBounds
{
    private const int MostSplits = 200;

    /// <summary>An interval that holds every value. It is unbounded where the ranges give no bound.</summary>
    public static Interval Of(Coefficient frames, IReadOnlyList<Parameter> parameters) =>
        new(-Largest(-frames, parameters), Largest(frames, parameters));

    /// <summary>The parameters that a value uses, and those that their ranges use.</summary>
    public static IEnumerable<int> Influences(Coefficient value, IReadOnlyList<Parameter> parameters)
    {
        ulong used = ParameterRange.InOrder(parameters).Reverse().Aggregate(value.Node?.Parameters ?? 0, (set, index) =>
            ((set >> index) & 1) == 0 ? set : parameters[index].Range!.Uses().Aggregate(set, (more, n) => more | (1UL << n)));
        return Enumerable.Range(0, parameters.Count).Where(index => ((used >> index) & 1) == 1);
    }

    // Intervals overestimate where a parameter occurs twice, as fs does in fs/f with f up to fs/4. Smaller boxes do so less, so
    // the worst is halved until one of its corners reaches the bound. A box has the share of its range that each parameter
    // covers.
    private static double Largest(Coefficient value, IReadOnlyList<Parameter> parameters)
    {
        int[] free = [.. ParameterRange.InOrder(parameters).Intersect(Influences(value, parameters))];
        Interval[] whole = [.. free.Select(_ => new Interval(0, 1))];
        List<(double High, Interval[] Box)> boxes = [(Bound(whole), whole)];
        for (int split = 0; split < MostSplits && free.Length > 0; split++)
        {
            (double high, Interval[] box) = boxes[^1];
            if (Bound(free.Indexed().Aggregate(box, (corner, side) => Worse(Parts(corner, side.Index, Ends)))) >= high - 1e-10)
            {
                break;
            }

            int widest = free.Indexed().OrderByDescending(side => Parts(box, side.Index, Ends).Select(Bound).ToArray() is var ends
                && Binary64.IsFinite(high) ? high - ends.Max() : box[side.Index].High - box[side.Index].Low).First().Index;
            boxes = [.. boxes.Take(boxes.Count - 1).Concat(Parts(box, widest, Halves).Select(part => (Bound(part), part)))
                .OrderBy(item => item.Item1)];
        }

        return boxes[^1].High;

        Interval[] Worse(IEnumerable<Interval[]> parts) => parts.OrderBy(Bound).Last();

        double Bound(Interval[] box)
        {
            Interval[] values = [.. parameters.Select(_ => Interval.Everything)];
            foreach ((int side, int index) in free.Indexed())
            {
                (Interval low, Interval high) = (Of(parameters[index].Range!.Low), Of(parameters[index].Range!.High));
                values[index] = new(Between(low.Low, high.Low, box[side].Low), Between(low.High, high.High, box[side].High));
            }

            return Of(value).High;

            Interval Of(Coefficient expression) => Interval.Of(expression, index => values[index]);
        }
    }

    private static double Between(double low, double high, double share) =>
        share == 0 ? low : share == 1 ? high : (low * (1 - share)) + (high * share);

    private static Interval[] Ends(Interval side) => [new(side.Low, side.Low), new(side.High, side.High)];

    private static Interval[] Halves(Interval side) =>
        [side with { High = (side.Low + side.High) / 2 }, side with { Low = (side.Low + side.High) / 2 }];

    private static IEnumerable<Interval[]> Parts(Interval[] box, int side, Func<Interval, Interval[]> cut) =>
        cut(box[side]).Select(part => box.Select((other, index) => index == side ? part : other).ToArray());
}
