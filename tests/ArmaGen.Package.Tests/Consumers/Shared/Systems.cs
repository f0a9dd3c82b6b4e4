using ArmaGen;

namespace Consumer
{
    /// <summary>Its impulse response is 1, 1/2, 1/4 and so on.</summary>
    [ArmaSystem("z - 0.5", "z")]
    public partial class Halving { }

    [DifferenceEquations("@mean.arma", Inputs = "x", SampleType = SampleType.Single)]
    public partial struct Mean { }

    [DifferenceEquations("y[k] = (1 - alpha) y[k-1] + alpha x[k]", Inputs = "x", Parameters = "alpha = 0.1", Channels = 5)]
    public partial record Smoothers { }

    [TransferFunction("exp(-2 s) / (s + 1)", Discretization = Discretization.ZeroOrderHold, SampleTime = 0.01)]
    public partial class Lag { }

    [StateSpace("[0.5 0; 0 0.25]", "[1; 1]")]
    public partial class Pair { }

    [FilterCoefficients("ones(1, 64) / 64")]
    public partial class Average { }

    [TransferFunction("(1 - cos(w)) / (z^2 - 1.8 cos(w) z + 0.81)", Parameters = "w = 0.3", Reproducible = true)]
    public partial class Resonator { }

    [TransferFunction("butter(4, f) z^-round(f/100)", Parameters = "f = 100 in [50, 400]", SampleRate = 1000,
        Reproducible = true)]
    public partial class Named { }

#pragma warning disable ARMA101
    [ArmaSystem("z^2 - z - 1")]
    public partial class Fibonacci { }
#pragma warning restore ARMA101
}
