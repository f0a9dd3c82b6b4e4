using System.Globalization;
using System.Numerics;
using Gallery.Audio;
using NAudio.Wave;

namespace ArmaGen.Samples.Tests;

public sealed class AudioSampleTests : IDisposable
{
    private readonly SampleRun _run = new();

    [Theory]
    [InlineData(44_100, 16, false)]
    [InlineData(96_000, 24, true)]
    public void The_equalizer_boosts_each_tone_by_twelve_decibels_as_the_sweep_passes_it(int rate, int bits, bool extensible)
    {
        // The sweep starts at 300 Hz, is half way up in pitch after one second, and reaches 8 kHz after two.
        double[] tones = [Math.Sqrt(300 * 8000), 8000];
        WaveFormat format = extensible ? new WaveFormatExtensible(rate, bits, 2) : new WaveFormat(rate, bits, 2);
        using (WaveFileWriter writer = new(_run.PathOf("tones.wav"), format))
        {
            for (int k = 0; k < 2 * 3 * rate; k++)
            {
                int sample = (int)(0.1 * int.MaxValue * Math.Sin(2 * Math.PI * tones[k % 2] * (k / 2) / rate));
                writer.Write(BitConverter.GetBytes(sample), 4 - (bits / 8), bits / 8);
            }
        }

        _run.Of(new EqualizerSample(), _run.PathOf("tones.wav"));

        Recording output = Recording.Read(_run.PathOf("equalizer.wav"));
        double Gain(int channel, double second) =>
            20 * Math.Log10(output.Channels[channel].Skip((int)(second * rate)).Take(rate / 100).Max() / 0.1);
        Assert.Equal((rate, 3 * rate), (output.SampleRate, output.Length));
        Assert.Equal(12, Gain(0, 1), 0.2);
        Assert.Equal(12, Gain(1, 2), 0.2);
        Assert.Equal(0, Gain(1, 0.1), 0.2);
    }

    [Fact]
    public void Floats_under_an_extensible_header_are_not_read_as_integers()
    {
        using (WaveFileWriter writer = new(_run.PathOf("floats.wav"), new WaveFormatExtensible(48_000, 32, 1)))
        {
            writer.Write(BitConverter.GetBytes(0.25f));
        }

        Assert.Equal([0.25f], Recording.Read(_run.PathOf("floats.wav")).Channels[0]);
    }

    [Fact]
    public void The_equalizer_needs_no_file() => Assert.Contains("over 8.0 s", _run.Of(new EqualizerSample()));

    [Fact]
    public void The_equalizer_refuses_what_is_no_wav_file()
    {
        File.WriteAllText(_run.PathOf("notes.wav"), "These are not samples.");
        Assert.Throws<FormatException>(() => _run.Of(new EqualizerSample(), _run.PathOf("notes.wav")));
    }

    [Theory]
    [InlineData("110")]
    [InlineData("329.63")]
    [InlineData("1046.5")]
    public void The_string_sounds_at_its_pitch_and_loses_its_loop_gain_each_period(string text)
    {
        _run.Of(new PluckSample(), text);

        // Two windows a whole number of periods apart, as nearly as frames allow.
        float[] sound = Recording.Read(_run.PathOf("pluck.wav")).Channels[0];
        double pitch = double.Parse(text, CultureInfo.InvariantCulture);
        Complex Fundamental(int start) => sound.Skip(start).Take(8820)
            .Select((sample, k) => Complex.FromPolarCoordinates(
                sample * Math.Pow(Math.Sin(Math.PI * k / 8820), 4), -2 * Math.PI * pitch * (start + k) / 44_100))
            .Aggregate(Complex.Add);
        Complex change = Fundamental(6410) / Fundamental(2000);
        Assert.Equal(0, change.Phase / (2 * Math.PI * pitch / 10), 1e-4);
        Assert.Equal(Math.Pow(0.996 * Math.Cos(Math.PI * pitch / 44_100), pitch / 10), change.Magnitude, 0.005);
    }

    [Fact]
    public void A_pitch_outside_the_strings_range_is_refused() =>
        Assert.Contains("outside its range", Assert.ThrowsAny<ArgumentException>(() => _run.Of(new PluckSample(), "5")).Message);

    [Theory]
    [InlineData(22_050)]
    [InlineData(96_000)]
    public void The_reverb_decays_by_sixty_decibels_in_its_time_at_any_sample_rate(int rate)
    {
        new Recording(rate, [[1, .. new float[99]]]).Write(_run.PathOf("click.wav"));

        _run.Of(new ReverbSample(), _run.PathOf("click.wav"));

        float[] tail = Recording.Read(_run.PathOf("reverb.wav")).Channels[0];
        double Level(double second) =>
            10 * Math.Log10(tail.Skip((int)(second * rate)).Take(rate / 5).Sum(sample => (double)sample * sample));
        Assert.Equal(60 * 0.5 / 1.5, Level(0.2) - Level(0.7), 2.0);
        Assert.Equal(0.0297, Array.FindIndex(tail, 1, sample => sample != 0) / (double)rate, 1.0 / rate);
    }

    public void Dispose() => _run.Dispose();
}
