using ArmaGen;

// Each system has a gain of 1 at 0 Hz, and settles within a few hundred frames.
namespace Probe
{
    internal static class Texts
    {
        public const string Biquad = "y[k] = 1.6 y[k-1] - 0.7 y[k-2] + 0.03 x[k] + 0.04 x[k-1] + 0.03 x[k-2]";
        public const string Lags = "w^4 / ((s + w)^2 (s^2 + w s + w^2))";
        public const string Echo = "y[k] = 0.7 x[k] + 0.2 y[k-40] + 0.1 y[k-1]";
        public const string Fir = "[0.3, ones(1, 70)/100]";
        public const string A = "(ones(10, 10) + eye(10))/22", B = "ones(10, 1)/3", C = "ones(1, 10) * 0.15";
        public const SampleType Single = SampleType.Single;
    }

    [DifferenceEquations(Texts.Biquad, Inputs = "x", SampleType = Texts.Single, Reproducible = true)]
    internal partial struct LockstepBiquad { }

    [DifferenceEquations(Texts.Biquad, Inputs = "x", SampleType = Texts.Single, Reproducible = true, Channels = 21)]
    internal partial class LockstepBank { }

    [TransferFunction(Texts.Lags, Parameters = "w = 2", Discretization = Discretization.ZeroOrderHold, SampleTime = 0.1,
        SampleType = Texts.Single, Reproducible = true)]
    internal partial class LockstepLags { }

    [TransferFunction("(1 - 1.6 cos(w) + exp(-w)) / (z^2 - 1.6 cos(w) z + exp(-w))", Parameters = "w = 0.3", Reproducible = true)]
    internal partial class LockstepKnob { }

    [DifferenceEquations(Texts.Echo, Inputs = "x", SampleType = Texts.Single, Reproducible = true)]
    internal partial class LockstepEcho { }

    [FilterCoefficients(Texts.Fir, SampleType = Texts.Single, Reproducible = true)]
    internal partial class LockstepFir { }

    [StateSpace("(ones(20, 20) + eye(20))/42", "ones(20, 1)/3", "ones(1, 20) * 0.075", SampleType = Texts.Single,
        Reproducible = true)]
    internal partial class LockstepDense { }

    [DifferenceEquations(Texts.Biquad, Inputs = "x")]
    internal partial class Biquad { }

    [TransferFunction(Texts.Lags, Parameters = "w = 2", Discretization = Discretization.Tustin, SampleTime = 0.1,
        SampleType = Texts.Single)]
    internal partial class Lags { }

    [DifferenceEquations(Texts.Echo, Inputs = "x", Channels = 2)]
    internal partial class Echo { }

    [FilterCoefficients(Texts.Fir, SampleType = Texts.Single)]
    internal partial class Fir { }

    // The counts leave channels to each width of vector, and to plain numbers.
    [DifferenceEquations(Texts.Biquad, Inputs = "x", SampleType = Texts.Single, Channels = 29)]
    internal partial class Bank { }

    [DifferenceEquations(Texts.Biquad, Inputs = "x", Channels = 13)]
    internal partial class DoubleBank { }

    [StateSpace(Texts.A, Texts.B, Texts.C, Channels = 13)]
    internal partial class DenseBank { }
}
