using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// The delays of one declaration. A tunable z⁻ᴰ is a node of the parameters' graph, so that sums, products and quotients treat
/// it as any other scalar, until <see cref="DelayEquations"/> gives it taps.
/// </summary>
internal sealed class DelayOperators(LoweringContext context)
{
    private readonly Dictionary<ExpressionNode, Place> _places = [];
    private readonly Dictionary<Coefficient, Interval> _spans = [];

    /// <summary>Makes each tunable delay a fixed one, as long as it can be there.</summary>
    public DelayOperators? AtLongestOf { get; set; }

    public bool AreTuned => _places.Count > 0 || AtLongestOf is not null;

    public bool HasAdvances { get; private set; }

    private Interpolation Interpolation => context.Declaration.Interpolation;

    /// <summary>A delay as a polynomial in z.</summary>
    /// <param name="frames">Its length.</param>
    /// <param name="place">Where it was written.</param>
    /// <param name="notWhole">The error for a fixed one that needs interpolation, and has none.</param>
    public Laurent<Coefficient> Of(Coefficient frames, Place place, Func<FindingException> notWhole)
    {
        if (frames.Node is not { } node)
        {
            Interval point = RequireShort(Interval.Around(frames.ToDouble()), frames, place);
            Requirement whole = Whole(frames);
            return whole.HoldsAt(value => value) ? Rings.Polynomials.One.Shift(-(int)whole.Bound.ToDouble())
                : Interpolation == Interpolation.None ? throw notWhole()
                : DelayTaps.Of(frames, point, Interpolation).At(value => value);
        }

        // zᴰ is 1/z⁻ᴰ. In k + 1 − D it is only the 1 that reads ahead.
        Coefficient moving =
            node is { Operation: Operation.Add, Operands: [{ IsConstant: true }, var other] } ? frames.Factor * other : frames;
        if (frames.Sign <= 0 && (moving.Sign == 0 ? moving.Factor.Sign : moving.Sign) < 0)
        {
            HasAdvances = true;
            Coefficient fixedPart = (frames - moving).Whole is null ? 0 : frames - moving;
            (int power, Coefficient weight) = Of(fixedPart - frames, place, notWhole).Terms[0];
            return Rings.Polynomials.Scale(1 / weight, Of(fixedPart, place, notWhole).Shift(-power));
        }

        // A tunable weight that no other has keeps equally long delays from cancelling.
        if (AtLongestOf is not null)
        {
            return Rings.Polynomials.Monomial(1 / (16 + (frames * frames) + frames), -AtLongestOf.LongestOf(frames.Generic));
        }

        // Its value at the defaults only serves as a size, and is that of a loop that decays.
        Coefficient delay = node.Graph.Apply(Operation.Delay, [frames], _ => new Rational(1, 16));
        _places[delay.Node!] = _places.TryGetValue(delay.Node!, out Place first) ? first : place;
        return Rings.Polynomials.Monomial(delay);
    }

    /// <summary>How to read a tunable delay that a fixed one lengthens.</summary>
    public DelayRead Read(ExpressionNode delay, int further, int unknown, int signal)
    {
        (Coefficient own, Place place) = (delay.Operands[0], _places[delay]);
        if (SpanOf(own) is not { IsBounded: true } span)
        {
            string[] open = [.. DelayBounds.Influences(own, context.Parameters).Select(index => context.Parameters[index])
                .Where(parameter => parameter.Range is null)
                .Select(parameter => $"{parameter.Name} = {Decimals.Of(parameter.Default)} in [low, high]")];
            string advice = open is [] ? "Narrow its parameters' ranges" : $"Write {Messages.List(open)} in Parameters";
            throw Rule.OptionConflict.At(place, $"The delay {own} is tuned, and needs a range, which sizes its line. {advice}.");
        }

        Coefficient frames = own + further;
        span = RequireShort(new(span.Low + further, span.High + further), frames, place);
        if (span.Low < -Requirement.Nearness)
        {
            throw Rule.OptionConflict.At(
                place, $"The delay {frames} can be {span.Low:G6} frames, and so read ahead. Narrow its range, or add to it.");
        }

        if (Interpolation == Interpolation.None && !DelayTaps.IsWhole(own))
        {
            context.Require(Whole(own), place, $" Write round({own}), or set Interpolation.");
        }

        return new(unknown, signal, frames, DelayTaps.Of(frames, span, Interpolation), place);
    }

    private static Requirement Whole(Coefficient frames) => new(
        $"{frames}", frames, Relation.Near, NumberFunctions.Call("round", frames), "a whole number of frames, such as");

    private static Interval RequireShort(Interval span, Coefficient frames, Place place) =>
        Math.Max(-span.Low, span.High) is var most && most <= Limits.Shift
            ? span
            : throw Rule.Limit.At(place, $"The delay {frames} reaches {most:N0} frames, past the limit of {Limits.Shift:N0}.");

    private Interval SpanOf(Coefficient frames) =>
        _spans.TryGetValue(frames, out Interval known) ? known : _spans[frames] = DelayBounds.Of(frames, context.Parameters);

    // Another lowering has other nodes, but the same generic values. A delay that nothing uses may have no bound.
    private int LongestOf(Real generic) => _places.Keys.Select(delay => delay.Operands[0])
        .Where(frames => frames.Generic == generic && Math.Max(-SpanOf(frames).Low, SpanOf(frames).High) <= Limits.Shift)
        .Select(frames => DelayTaps.Of(frames, SpanOf(frames), Interpolation).Longest).FirstOrDefault();
}
