using NAudio.Wave;

namespace ArmaGen.Tour;

/// <summary>Sound at the rate of <see cref="KWeighting"/>, an array per channel.</summary>
internal sealed record Recording(string Name, double[][] Channels)
{
    /// <summary>The signal for which ITU-R BS.1770 gives −3.01 LKFS.</summary>
    public static Recording FullScaleSine() => new(
        "A full-scale sine of 997 Hz",
        [[.. Enumerable.Range(0, 10 * KWeighting.SampleRate).Select(k => double.SinPi(2.0 * 997 * k / KWeighting.SampleRate))]]);

    /// <summary>A sine that rises from 20 Hz to 20 kHz in ten seconds, an octave a second.</summary>
    public static Recording Chirp() => new(
        "A chirp",
        [
            [
                .. Enumerable.Range(0, 10 * KWeighting.SampleRate)
                    .Select(k => 0.2 * double.SinPi(40 / Math.Log(2) * (Math.Pow(2, (double)k / KWeighting.SampleRate) - 1))),
            ],
        ]);

    /// <exception cref="InvalidDataException">The file is no WAV file of plain samples at the right rate.</exception>
    public static Recording Read(string path)
    {
        try
        {
            using var reader = new WaveFileReader(path);
            WaveFormat format = Plain(reader.WaveFormat);
            if (format.SampleRate != KWeighting.SampleRate)
            {
                throw new InvalidDataException(
                    $"{path} is sampled at {format.SampleRate} Hz, and the filter holds at {KWeighting.SampleRate} Hz only.");
            }

            using var stream = new RawSourceWaveStream(reader, format);
            double[][] channels = Split(stream.ToSampleProvider(), format.Channels);
            return channels.All(channel => channel.All(double.IsFinite))
                ? new(path, channels)
                : throw new FormatException("A sample is not finite.");
        }
        catch (Exception error) when (error
            is IOException or FormatException or ArgumentException or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{path} cannot be read as a WAV file: {error.Message}", error);
        }
    }

    /// <summary>Writes a WAV file of floats, and gives its path.</summary>
    public string Write(string folder, string name)
    {
        string path = Path.Combine(folder, name);
        Directory.CreateDirectory(folder);
        using var writer = new WaveFileWriter(path, WaveFormat.CreateIeeeFloatWaveFormat(KWeighting.SampleRate, Channels.Length));
        for (int index = 0; index < Channels.Length * Channels[0].Length; index++)
        {
            writer.WriteSample((float)Channels[index % Channels.Length][index / Channels.Length]);
        }

        return path;
    }

    // Files of 24 bits or many channels name their real encoding in an extension, which NAudio's converters do not read.
    private static WaveFormat Plain(WaveFormat format) =>
        format is WaveFormatExtraData { Encoding: WaveFormatEncoding.Extensible } extended
            ? WaveFormat.CreateCustomFormat(
                (WaveFormatEncoding)BitConverter.ToUInt16(extended.ExtraData, 6),
                format.SampleRate,
                format.Channels,
                format.AverageBytesPerSecond,
                format.BlockAlign,
                format.BitsPerSample)
            : format;

    private static double[][] Split(ISampleProvider source, int channels)
    {
        List<float> samples = [];
        float[] buffer = new float[4096 * channels];
        for (int count; (count = source.Read(buffer, 0, buffer.Length)) > 0;)
        {
            samples.AddRange(buffer.AsSpan(0, count));
        }

        int frames = samples.Count / channels;
        return [.. Enumerable.Range(0, channels).Select(Channel)];

        double[] Channel(int channel) => [.. Enumerable.Range(0, frames).Select(k => samples[(k * channels) + channel])];
    }
}
