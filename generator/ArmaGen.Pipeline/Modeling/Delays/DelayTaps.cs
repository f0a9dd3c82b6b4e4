using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>A delay as neighbouring taps.</summary>
/// <param name="Start">The delay of the first, a whole number.</param>
/// <param name="Least">The least that it can be.</param>
/// <param name="Most">The most.</param>
/// <param name="Weights">The weight of each.</param>
internal sealed record DelayTaps(Coefficient Start, int Least, int Most, IReadOnlyList<Coefficient> Weights)
{
    public int Longest => Most + Weights.Count - 1;

    /// <summary>The taps of a delay that stays within an interval.</summary>
    public static DelayTaps Of(Coefficient frames, Interval span, Interpolation interpolation)
    {
        (double low, double high) = (span.Low + Requirement.Nearness, span.High - Requirement.Nearness);
        if (interpolation == Interpolation.None || IsWhole(frames))
        {
            Coefficient whole = IsWhole(frames) ? frames : NumberFunctions.Call("round", frames);
            return Clamped(whole, Math.Ceiling(span.Low - Requirement.Nearness), Math.Floor(span.High + Requirement.Nearness));
        }

        // The taps lie around the delay, unless that would read ahead.
        int count = interpolation == Interpolation.Linear ? 2 : 4, before = (count / 2) - 1;
        DelayTaps taps = Clamped(
            NumberFunctions.Call("floor", frames) - before,
            Math.Max(Math.Floor(low) - before, low >= 0 ? 0 : double.MinValue),
            Math.Ceiling(high) - 1 - before);
        return taps with { Weights = [.. Enumerable.Range(0, count).Select(tap => Lagrange(tap, count, frames - taps.Start))] };
    }

    /// <summary>Whether a value is whole by its form.</summary>
    public static bool IsWhole(Coefficient value) => value.Factor.Whole is not null && (value.Node is not { } node
        || node.Operation is Operation.Round or Operation.Floor or Operation.Ceil
        || (node.Operation is Operation.Add or Operation.Min or Operation.Max && ExpressionNode.Within([value]).Count < 32
            && node.Operands.All(IsWhole)));

    /// <summary>The taps as a polynomial in z, given the constant that each expression is.</summary>
    public Laurent<Coefficient> At(Func<Coefficient, Coefficient> evaluate) =>
        Rings.Polynomials.FromAscending([.. Weights.Select(evaluate)]).Reflect().Shift(-(int)evaluate(Start).ToDouble());

    private static DelayTaps Clamped(Coefficient start, double least, double most)
    {
        (int low, int high) = ((int)least, (int)Math.Max(least, most));
        return new(NumberFunctions.Call("min", NumberFunctions.Call("max", start, low), high), low, high, [1]);
    }

    private static Coefficient Lagrange(int tap, int count, Coefficient offset) => Enumerable.Range(0, count)
        .Where(other => other != tap).Aggregate(Coefficient.One, (product, other) => product * (offset - other) / (tap - other));
}

/// <summary>A hidden unknown that is another signal, a tunable time ago.</summary>
/// <param name="Unknown">The unknown, and its equation.</param>
/// <param name="Signal">The signal that it reads: an index into the unknowns, or past them into the inputs.</param>
/// <param name="Frames">The delay.</param>
/// <param name="Taps">How it is read.</param>
/// <param name="Place">Where it was written.</param>
internal sealed record DelayRead(int Unknown, int Signal, Coefficient Frames, DelayTaps Taps, Place Place)
{
    /// <summary>
    /// What the model's equation has in its place: tunable weights on its nearest and its furthest tap. That gives the
    /// structure. Poles and the steady state need <see cref="SystemModel.WithDelays"/>.
    /// </summary>
    public Laurent<Coefficient> Substitute => Taps.Longest > Taps.Least
        && (Frames - Taps.Least) / (Taps.Longest - Taps.Least) is var late
        ? Rings.Polynomials.Sum([(-Taps.Least, 1 - late), (-Taps.Longest, late)])
        : Rings.Polynomials.One.Shift(-Taps.Least);
}
