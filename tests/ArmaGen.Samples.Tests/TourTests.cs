using ArmaGen.Tour;
using NAudio.Wave;

namespace ArmaGen.Samples.Tests;

public sealed class TourTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void The_example_prints_the_recurrence_of_the_paper()
    {
        using var console = new StringWriter();

        PaperExample.Show(console);

        Assert.Contains("y3[k] = -63*y1[k-1] - 90*y1[k-2] - 63*y2[k-2] + 3*u[k+1] + 13*u[k-1] - 48*u[k-2]", console.ToString());
        Assert.Contains("k = -1: (y1 = 0, y2 = 0, y3 = 3)", console.ToString());
    }

    [Fact]
    public void A_full_scale_sine_reads_what_the_recommendation_says() =>
        Assert.Equal(-3.01, LoudnessMeter.Measure(Recording.FullScaleSine()), 0.005);

    [Theory]
    [InlineData(16, false)]
    [InlineData(24, true)]
    [InlineData(32, true)]
    public void Half_scale_in_two_channels_is_three_decibels_quieter_and_silence_is_gated_out(int bits, bool isExtensible)
    {
        WriteSine(
            isExtensible ? new WaveFormatExtensible(48_000, bits, 2) : new WaveFormat(48_000, bits, 2),
            seconds: 20,
            silentSeconds: 10);

        Assert.Equal(-3.01 - 3.01, LoudnessMeter.Measure(Recording.Read(_path)), 0.05);
    }

    [Fact]
    public void The_equalizer_follows_the_cascade_over_a_file_that_was_written_and_read_back()
    {
        double[] chirp = Recording.Read(Recording.Chirp().Write(Path.GetTempPath(), Path.GetFileName(_path))).Channels.Single();

        double[] expected = EqualizerComparison.ByHand(chirp);
        double[] actual = EqualizerComparison.Run(EqualizerComparison.Tuned(), chirp);

        Assert.InRange(expected.Max(), 0.7, 1);
        Assert.InRange(expected.Zip(actual, (x, y) => Math.Abs(x - y)).Max(), 0, 1e-5);
    }

    [Fact]
    public void Another_rate_is_refused()
    {
        WriteSine(new WaveFormat(44_100, 16, 1), seconds: 1);

        Assert.Contains("44100 Hz", Assert.Throws<InvalidDataException>(() => Recording.Read(_path)).Message);
    }

    [Fact]
    public void A_file_of_another_kind_is_refused_by_name()
    {
        File.WriteAllText(_path, "This is no sound.");

        Assert.Contains(_path, Assert.Throws<InvalidDataException>(() => Recording.Read(_path)).Message);
    }

    private void WriteSine(WaveFormat format, int seconds, int silentSeconds = 0)
    {
        using var writer = new WaveFileWriter(_path, format);
        for (int index = 0; index < (seconds + silentSeconds) * format.SampleRate * format.Channels; index++)
        {
            double time = (double)(index / format.Channels) / format.SampleRate;
            double sample = time < seconds ? 0.5 * double.SinPi(2 * 997 * time) : 0;
            byte[] bytes = format.BitsPerSample == 32
                ? BitConverter.GetBytes((float)sample)
                : BitConverter.GetBytes((int)(sample * int.MaxValue));
            writer.Write(bytes, 4 - (format.BitsPerSample / 8), format.BitsPerSample / 8);
        }
    }
}
