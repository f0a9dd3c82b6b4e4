using System.Diagnostics;
using System.Globalization;
using ArmaGen;
using ScottPlot;

namespace Gallery.Audio;

/// <summary>The channel strip of a stereo mixer: a rumble filter, three bands and a fader.</summary>
[TransferFunction(
    "highpass(40, 0.7) lowshelf(150, 0.7, bass) peak(sweep, 1.5, middle) highshelf(6000, 0.7, treble) * 10^(fader/20)",
    Parameters = "bass = 0 in [-15, 15]; sweep = 1000 in [200, 5000]; middle = 0 in [-15, 15]; treble = 0 in [-15, 15]; "
        + "fader = 0 in [-60, 12]; rate = 48000 in [32000, 96000]",
    Constants = "Ts = 1/rate",
    Channels = 2,
    SampleType = SampleType.Single)]
internal sealed partial class ChannelStrip;

internal sealed class CallbackSample : ISample
{
    private const int Rate = 48_000, Frames = 64, Calls = 3 * Rate / Frames;

    public string Name => "callback";

    public string Summary => "Plays the part of an audio callback, and prints its worst call beside the deadline";

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        // Before the stream starts: from here on, the strip neither compiles nor allocates.
        ChannelStrip.Prepare();
        ChannelStrip strip = new() { Rate = Rate };
        float[] left = Tone(440), right = Tone(1320);
        double[] microseconds = new double[Calls];
        Callback(strip.Copy(), 0, new float[Frames], new float[Frames]);

        long allocated = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < Calls; call++)
        {
            long start = Stopwatch.GetTimestamp();
            Callback(strip, (call + 1.0) / Calls, left.AsSpan(call * Frames, Frames), right.AsSpan(call * Frames, Frames));
            microseconds[call] = 1e6 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        double deadline = 1e6 * Frames / Rate, worst = microseconds.Max(), median = microseconds.Order().ElementAt(Calls / 2);
        console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"{Calls} calls of {Frames} frames allocated {allocated} bytes. The median took {median:0.0} µs, "
            + $"and the worst {worst:0.0} µs of a deadline of {deadline:0} µs."));

        string path = Path.Combine(folder, "callback.wav");
        new Recording(Rate, [left, right]).Write(path);
        console.WriteLine($"Wrote {path}");
        console.WriteLine($"Wrote {Draw(microseconds, Path.Combine(folder, "callback.png"))}");
    }

    // The knobs arrive once a call, and each glides to its value over that call, so that none clicks.
    private static void Callback(ChannelStrip strip, double turned, Span<float> left, Span<float> right)
    {
        strip.RampTo(
            bass: 0, sweep: 220 * Math.Pow(6, turned), middle: 12, treble: 0, fader: -12 * turned, strip.Rate, left.Length);
        strip.ProcessPlanar(left, right, left, right);
    }

    private static float[] Tone(double hertz) =>
        [.. Enumerable.Range(0, Calls * Frames).Select(k => (float)(0.2 * Math.Sin(2 * Math.PI * hertz * k / Rate)))];

    private static string Draw(double[] microseconds, string path)
    {
        Plot plot = new();
        plot.Add.Signal(microseconds, (double)Frames / Rate);
        plot.XLabel("time in the stream (s)");
        plot.YLabel("time of the call (µs)");
        plot.SavePng(path, 900, 400);
        return path;
    }
}
