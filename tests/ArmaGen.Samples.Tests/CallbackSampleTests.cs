using Gallery.Audio;

namespace ArmaGen.Samples.Tests;

public sealed class CallbackSampleTests : IDisposable
{
    private readonly SampleRun _run = new();

    [Fact]
    public void The_callback_allocates_nothing_and_its_knobs_arrive_without_a_click()
    {
        string printed = _run.Of(new CallbackSample());

        // At the end the boost of 12 dB lies on the right tone, and the fader takes as much away.
        float[] right = Recording.Read(_run.PathOf("callback.wav")).Channels[1];
        Assert.Matches("allocated 0 bytes.* the worst [0-9.]+ µs of a deadline of 1333 µs", printed);
        Assert.Equal(0.2, right.TakeLast(200).Max(), 0.003);

        // A steady tone obeys this recurrence, and a jump of a weight would break it.
        double twiceCosine = 2 * Math.Cos(2 * Math.PI * 1320 / 48_000);
        Assert.InRange(
            Enumerable.Range(4800, right.Length - 4800)
                .Max(k => Math.Abs(right[k] - (twiceCosine * right[k - 1]) + right[k - 2])),
            0,
            1.5e-4);
    }

    public void Dispose() => _run.Dispose();
}
