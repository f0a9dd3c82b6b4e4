using ArmaGen;

#pragma warning disable ARMA101, ARMA102 // Such systems are here on purpose.

namespace Released
{
    internal static class Texts
    {
        public const string Biquad = "y[k] = 1.6 y[k-1] - 0.7 y[k-2] + 0.02 x[k] + 0.05 x[k-1] + 0.03 x[k-2]";
        public const string Knob = "y[k] = 2 r cos(w) y[k-1] - r^2 y[k-2] + (1 - r) (x[k] - x[k-2])";
        public const string Echo = "w[k] = x[k] + 0.3 w[k-100] + 0.2 w[k-101]; y[k] = 0.8 y[k-1] + w[k-1] - 0.5 x[k-70]";
        public const string Fir = "[0.25 0.5 ones(1, 40)/64 zeros(1, 50) -0.125 ones(1, 20)/32]";
        public const string Dense = "(ones(20, 20) + diag([1 2 3 4 5 6 7 8 9 10 1 2 3 4 5 6 7 8 9 10]))/50";
    }

    [DifferenceEquations(Texts.Biquad, Inputs = "x")]
    internal partial class Biquad { }

    [DifferenceEquations(Texts.Biquad, Inputs = "x", SampleType = SampleType.Single)]
    internal partial struct BiquadSingle { }

    [DifferenceEquations(Texts.Biquad, Inputs = "x", Channels = 2)]
    internal partial class Stereo { }

    [DifferenceEquations("a[k] = 0.5 a[k-1] + 0.3 b[k-1] + p[k-1]; b[k] = 0.2 a[k] - 0.6 b[k-2] + q[k] + 1", Inputs = "p, q")]
    internal partial class Coupled { }

    [TransferFunction("0.001 (z + 1)^6 / ((z - 0.8)^2 (z^2 - 1.6 z + 0.7) (z^2 - 1.5 z + 0.8))")]
    internal partial class Sixth { }

    [DifferenceEquations(Texts.Knob, Inputs = "x", Parameters = "r = 0.9; w = 0.4")]
    internal partial class Knob { }

    [DifferenceEquations(Texts.Knob, Inputs = "x", Parameters = "r = 0.9; w = 0.4", SampleType = SampleType.Single)]
    internal partial struct KnobSingle { }

    [DifferenceEquations(Texts.Knob, Inputs = "x", Parameters = "r = 0.9; w = 0.4", SampleType = SampleType.Single,
        Channels = 21)]
    internal partial class KnobsSingle { }

    [TransferFunction("(sin(w) + log(w) + tan(w) + w^w) / (z - exp(-w) cos(w))", Parameters = "w = 0.4", Reproducible = true)]
    internal partial class Lockstep { }

    [DifferenceEquations(Texts.Echo, Inputs = "x")]
    internal partial class Echo { }

    [DifferenceEquations("y[k] = x[k] + g y[k-50] + 0.1 y[k-51]", Inputs = "x", Parameters = "g = 0.25", Channels = 2)]
    internal partial class Echoes { }

    [FilterCoefficients(Texts.Fir, SampleType = SampleType.Single)]
    internal partial class FirSingle { }

    [FilterCoefficients(Texts.Fir, "[1 -0.5]", Reproducible = true)]
    internal partial class LockstepFir { }

    [StateSpace(Texts.Dense, "ones(20, 1)/20", "ones(1, 20)", "1")]
    internal partial class Dense { }

    [TransferFunction("w^2 / (s^2 + w s + w^2)", Parameters = "w = 10; Ts = 0.02", Discretization = Discretization.ZeroOrderHold)]
    internal partial struct Spring { }

    [StateSpace("[-k 1 0 0; 1 -3 1 0; 0 1 -3 0; 0 0 1 -k]", "[9; 0; 0; 0]", Parameters = "k = 4",
        Discretization = Discretization.ZeroOrderHold, SampleTime = 0.1)]
    internal partial class Rod { }

    [TransferFunction("0.1 / (z - p)^3", Parameters = "p = 0.5")]
    internal partial class Lags { }

    [FilterCoefficients("1", "[1, 0.1, p, 0.1, 0.2]", Parameters = "p = 0.5")]
    internal partial class Quartic { }

    [TransferFunction("1 / (z - 1)")]
    internal partial class Tank { }

    [ArmaSystem("[z - 0.5, z^2, 0; 0, 1, z; 0, 0, 2z - 1]", "[1; 0; z^2 + 1]")]
    internal partial class Anticipating { }

    [ArmaSystem("z - sqrt(2)/2", "1", SampleType = SampleType.Single, Channels = 2)]
    internal partial class IrrationalSingle { }

    [DifferenceEquations("stock[k+1] = 0.5 stock[k] + supply[k]; price[k+1] = 2 price[k] + stock[k]", Inputs = "supply")]
    internal partial class Market { }

    [DifferenceEquations("@equations.arma", Inputs = "u", Outputs = "y")]
    internal partial class EquationsFile { }

    [TransferFunction("@motor.arma", Discretization = Discretization.Tustin, SampleTime = 0.05)]
    internal partial class ScriptFile { }

    [FilterCoefficients("@filter.arma", "@filter.arma")]
    internal partial class DisplayFile { }

    [SecondOrderSections("@sections.arma")]
    internal partial class ArrayFile { }

    [ArmaSystem("@mathematica.arma", "@maple.arma")]
    internal partial class AlgebraFiles { }

    [ImpulseResponse("@response.csv")]
    internal partial class TableFile { }

    // As IdentifiedSystem.ToString wrote it.
    [StateSpace(
        "[0.2541077808181445, -0.6962051035854522; 0.6964883335542502, 0.6103759085708792]",
        "[0.23259065955346436; 0.10411216708215543]",
        "[0.23252063846336024, -0.10429082877476124]",
        "[1.0000000000287557E-07]")]
    internal partial class Identified { }
}
