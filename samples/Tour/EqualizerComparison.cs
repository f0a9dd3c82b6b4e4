using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ArmaGen.Tour;

/// <summary>Runs the equalizer over a recording, beside a plain cascade of biquads in double.</summary>
internal static class EqualizerComparison
{
    private static readonly double[] s_decibels = [12, 6, -3, -12, 0, 4, 9, -6, 3, -9];

    /// <summary>Prints the difference and the speeds, and gives the equalized recording.</summary>
    public static Recording Show(Recording recording, TextWriter console)
    {
        Equalizer equalizer = Tuned();
        Recording result = new("equalized", [.. recording.Channels.Select(channel => Run(equalizer, channel))]);
        double[] expected = [.. recording.Channels.SelectMany(ByHand)];
        double difference = expected.Zip(result.Channels.SelectMany(channel => channel), (x, y) => Math.Abs(x - y)).Max();
        console.WriteLine($"Ten bands in float, set to {string.Join(' ', s_decibels)} dB, over {recording.Name}:");
        double peak = expected.Max(Math.Abs);
        console.WriteLine($"The largest difference from a cascade in double is {difference:0.0e+0}, at a peak of {peak:0.00}.");

        double[] first = recording.Channels[0];
        float[] u = Array.ConvertAll(first, sample => (float)sample), y = new float[u.Length];
        double generated = Fastest(() => equalizer.Process(u, y)) / u.Length, byHand = Fastest(() => ByHand(first)) / u.Length;
        console.WriteLine($"It takes {generated:0.0} ns a frame on the vector path, and the cascade {byHand:0.0} ns.");
        return result;
    }

    public static Equalizer Tuned()
    {
        (Equalizer equalizer, double[] g) = (new(), s_decibels);
        equalizer.Tune(g[0], g[1], g[2], g[3], g[4], g[5], g[6], g[7], g[8], g[9]);
        return equalizer;
    }

    public static double[] Run(Equalizer equalizer, double[] samples)
    {
        float[] signal = Array.ConvertAll(samples, sample => (float)sample);
        equalizer.Reset();
        equalizer.Process(signal, signal);
        return Array.ConvertAll(signal, sample => (double)sample);
    }

    /// <summary>The peaking filters of Bristow-Johnson's "Audio EQ Cookbook", in transposed direct form II.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] ByHand(double[] samples)
    {
        Biquad[] bands = [.. s_decibels.Select((decibels, band) => Biquad.Peaking(Math.ScaleB(31.25, band), decibels))];
        double[] y = new double[samples.Length];
        for (int k = 0; k < y.Length; k++)
        {
            double x = samples[k];
            foreach (ref Biquad band in bands.AsSpan())
            {
                x = band.Step(x);
            }

            y[k] = x;
        }

        return y;
    }

    private static double Fastest(Action run) => Enumerable.Range(0, 20).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds;
    });

    private struct Biquad(double b0, double b1, double b2, double a1, double a2)
    {
        private double _s1, _s2;

        public static Biquad Peaking(double hertz, double decibels)
        {
            (double sine, double cosine) = double.SinCosPi(2 * hertz / KWeighting.SampleRate);
            double a = Math.Pow(10, decibels / 40), alpha = sine / (2 * Math.Sqrt(2)), a0 = 1 + (alpha / a);
            double middle = -2 * cosine / a0;
            return new((1 + (alpha * a)) / a0, middle, (1 - (alpha * a)) / a0, middle, (1 - (alpha / a)) / a0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Step(double x)
        {
            double y = (b0 * x) + _s1;
            (_s1, _s2) = ((b1 * x) - (a1 * y) + _s2, (b2 * x) - (a2 * y));
            return y;
        }
    }
}
