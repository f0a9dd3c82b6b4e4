using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>A filter that the notation offers by name.</summary>
/// <param name="Name">What it is called there.</param>
/// <param name="Arguments">Its arguments, as the manual names them.</param>
/// <param name="Title">What the hover calls it.</param>
/// <param name="Design">Makes it.</param>
internal sealed record NamedFilter(string Name, string Arguments, string Title, Func<FilterCall, Fraction> Design)
    : Signature(Name, Arguments)
{
    /// <summary>Whether its first argument is its size, and one more may name its band.</summary>
    public bool IsFamily => !Arguments.StartsWith("f", StringComparison.Ordinal);
}

/// <summary>The table of those filters.</summary>
internal static class NamedFilters
{
    public static IReadOnlyList<NamedFilter> All { get; } =
    [
        new("butter", "n, f", "Butterworth", call => call.InBand(Prototypes.Butterworth(call.Order))),
        new("cheby1", "n, ripple, f", "Chebyshev I", call => call.InBand(Prototypes.Chebyshev(call.Order, call.Level(1)))),
        new("cheby2", "n, attenuation, f", "Chebyshev II", call =>
            call.InBand(Prototypes.InverseChebyshev(call.Order, call.Level(1)))),
        new("ellip", "n, ripple, attenuation, f", "elliptic", call =>
            call.InBand(Prototypes.Elliptic(call.Order, call.Level(1), call.Level(2)))),
        new("bessel", "n, f", "Bessel", call => call.InBand(Prototypes.Bessel(call.Order))),
        new("linkwitz", "n, f", "Linkwitz–Riley", call =>
            call.InBand(Enumerable.Repeat(Prototypes.Butterworth(call.HalfOrder), 2).SelectMany(half => half))),
        new("firwin", "taps, f", "windowed-sinc", call => call.Windowed()),

        // Bristow-Johnson, "Audio EQ Cookbook", W3C note, 2021.
        Biquad("lowpass", "low-pass", (g, k) => new(g, k, 0, 0, 1)),
        Biquad("highpass", "high-pass", (g, k) => new(g, k, 1, 0, 0)),
        Biquad("bandpass", "band-pass", (g, k) => new(g, k, 0, k, 0)),
        Biquad("notch", "notch", (g, k) => new(g, k, 1, 0, 1)),
        Biquad("allpass", "all-pass", (g, k) => new(g, k, 1, -k, 1)),
        Equalizer("peak", "peak", (g, k, a) => new(g, k / a, 1, k / a * (a * a), 1)),
        Equalizer("lowshelf", "low shelf", (g, k, a) => new(g / a.Sqrt(), k, 1, a * k, a * a)),
        Equalizer("highshelf", "high shelf", (g, k, a) => new(g * a.Sqrt(), k, a * a, a * k, 1)),
    ];

    public static NamedFilter? Find(string name) => All.FirstOrDefault(filter => filter.Name == name);

    private static NamedFilter Biquad(string name, string title, Func<Coefficient, Coefficient, StateVariable> section) =>
        new(name, "f, q", title, call => call.Cascade([section(call.Tangents[0], call.Damping)]));

    // A is the square root of the gain.
    private static NamedFilter Equalizer(
        string name, string title, Func<Coefficient, Coefficient, Coefficient, StateVariable> section) =>
        new(name, "f, q, dB", title, call =>
            call.Cascade([section(call.Tangents[0], call.Damping, ((Coefficient)10).Pow(call.Number(2) / 40))]));
}
