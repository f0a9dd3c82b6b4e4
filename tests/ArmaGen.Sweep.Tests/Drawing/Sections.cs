using ArmaGen.Sweep.Tests.Reference;

namespace ArmaGen.Sweep.Tests.Drawing;

/// <summary>What a section does to a signal.</summary>
internal enum Shape
{
    LowPass,
    HighPass,
    BandPass,

    /// <summary>Passes most frequencies, as the bands of an equalizer do.</summary>
    Flat,

    /// <summary>Has a long delay.</summary>
    Echo,
}

/// <summary>
/// Draws sections, and cascades of them. Each is stable at every setting, and only a gain moves its value at 0 Hz.
/// </summary>
internal static class Sections
{
    /// <summary>A few sections of any shapes, or many of one.</summary>
    public static List<Section> Cascade(Draw draw, int states)
    {
        Shape? shape =
            states <= 8 && draw.Chance(0.5) ? null : draw.Weighted((4, Shape.LowPass), (1, Shape.HighPass), (4, Shape.Flat));
        List<Section> sections = [];
        for (int left = states; left > 0; left -= Math.Max(sections[^1].Order, 1))
        {
            sections.Add(Lasting(draw, left) ?? Of(draw, shape ?? AnyShape(draw), left, isSharp: states <= 8));
        }

        return sections;
    }

    public static Shape AnyShape(Draw draw) =>
        draw.OneOf(Shape.LowPass, Shape.LowPass, Shape.HighPass, Shape.BandPass, Shape.Flat);

    public static Section Gain(Draw draw) => Section.Of([draw.Gain()], [1]);

    /// <summary>A section of order 1 or 2, but at most <paramref name="states"/>, or an echo.</summary>
    public static Section Of(Draw draw, Shape shape, int states, bool isSharp = true) =>
        shape == Shape.Echo ? Echo(draw)
        : states == 1 || draw.Chance(0.3) ? (draw.IsContinuous ? FirstOrderInS(draw, shape) : FirstOrderInZ(draw, shape))
        : draw.IsContinuous ? SecondOrderInS(draw, shape, draw.Quantity("d", isSharp || shape == Shape.Flat ? 0.1 : 0.7, 2))
        : SecondOrderInZ(draw, shape, isSharp);

    /// <summary>An integrator or an undamped oscillator, if the system is to have another.</summary>
    public static Section? Lasting(Draw draw, int states)
    {
        if (states > 1 && draw.Sampling.Method is not (Method.ForwardEuler or Method.BackwardEuler) && draw.Takes(Poles.Ring))
        {
            Formula w = draw.Frequency();
            return draw.IsContinuous ? Section.Of([w * w], [w * w, 0, 1]) : Section.Of([0, w], [1, (w * w) - 2, 1]);
        }

        return !draw.Takes(Poles.Integrate) ? null
            : draw.IsContinuous ? Section.Of([draw.Frequency(0.1)], [0, 1])
            : draw.Frequency(0.1) is var gain && draw.Chance(0.5) ? Section.Of([gain, gain], [1, -1])
            : Section.Of([0, gain], [1, -1]);
    }

    private static Section FirstOrderInS(Draw draw, Shape shape)
    {
        Formula w = draw.Frequency(draw.Chance(0.1) ? 30 : 1.4);
        return shape switch
        {
            Shape.HighPass => Section.Of([0, 1], [w, 1]),
            Shape.Flat => Section.Of([w, draw.Quantity("a", 0.5, 2)], [w, 1]),
            _ => draw.IsDecimal || draw.Chance(0.7) ? Section.Of([w], [w, 1]) : Section.Of([1], [1, 1 / w]),
        };
    }

    private static Section SecondOrderInS(Draw draw, Shape shape, Formula damping)
    {
        Formula w = draw.Frequency(), square = w * w, width = damping * w;
        Formula[] below = [square, width, 1];
        return (shape, draw.Between(0, 5)) switch
        {
            (Shape.LowPass, 0) when !draw.IsDecimal =>
                Section.Of([square], [square, ((Formula)2).Apply("sqrt", Quad.Sqrt) * w, 1]),
            (Shape.LowPass, _) => Section.Of([square], below),
            (Shape.HighPass, _) => Section.Of([0, 0, 1], below),
            (Shape.BandPass, _) => Section.Of([0, width], below),
            (_, 0) => Section.Of([square, 0, 1], below),
            (_, 1) => Section.Of([square, -width, 1], below),
            _ => draw.Quantity("a", 0.5, 2) is var boost && (draw.IsDecimal || draw.Sampling.Method == Method.ForwardEuler)
                ? Section.Of([square, boost * width, 1], below)
                : Section.Of([square, boost * width, 1], [square, width / boost, 1]),
        };
    }

    private static Section FirstOrderInZ(Draw draw, Shape shape)
    {
        Formula pole = draw.IsDecimal || draw.Chance(0.7)
            ? draw.BelowOne("p", 2e-4, 0.9)
            : (-draw.Frequency()).Apply("exp", Quad.Exp);
        return (shape, draw.Chance(0.5)) switch
        {
            (Shape.HighPass, true) => Section.Of([1, -1], [1, -pole]),
            (Shape.HighPass, false) => Section.Of([1 - pole, pole - 1], [1, pole]),
            (Shape.Flat, _) => Section.Of([-pole, 1], [1, -pole]),
            (_, true) => Section.Of([1 - pole], [1, -pole]),
            _ => Section.Of([0, 1 - pole], [1, -pole]),
        };
    }

    private static Section SecondOrderInZ(Draw draw, Shape shape, bool isSharp)
    {
        // Tustin's method by hand, with the digits that a design tool prints, or in terms of the tangent t of half the angle.
        Formula t = draw.Quantity("t", 5e-4, 5), damping = draw.Quantity("d", isSharp || shape == Shape.Flat ? 0.1 : 0.7, 2);
        Formula square = t * t, width = damping * t;
        Formula[] Bilinear(Formula middle) => [1 + middle + square, 2 * (square - 1), 1 - middle + square];
        Formula[] below = Bilinear(width), above = shape switch
        {
            Shape.LowPass => [square, 2 * square, square],
            Shape.HighPass => [1, -2, 1],
            Shape.BandPass => [width, 0, -width],
            _ => Bilinear(draw.Quantity("a", 0.25, 4) * width),
        };
        Formula Printed(Formula value) => Formula.Round((value.At([]) / below[0].At([])).High, 17);
        return draw.IsDecimal && draw.Chance(0.7)
            ? Section.Of(above.Select(Printed), below.Select(Printed))
            : Section.Of(above, below);
    }

    private static Section Echo(Draw draw)
    {
        int delay = (int)draw.LogUniform(5, 2000);
        Formula gain = draw.OneOf(1, -1) * draw.BelowOne("r", 0.02, 0.7, movesGain: true);
        Formula damping = Formula.Round(draw.Uniform(0.1, 0.5));
        Polynomial one = Polynomial.Monomial(1), loop = one + Polynomial.Monomial(-gain, delay);
        return draw.Between(0, 4) switch
        {
            0 => new(loop, one),
            1 => new(new([(0, -gain), (delay, 1)]), loop),
            2 => new(new([(delay, 1), (delay + 1, -damping)]), new([(0, 1), (1, -damping), (delay, gain * (damping - 1))])),
            _ => new(one, loop),
        };
    }
}
