using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// One step of a <see cref="Companion"/> by Tustin's method or backward Euler. The implicit equation is solved for the highest
/// derivative alone, and the lower ones then integrate it. So a second-order section takes three to six products, and each state
/// moves by small weights that rounding hardly harms, however low the cutoff is.
/// </summary>
internal static class ImplicitSection
{
    /// <summary>Writes the states, and gives the output.</summary>
    public static SignalSum Write(
        LoweringContext context, ModelBuilder builder, Companion section, IReadOnlyList<SignalSum> inputs)
    {
        (Coefficient step, Coefficient theta) = (context.Sampling!.Step / section.Unit, context.Sampling.Theta);

        // The partial sums of the denominator at the point that the method sends to infinity, by Horner's rule.
        List<Coefficient> sums = [];
        foreach (Coefficient weight in section.Weights)
        {
            sums.Add(weight + (theta * step * (sums.LastOrDefault() ?? 0)));
        }

        Coefficient scale = step / (sums[^1].IsZero ? throw context.Sampling.PoleAtInfinity(builder.Place) : sums[^1]);
        context.Guards.AddRange(sums[^1].IsConstant ? [] : [sums[^1]]);

        int last = section.Order - 1;
        IEnumerable<int> orders = Enumerable.Range(0, section.Order), columns = Enumerable.Range(0, inputs.Count);
        SignalSum[] changes =
            [.. columns.Select(j => orders.All(i => section.Jumps[i, j].IsZero) ? SignalSum.Zero : builder.Change(inputs[j]))];
        int[] states = [.. orders.Select(_ => builder.AddHidden("x")).Reverse()];
        SignalSum Old(int order) => SignalSum.Of(states[order]).Delayed(1);

        builder.Define(
            states[last],
            SignalSum.Sum([Old(last), .. orders.Select(i => -(scale * sums[i]) * Old(i)), .. columns.Select(Drive)]));
        foreach (int i in orders.Take(last))
        {
            builder.Define(states[i], SignalSum.Sum(
                [Old(i), step * Mean(SignalSum.Of(states[i + 1])), .. columns.Select(j => section.Jumps[i, j] * changes[j])]));
        }

        return SignalSum.Of(states[0]);

        SignalSum Mean(SignalSum signal) => (theta * signal) + ((1 - theta) * signal.Delayed(1));

        SignalSum Drive(int j)
        {
            Coefficient jumped = orders.Aggregate(section.Drives[j], (rest, i) => rest - (sums[i] * section.Jumps[i, j]));
            return changes[j].IsZero
                ? scale * section.Drives[j] * Mean(inputs[j])
                : (scale * section.Drives[j] * inputs[j].Delayed(1))
                    + ((section.Jumps[last, j] + (scale * theta * jumped)) * changes[j]);
        }
    }
}
