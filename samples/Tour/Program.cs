using ArmaGen.Tour;

PaperExample.Show(Console.Out);
Console.WriteLine();
try
{
    Recording recording = args switch
    {
        [] => Recording.FullScaleSine(),
        [string path] => Recording.Read(path),
        _ => throw new InvalidDataException("Name one WAV file, or none."),
    };
    Console.WriteLine($"{recording.Name}: {LoudnessMeter.Measure(recording):0.00} LKFS");
    SpeedComparison.Show(recording.Channels[0], Console.Out);
    Console.WriteLine();

    // One sine would try one band only.
    string folder = Path.Combine("artifacts", "samples");
    Recording music = args is [] ? Recording.Read(Recording.Chirp().Write(folder, "chirp.wav")) : recording;
    Console.WriteLine($"The result is in {EqualizerComparison.Show(music, Console.Out).Write(folder, "equalized.wav")}.");
    return 0;
}
catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
