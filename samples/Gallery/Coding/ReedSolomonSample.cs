using System.Text;

namespace Gallery.Coding;

/// <summary>Damages a message, and finds the errors as the shortest shift register of a sequence over GF(256).</summary>
internal sealed class ReedSolomonSample : ISample
{
    private const int CheckBytes = 16;

    public string Name => "reed-solomon";

    public string Summary => "Corrects errors in a Reed–Solomon word, by the minimal realization of its syndromes over GF(256)";

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        ReedSolomon code = new(CheckBytes);
        byte[] sent = code.Encode(Encoding.UTF8.GetBytes(arguments.FirstOrDefault() ?? "A shift register finds the errors."));
        console.WriteLine($"Sent, with {CheckBytes} check bytes: {Text(sent)}");

        int[] places = [.. Enumerable.Range(0, sent.Length)];
        new Random(1).Shuffle(places);
        foreach (int errors in new[] { CheckBytes / 2, (CheckBytes / 2) + 1 })
        {
            byte[] received = [.. sent];
            Array.ForEach(places[..errors], place => received[place] = (byte)(sent[place] == '#' ? '?' : '#'));
            console.WriteLine($"Received with {errors} errors:    {Text(received)}");
            console.WriteLine(
                code.Correct(received) is { } word ? $"  corrected:               {Text(word)}" : "  too many to correct");
        }
    }

    private static string Text(byte[] word) => Encoding.UTF8.GetString(word[..^CheckBytes]);
}
