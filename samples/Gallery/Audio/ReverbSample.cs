using ArmaGen;
using ScottPlot;
using static System.FormattableString;

namespace Gallery.Audio;

/// <summary>
/// Four combs and two all-passes, after Schroeder, "Natural sounding artificial reverberation" (1962). The delays are times, so
/// the room is the same at any sample rate. Each comb falls by 60 dB in <c>decay</c> seconds.
/// </summary>
[TransferFunction(
    "1 + mix (comb(0.0297) + comb(0.0371) + comb(0.0411) + comb(0.0437)) diffuser(0.005) diffuser(0.0017)",
    Parameters = "fs = 48000 in [8000, 192000]; decay = 1.5 in [0.1, 10]; mix = 0.15 in [0, 1]",
    Constants = """
        Ts = 1/fs
        delay(time) = z^-round(time fs)
        comb(time) = delay(time) / (1 - 0.001^(time/decay) delay(time))
        diffuser(time) = (delay(time) - 0.7) / (1 - 0.7 delay(time))
        """,
    SampleType = SampleType.Single)]
internal sealed partial class Room;

internal sealed class ReverbSample : ISample
{
    public string Name => "reverb";

    public string Summary => "Puts a WAV file in a room, at its own sample rate: reverb [input.wav]";

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        Recording input = arguments switch
        {
            [] => Claps(),
            [string file] => Recording.Read(file),
            _ => throw new ArgumentException("Give one WAV file, or none for some claps."),
        };
        Room room = new() { Fs = input.SampleRate };
        Recording output = input with { Channels = [.. input.Channels.Select(Reverberate)] };

        string path = Path.Combine(folder, "reverb.wav");
        output.Write(path);
        console.WriteLine(Invariant($"Added a tail of {room.Decay} s at {room.Fs} Hz"));
        console.WriteLine($"Wrote {path}");

        Plot plot = new();
        plot.Add.Signal(output.Channels[0], 1.0 / output.SampleRate);
        plot.XLabel("time (s)");
        console.WriteLine($"Wrote {plot.SavePng(Path.Combine(folder, "reverb.png"), 900, 400).Path}");

        float[] Reverberate(float[] dry)
        {
            float[] sound = [.. dry, .. new float[(int)(room.Decay * room.Fs)]];
            room.Reset();
            room.Process(sound, sound);
            return sound;
        }
    }

    private static Recording Claps()
    {
        Random random = new(1);
        return new(
            44_100,
            [[.. Enumerable.Range(0, 3 * 44_100).Select(k => (random.NextSingle() - 0.5f) * MathF.Exp(k % 44_100 / -300f))]]);
    }
}
