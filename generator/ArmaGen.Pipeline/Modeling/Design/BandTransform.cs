using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

internal enum BandType { Lowpass, Highpass, Bandpass, Bandstop }

/// <summary>
/// Moves a low-pass prototype to its band, section by section. The formulas are real and closed, so the edges may be tuned.
/// </summary>
internal static class BandTransform
{
    /// <param name="prototype">The sections with their edge at 1.</param>
    /// <param name="type">The band.</param>
    /// <param name="edges">The tangent of half the angle of each edge.</param>
    public static IEnumerable<StateVariable> Apply(IEnumerable<StateVariable> prototype, BandType type, Coefficient[] edges)
    {
        prototype = type is BandType.Lowpass or BandType.Bandpass
            ? prototype
            : prototype.Select(section => section with { Corner = 1 / section.Corner, High = section.Low, Low = section.High });
        if (edges is [var edge])
        {
            return prototype.Select(section => section with { Corner = section.Corner * edge });
        }

        Coefficient centre = (edges[0] * edges[1]).Sqrt();
        return prototype.SelectMany(section => AroundOne(section, section.Corner * ((edges[1] - edges[0]) / centre)))
            .Select(section => section with { Corner = section.Corner * centre });
    }

    // p becomes (x + 1/x)/width. A pair of poles gives two of one damping, at the radii r and 1/r, and so does a pair of zeros.
    private static StateVariable[] AroundOne(StateVariable section, Coefficient width)
    {
        if (section.Damping is not { } damping)
        {
            return [new(1, width, section.High, section.Low * width, section.High)];
        }

        (Coefficient along, Coefficient across) = (damping / 2 * width, (1 - (damping * damping / 4)).Sqrt() * width);
        Coefficient sum = (Length(along - 2, across) + Length(along + 2, across)) / 2;
        damping = 2 * along / sum;
        Coefficient radius = (sum + (across / (1 - (damping * damping / 4)).Sqrt())) / 2;
        if (section.High.IsZero)
        {
            Coefficient gain = section.Low.Sqrt() * width / radius;
            return [new(radius, damping, 0, 0, gain), new(1 / radius, damping, gain, 0, 0)];
        }

        Coefficient half = (section.Low / section.High).Sqrt() * width / 2, high = section.High.Sqrt();
        Coefficient ratio = ((half + Length(half, 1)) / radius).Pow(2);
        return [new(radius, damping, high, 0, high * ratio), new(1 / radius, damping, high, 0, high / ratio)];
    }

    private static Coefficient Length(Coefficient x, Coefficient y) => ((x * x) + (y * y)).Sqrt();
}
