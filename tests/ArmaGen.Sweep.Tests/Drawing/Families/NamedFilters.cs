using ArmaGen.Sweep.Tests.Reference;
using static ArmaGen.Sweep.Tests.Drawing.DrawnSystem;

namespace ArmaGen.Sweep.Tests.Drawing.Families;

/// <summary>Filters by name. The reference runs their analog sections as biquads, by the bilinear transform.</summary>
internal static class NamedFilters
{
    public static DrawnSystem Product(Draw draw)
    {
        int rate = draw.OneOf(500, 44_100, 48_000);
        Formula? tuned = draw.WantsKnob(0.3) ? draw.Knob("Ts", 1.0 / rate, 0.5 / rate, 2.0 / rate, false, time => time) : null;
        draw.Sampling = new(Method.None, rate, _ => 1, tuned is null ? [$"SampleRate = {rate}"] : []);
        List<(string Text, Part Part)> filters = [];
        while (filters.Sum(filter => filter.Part.Sections.Sum(section => section.Order)) < draw.States)
        {
            filters.Add(Filter(draw, tuned ?? (Formula)1 / rate, rate, isOne: filters is []));
        }

        bool isSum = filters.Count > 1 && draw.Chance(0.25);
        Part[] parts = [.. filters.Select(filter => filter.Part)];
        return Of(
            draw,
            isSum ? new Sum(parts) : new Product(parts),
            Quoted(string.Join(isSum ? " + " : " ", filters.Select(filter => filter.Text))));
    }

    private static (string Text, Part Part) Filter(Draw draw, Formula period, int rate, bool isOne)
    {
        // A tuned sample time may be four times as long, and so may a knob without a range.
        Formula hertz = draw.Quantity("f", 4e-4 * rate, (draw.Knobs is [] ? 0.11 : 0.03) * rate);
        Formula t = (Formula.Pi * hertz * period).Apply("tan", angle => Quad.Sin(angle) / Quad.Cos(angle));
        if (isOne && draw.Chance(0.5))
        {
            (int order, bool isHigh, bool isTwice) = (draw.Between(1, draw.States), draw.Chance(0.4), draw.Chance(0.25));
            order = isTwice ? (order + 1) / 2 : order;
            Section[] half =
            [
                .. Enumerable.Range(0, order / 2).Select(pair => Biquad(
                    isHigh ? [0, 0, 1] : [1, 0, 0],
                    [1, 2 * (Formula.Pi * ((2 * pair) + 1) / (2 * order)).Apply("sin", Quad.Sin), 1])),
                .. Enumerable.Repeat(Section.Of(isHigh ? [1, -1] : [t, t], [t + 1, t - 1]), order % 2),
            ];
            string text = $"{(isTwice ? $"linkwitz({2 * order}" : $"butter({order}")}, {hertz}{(isHigh ? ", highpass" : "")})";
            return (text, new Product(isTwice ? [.. half, .. half] : half));
        }

        string name = draw.States > 6
            ? draw.OneOf("peak", "peak", "allpass", "notch", "lowshelf", "highshelf")
            : draw.OneOf("lowpass", "highpass", "bandpass", "notch", "allpass", "peak", "lowshelf", "highshelf");
        Formula q = draw.Quantity("q", 0.4, name.EndsWith("shelf", StringComparison.Ordinal) ? 1.5 : 8), k = 1 / q;
        if (name is not ("peak" or "lowshelf" or "highshelf"))
        {
            Formula[] above = name switch
            {
                "lowpass" => [1, 0, 0],
                "highpass" => [0, 0, 1],
                "bandpass" => [0, k, 0],
                "notch" => [1, 0, 1],
                _ => [1, -k, 1],
            };
            return ($"{name}({hertz}, {q})", Biquad(above, [1, k, 1]));
        }

        // The decibels are written as the logarithm of a gain, which the reference then needs no logarithm for.
        Formula root = draw.Quantity("r", 0.75, 1.35, movesGain: true), a = root * root;
        return ($"{name}({hertz}, {q}, 80 log10({root}))", name switch
        {
            "peak" => Biquad([1, a * k, 1], [1, k / a, 1]),
            "lowshelf" => Biquad([a * a, a * root * k, a], [1, root * k, a]),
            _ => Biquad([a, a * root * k, a * a], [a, root * k, 1]),
        });

        Section Biquad(Formula[] numerator, Formula[] denominator) => Section.Of(Bilinear(numerator), Bilinear(denominator));

        Formula[] Bilinear(Formula[] c) =>
            [c[2] + (c[1] * t) + (c[0] * t * t), 2 * ((c[0] * t * t) - c[2]), c[2] - (c[1] * t) + (c[0] * t * t)];
    }
}
