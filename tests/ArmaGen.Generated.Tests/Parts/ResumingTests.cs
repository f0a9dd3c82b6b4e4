using static ArmaGen.Generated.Tests.Parts.Signals;

namespace ArmaGen.Generated.Tests.Parts;

/// <summary>Systems that run as long loops side by side still continue from their past inputs and outputs.</summary>
public partial class ResumingTests
{
    private delegate void Resume(ReadOnlySpan<double> pastU, ReadOnlySpan<double> pastY);

    [Fact]
    public void An_echo_goes_on()
    {
        Echo resumed = new() { Wet = 0.3 };
        AssertGoesOn(new Echo { Wet = 0.3 }, resumed, resumed.Resume, Echo.HistoryLength, 1e-13);
    }

    [Fact]
    public void An_echo_that_cannot_be_heard_resumes_in_silence()
    {
        Echo resumed = new() { Wet = 0 };
        AssertGoesOn(new Echo { Wet = 0 }, resumed, resumed.Resume, Echo.HistoryLength, 0);
    }

    [Fact]
    public void A_reverberator_goes_on()
    {
        Reverb resumed = new() { G = 0.7 };
        AssertGoesOn(new Reverb { G = 0.7 }, resumed, resumed.Resume, Reverb.HistoryLength, 1e-8);
    }

    [Fact]
    public void Factored_equations_go_on_in_each_channel()
    {
        Loops resumed = new();
        AssertGoesOn(new Loops(), resumed, resumed.Resume, 2 * Loops.HistoryLength, 1e-12);
    }

    [Fact]
    public void A_row_of_two_inputs_goes_on()
    {
        (Row whole, Row resumed) = (new(), new());
        (double[] u, double[] y, double[] next) = (Noise(12_000), new double[6000], new double[3000]);
        whole.Process(u, y);
        resumed.Resume(u.AsSpan(0, 6000)[^(2 * Row.HistoryLength)..], y.AsSpan(0, 3000)[^Row.HistoryLength..]);
        resumed.Process(u.AsSpan(6000), next);
        AssertClose(y[3000..], next, 1e-11);
    }

    private static void AssertGoesOn(
        ISimulator<double> whole, ISimulator<double> resumed, Resume resume, int history, double tolerance)
    {
        double[] u = Noise(6 * history), y = Run(whole, u);
        resume(u.AsSpan(2 * history, history), y.AsSpan(2 * history, history));
        AssertClose(y[(3 * history)..], Run(resumed, u[(3 * history)..]), tolerance);
    }

    [TransferFunction("1 + wet z^-24000/(1 - 0.3 z^-1 - 0.5 z^-24000)", Parameters = "wet = 0.5")]
    private sealed partial class Echo;

    [TransferFunction(
        "1 + (1/(1 - g z^-467) + 1/(1 - 0.8 z^-531) + 1/(1 - 0.75 z^-613)) (z^-113 - 0.5)/(1 - 0.5 z^-113)",
        Parameters = "g = 0.8")]
    private sealed partial class Reverb;

    [DifferenceEquations("(1 - g z^-1000) (1 - 0.5 z^-1200) y[k] = x[k]", Inputs = "x", Parameters = "g = 0.8", Channels = 2)]
    private sealed partial class Loops;

    [TransferFunction("[g/(1 - g z^-700), z^-40/(1 + 0.5 z^-900)]", Parameters = "g = 0.8")]
    private sealed partial class Row;
}
