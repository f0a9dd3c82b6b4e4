using System.Globalization;
using ArmaGen;
using ScottPlot;

namespace Gallery.Audio;

/// <summary>
/// A guitar string, after Karplus and Strong, "Digital synthesis of plucked-string and drum timbres" (1983).
/// A wave goes round once in each period: half a frame of that in the average, and the rest in the delay line.
/// </summary>
[DifferenceEquations(
    "sound[n] = pluck[n] + 0.996 (sound[n - D] + sound[n - D - 1]) / 2",
    Inputs = "pluck",
    Parameters = "pitch = 110 in [20, 5000]",
    Constants = "D = 1 / (pitch Ts) - 0.5",
    SampleRate = 44_100,
    Interpolation = Interpolation.Cubic,
    SampleType = SampleType.Single)]
internal sealed partial class GuitarString;

internal sealed class PluckSample : ISample
{
    private const int SampleRate = 44_100;

    public string Name => "pluck";

    public string Summary => "Plucks a string with a burst of noise, and writes it to a WAV file: pluck [hertz]";

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        GuitarString guitar = new();
        guitar.Pitch = arguments switch
        {
            [] => guitar.Pitch,
            [string hertz] => double.Parse(hertz, CultureInfo.InvariantCulture),
            _ => throw new ArgumentException("Give one pitch in hertz, or none for the open A string."),
        };
        Random random = new(1);
        float[] burst = [.. Enumerable.Range(0, (int)(SampleRate / guitar.Pitch)).Select(_ => random.NextSingle())];
        float mean = burst.Average();
        float[] sound = [.. burst.Select(sample => sample - mean), .. new float[(4 * SampleRate) - burst.Length]];
        guitar.Process(sound, sound);

        string path = Path.Combine(folder, "pluck.wav");
        new Recording(SampleRate, [sound]).Write(path);
        console.WriteLine($"Wrote {path}");
        console.WriteLine($"Wrote {Draw(sound, Path.Combine(folder, "pluck.png"))}");
    }

    private static string Draw(float[] sound, string path)
    {
        const int window = 8192;
        Multiplot plots = new();
        plots.AddPlots(2);
        (Plot wave, Plot spectrum) = (plots.GetPlot(0), plots.GetPlot(1));
        wave.Add.Signal(sound, 1.0 / SampleRate);
        wave.XLabel("time (s)");
        foreach (int second in (int[])[0, 3])
        {
            double[] levels = Spectra.Decibels(sound.AsSpan(second * SampleRate, window));
            spectrum.Add.Signal(levels, (double)SampleRate / window).LegendText = second == 0 ? "at the start" : "after 3 s";
        }

        spectrum.Axes.SetLimits(0, 3000, -100, -10);
        spectrum.ShowLegend(Alignment.UpperRight);
        spectrum.XLabel("frequency (Hz)");
        spectrum.YLabel("level (dB)");
        plots.SavePng(path, 900, 700);
        return path;
    }
}
