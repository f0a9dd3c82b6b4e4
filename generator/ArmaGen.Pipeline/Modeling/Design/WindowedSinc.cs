using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Modeling;

/// <summary>A linear-phase FIR filter: the ideal response under a Hamming window, with a gain of 1 amid its first band.</summary>
internal static class WindowedSinc
{
    /// <param name="count">The number of taps.</param>
    /// <param name="type">The band.</param>
    /// <param name="edges">The edges, in radians per frame.</param>
    public static Coefficient[] Taps(int count, BandType type, Coefficient[] edges)
    {
        Coefficient pi = CoefficientFunctions.Pi;
        Coefficient[] bounds = type switch
        {
            BandType.Lowpass => [0, .. edges],
            BandType.Highpass => [.. edges, pi],
            BandType.Bandpass => edges,
            _ => [0, .. edges, pi],
        };
        Coefficient[] half = [.. Enumerable.Range(0, (count + 1) / 2).Select(index => Ideal(Time(index, count)) * Window(index))];
        Coefficient[] taps = [.. half, .. Enumerable.Reverse(half).Skip(count % 2)];
        Coefficient gain = Gain(taps, bounds[0].IsZero ? 0 : type == BandType.Highpass ? pi : (bounds[0] + bounds[1]) / 2);
        return [.. taps.Select(tap => tap / gain)];

        Coefficient Ideal(Coefficient time) => bounds.Indexed().Aggregate(Coefficient.Zero, (sum, bound) =>
            sum + ((bound.Index % 2 == 0 ? -1 : 1) * (time.IsZero ? bound.Item : (bound.Item * time).Sin() / time)));

        Coefficient Window(int index) => count == 1 ? 1 : (54 - (46 * (2 * pi * index / (count - 1)).Cos())) / 100;
    }

    /// <summary>The response of symmetric taps at an angle, without their delay.</summary>
    public static Coefficient Gain(Coefficient[] taps, Coefficient angle) => taps.Take((taps.Length + 1) / 2).Indexed()
        .Select(tap => (Time: Time(tap.Index, taps.Length), Weight: tap.Item))
        .Aggregate(Coefficient.Zero, (sum, tap) => sum + ((tap.Time.IsZero ? 1 : 2) * tap.Weight * (angle * tap.Time).Cos()));

    private static Coefficient Time(int index, int count) => new Rational((2 * index) - count + 1, 2);
}
