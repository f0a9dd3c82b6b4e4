using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>
/// Elementary functions for generated code that give the same bits on every machine, since they use only + − × ÷. They are
/// right to about one unit in the last place, and treat NaN and infinity as <see cref="Math"/> does.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class PortableMath
{
    // The high part has 40 bits, so its product with any exponent is exact.
    private const double LogOfTwoHigh = 0.6931471805592082;
    private const double LogOfTwoLow = 7.371002565167799e-13;

    /// <summary>e to the power <paramref name="x"/>.</summary>
    public static double Exp(double x) => Exp(x, 0);

    /// <summary>e^x − 1, accurate also where <paramref name="x"/> is small.</summary>
    internal static double ExpM1(double x)
    {
        if (!(Math.Abs(x) < 40))
        {
            return Exp(x) - 1;
        }

        DoubleDouble excess = ReducedExpM1(x, 0, out int twos);
        double scale = Binary64.PowerOfTwo(twos);
        return twos == 0
            ? excess.High
            : (DoubleDouble.Sum(scale, -1) + new DoubleDouble(scale * excess.High, scale * excess.Low)).High;
    }

    /// <summary>(e^x − 1) / x, which is 1 at zero.</summary>
    public static double Exprel(double x) => x == 0 ? 1 : ExpM1(x) / x;

    /// <summary>The natural logarithm.</summary>
    public static double Log(double x) =>
        x > 0 && x <= double.MaxValue ? PreciseLog(x).High : x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;

    /// <summary><paramref name="x"/> to the power <paramref name="y"/>.</summary>
    public static double Pow(double x, double y)
    {
        if (y == 0 || x == 1 || (x == -1 && double.IsInfinity(y)))
        {
            return 1;
        }

        if (x < 0 && Binary64.IsFinite(x) && Math.Floor(y) != y)
        {
            return double.NaN;
        }

        double sign = BitConverter.DoubleToInt64Bits(x) < 0 && Math.Abs(y % 2) == 1 ? -1 : 1;
        x = Math.Abs(x);
        if (x == 0 || !Binary64.IsFinite(x) || !(Math.Abs(y) < 1e30))
        {
            return sign * Exp(y * Log(x));
        }

        DoubleDouble exponent = PreciseLog(x) * y;
        return sign * Exp(exponent.High, exponent.Low);
    }

    private static double Exp(double high, double low)
    {
        if (!(Math.Abs(high) < 750))
        {
            return high < 0 ? 0 : high * double.PositiveInfinity;
        }

        DoubleDouble excess = ReducedExpM1(high, low, out int twos);
        DoubleDouble sum = DoubleDouble.Sum(1, excess.High);
        return Binary64.Scale(sum.High + (sum.Low + excess.Low), twos);
    }

    /// <summary>e^r − 1, where r is what remains of the argument once a multiple of log 2 is taken away.</summary>
    private static DoubleDouble ReducedExpM1(double high, double low, out int twos)
    {
        twos = (int)Binary64.Nearest(high * (1 / LogOfTwoHigh));
        DoubleDouble rest = DoubleDouble.Sum(high - (twos * LogOfTwoHigh), low - (twos * LogOfTwoLow));
        double r = rest.High;
        double tail = (1.0 / 39916800) + (r * ((1.0 / 479001600) + (r * ((1.0 / 6227020800) + (r * (1.0 / 87178291200))))));
        tail = (1.0 / 5040) + (r * ((1.0 / 40320) + (r * ((1.0 / 362880) + (r * ((1.0 / 3628800) + (r * tail)))))));
        tail = (1.0 / 6) + (r * ((1.0 / 24) + (r * ((1.0 / 120) + (r * ((1.0 / 720) + (r * tail)))))));
        return DoubleDouble.Sum(r, (r * r * (0.5 + (r * tail))) + (rest.Low * (1 + r)));
    }

    /// <summary>The logarithm to about 65 bits, as a power needs it: log f is 2 artanh((f − 1) / (f + 1)).</summary>
    private static DoubleDouble PreciseLog(double x)
    {
        const int lift = 100;
        int twos = x < 1 ? Binary64.Exponent(Binary64.Scale(x, lift) * 1.4142) - lift : Binary64.Exponent(x * 0.7071) + 1;
        double fraction = Binary64.Scale(x, -twos);
        DoubleDouble ratio = (fraction - 1) / DoubleDouble.Sum(fraction, 1);
        DoubleDouble square = ratio * ratio;
        double s = square.High;
        double tail = (1.0 / 21) + (s * ((1.0 / 23) + (s * (1.0 / 25))));
        tail = (1.0 / 13) + (s * ((1.0 / 15) + (s * ((1.0 / 17) + (s * ((1.0 / 19) + (s * tail)))))));
        tail = (1.0 / 5) + (s * ((1.0 / 7) + (s * ((1.0 / 9) + (s * ((1.0 / 11) + (s * tail)))))));
        DoubleDouble third = new(1.0 / 3, 1.0 / 3 / (1L << 54));
        DoubleDouble half = ratio + (ratio * square * (third + (s * tail)));
        return DoubleDouble.Sum(twos * LogOfTwoHigh, twos * LogOfTwoLow) + new DoubleDouble(2 * half.High, 2 * half.Low);
    }
}
