namespace ArmaGen.Kernels;

public static partial class PortableMath
{
    // 0.29 × 100 is 28.999999999999996 in doubles. So close to a step, a value counts as on it, as in exact arithmetic.
    private const double NearStep = 1e-15;

    /// <summary>The largest whole number that is not above <paramref name="x"/>, but for its rounding errors.</summary>
    public static double Floor(double x)
    {
        double below = Math.Floor(x);
        return x - below > 0.75 && below + 1 - x <= NearStep * Math.Abs(x) ? below + 1 : below;
    }

    /// <summary>The least whole number that is not below <paramref name="x"/>, likewise.</summary>
    public static double Ceil(double x) => 0 - Floor(-x);

    /// <summary>The nearest whole number. Halves go away from zero.</summary>
    public static double Round(double x) => x < 0 ? -Round(-x) : x < 1L << 52 ? Floor(x + 0.5) : x;
}
