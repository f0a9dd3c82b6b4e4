using ArmaGen;
using ScottPlot;
using static System.FormattableString;

namespace Gallery.Audio;

/// <summary>A rumble filter and one band of a parametric equaliser, at any sample rate.</summary>
[TransferFunction("butter(2, 30, highpass) peak(centre, 2, gain)", Parameters = "centre = 1000; gain = 12; fs = 48000",
    Constants = "Ts = 1/fs", SampleType = SampleType.Single)]
internal sealed partial class Equalizer;

/// <summary>Sweeps a boost across a recording, retuning as a plug-in would: once for each small buffer.</summary>
internal sealed class EqualizerSample : ISample
{
    private const int Buffer = 64;
    private const double LowestHertz = 300;
    private const double SweepSeconds = 4;

    public string Name => "equalizer";

    public string Summary => "Sweeps a parametric equaliser over a WAV file: equalizer [input.wav]";

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        Recording input = arguments switch
        {
            [] => Noise(),
            [string path] => Recording.Read(path),
            _ => throw new ArgumentException("Give one WAV file, or none to sweep over noise."),
        };
        Recording output = input with { Channels = [.. input.Channels.Select(channel => Sweep(channel, input.SampleRate))] };

        string sound = Path.Combine(folder, "equalizer.wav");
        output.Write(sound);
        console.WriteLine(Invariant($"Swept 12 dB from {LowestHertz} to {HighestHertz(input.SampleRate):F0} Hz and back, ")
            + Invariant($"every {SweepSeconds} s, over {input.Length / (double)input.SampleRate:F1} s of sound"));
        console.WriteLine($"Wrote {sound}");
        console.WriteLine($"Wrote {Draw(input.SampleRate).SavePng(Path.Combine(folder, "equalizer.png"), 900, 500).Path}");
    }

    private static float[] Sweep(float[] input, int sampleRate)
    {
        Equalizer equalizer = new() { Centre = LowestHertz, Fs = sampleRate };
        float[] output = new float[input.Length];
        for (int start = 0; start < input.Length; start += Buffer)
        {
            int length = Math.Min(Buffer, input.Length - start);
            double height = (1 - Math.Cos(2 * Math.PI * start / (SweepSeconds * sampleRate))) / 2;
            equalizer.Centre = Centre(height, sampleRate);
            equalizer.Process(input.AsSpan(start, length), output.AsSpan(start, length));
        }

        return output;
    }

    private static double HighestHertz(int sampleRate) => Math.Min(8000, 0.4 * sampleRate);

    private static double Centre(double height, int sampleRate) =>
        LowestHertz * Math.Pow(HighestHertz(sampleRate) / LowestHertz, height);

    private static Recording Noise()
    {
        Random random = new(1);
        return new(48_000, [[.. Enumerable.Range(0, 8 * 48_000).Select(_ => (random.NextSingle() - 0.5f) / 4)]]);
    }

    /// <summary>The curve that a plug-in would show, at five points of the sweep.</summary>
    private static Plot Draw(int sampleRate)
    {
        Equalizer equalizer = new() { Centre = LowestHertz, Fs = sampleRate };
        double[] decades = [.. Enumerable.Range(0, 1000).Select(point => 1 + (Math.Log10(sampleRate / 20.0) * point / 1000))];
        Plot plot = new();
        for (double height = 0; height <= 1; height += 0.25)
        {
            equalizer.Centre = Centre(height, sampleRate);
            double[] gains = [.. decades.Select(x => 20 * Math.Log10(equalizer.FrequencyResponse(Math.Pow(10, x)).Magnitude))];
            plot.Add.ScatterLine(decades, gains).LegendText = Invariant($"{equalizer.Centre:F0} Hz");
        }

        plot.Axes.Bottom.SetTicks([1, 2, 3, 4], ["10", "100", "1k", "10k"]);
        plot.XLabel("frequency (Hz)");
        plot.YLabel("gain (dB)");
        return plot;
    }
}
