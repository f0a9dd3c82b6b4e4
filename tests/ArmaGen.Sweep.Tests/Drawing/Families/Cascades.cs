using static ArmaGen.Sweep.Tests.Drawing.DrawnSystem;

namespace ArmaGen.Sweep.Tests.Drawing.Families;

/// <summary>One cascade, as each of the attributes for filters takes it.</summary>
internal static class Cascades
{
    public static DrawnSystem SecondOrderSections(Draw draw)
    {
        List<Section> sections = Sections.Cascade(draw, draw.States);
        Formula gain = draw.Chance(0.5) ? draw.Gain() : 1;
        int[] powers = draw.IsContinuous ? [2, 1, 0] : [0, 1, 2];
        string rows = Formula.Matrix(sections.Select(section =>
            powers.Select(power => section.Numerator[power]).Concat(powers.Select(power => section.Denominator[power]))));
        return Of(draw, new Product([Section.Of([gain], [1]), .. sections]), Quoted(rows), $"Gain = {Quoted(gain)}");
    }

    public static DrawnSystem ZeroPoleGain(Draw draw)
    {
        (List<string> zeros, List<string> poles, List<Part> sections) = ([], [], []);
        Formula gain = draw.Chance(0.5) ? draw.Gain() : 1, scale = gain;
        double zeroChance = draw.OneOf(0, 0.5, 1);
        while (poles.Count < draw.States)
        {
            bool isPair = poles.Count + 1 < draw.States && draw.Chance(0.7), integrates = !isPair && draw.Takes(Poles.Integrate);
            Formula w = draw.Frequency(draw.IsContinuous ? 1.4 : 0.4);
            Polynomial below = Roots(poles, integrates ? 0 : w, isPair);
            Polynomial above = draw.Chance(zeroChance)
                ? Roots(zeros, Formula.Round(draw.LogUniform(0.5, 2)) * w, isPair)
                : Polynomial.Monomial(1, draw.IsContinuous ? 0 : below.Degree);

            // The gain is written as a product of what makes each section pass 0 Hz, or for one with zeros the highest
            // frequencies.
            Formula share = above.Terms.Count > 1 ? 1 : isPair ? w * w : w;
            sections.Add(new Section(Polynomial.Monomial(share) * above, below));
            scale *= share;
        }

        Product cascade = new([Section.Of([gain], [1]), .. sections]);
        return Of(draw, cascade, Quoted(Formula.Matrix([zeros])), Quoted(Formula.Matrix([poles])), Quoted(scale)) with
        {
            IsUnpaired = !draw.IsContinuous && sections.Count > 1,
        };

        // Roots at the distance w from s = 0 or from z = 1.
        Polynomial Roots(List<string> texts, Formula w, bool isPair)
        {
            (double x, double y) = isPair ? draw.OneOf((0.6, 0.8), (0.96, 0.28), (0.28, 0.96)) : (1, 0);
            (Formula cosine, Formula sine) = isPair ? (Formula.Round(x), Formula.Round(y)) : (1, 0);
            Formula real = (draw.IsContinuous ? 0 : 1) - (cosine * w), imaginary = sine * w;
            texts.AddRange(isPair ? [$"{real} + {imaginary.Times("i")}", $"{real} - {imaginary.Times("i")}"] : [real.Text]);
            Formula[] descending = isPair ? [1, -2 * real, (real * real) + (imaginary * imaginary)] : [1, -real];
            return Polynomial.Ascending(draw.IsContinuous ? descending.Reverse() : descending);
        }
    }

    public static DrawnSystem ArmaSystem(Draw draw)
    {
        Product cascade = new(Sections.Cascade(draw, Math.Min(draw.States, 16)));
        Section[] written = cascade.CanExpand && draw.Chance(0.4) ? [cascade.Expanded()] : [.. cascade.Sections];
        string Side(Func<Section, Polynomial> side) =>
            Quoted(string.Join("*", written.Select(section => $"({side(section).Text(draw.IsContinuous, section.Order)})")));
        return Of(draw, cascade, Side(section => section.Denominator), Side(section => section.Numerator)) with
        {
            IsUnpaired = written.Length > 1 && (!draw.IsContinuous || written.Any(section => section.Numerator.Degree > 0)),
        };
    }

    public static DrawnSystem FilterCoefficients(Draw draw)
    {
        Part part = draw.Chance(0.15)
            ? Sections.Of(draw, Shape.Echo, 1)
            : new Product(Sections.Cascade(draw, Math.Min(draw.States, draw.IsDecimal ? 16 : 4)));
        return Of(draw, part, Vector(part.Expanded().Numerator), Vector(part.Expanded().Denominator));
    }

    public static DrawnSystem Taps(Draw draw)
    {
        (Formula gain, double density) = (draw.Gain(), draw.OneOf(1, 1, 0.1));
        int count = 1 + (draw.States * draw.OneOf(1, 8));
        Polynomial taps = Polynomial.Ascending(
            [.. Enumerable.Range(1, count).Select(tap => tap == count || draw.Chance(density) ? draw.Signed(digits: 8) : 0)]);
        Section filter = new(Polynomial.Monomial(gain) * taps, Polynomial.Monomial(1));
        return Of(draw, filter, Quoted($"{gain} * {Vector(taps).Trim('"')}")) with { RetunesAsNetwork = true };
    }

    /// <summary>The first samples of a sum of decaying modes, a few more than determine it.</summary>
    public static DrawnSystem ImpulseResponse(Draw draw)
    {
        int order = Math.Min(draw.States, draw.IsDecimal ? 8 : 2);
        Formula feedthrough = draw.Chance(0.5) ? draw.Signed() : 0;
        (Formula Weight, Formula Pole)[] modes =
        [
            .. Enumerable.Range(0, order).Select(index =>
                (draw.Signed(), index == 0
                    ? draw.BelowOne("p", 0.001, 0.4, movesGain: true)
                    : Formula.Round(0.6 - (0.17 * index)))),
        ];
        IEnumerable<Formula> samples = Enumerable.Range(0, (2 * order) + 2).Select(k => modes
            .Select(mode => Enumerable.Repeat(mode.Pole, k).Aggregate(mode.Weight, (x, y) => x * y))
            .Aggregate((x, y) => x + y));
        Sum sum = new([Section.Of([feedthrough], [1]), .. modes.Select(mode => Section.Of([0, mode.Weight], [1, -mode.Pole]))]);
        return Of(draw, sum, Quoted(Formula.Matrix([samples.Prepend(feedthrough)])));
    }

    private static string Vector(Polynomial polynomial) => Quoted(Formula.Matrix(
    [
        polynomial.Terms.Select((term, index) =>
            (term.Power - (index == 0 ? 0 : polynomial.Terms[index - 1].Power + 1) is > 0 and int gap ? $"zeros(1, {gap}), " : "")
                + term.Coefficient),
    ]));
}
