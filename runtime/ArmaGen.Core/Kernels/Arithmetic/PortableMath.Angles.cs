namespace ArmaGen.Kernels;

public static partial class PortableMath
{
    // π/2 in pieces of 32 bits, whose products with up to 2²¹ quarter turns are exact.
    private const double Quarter1 = 1.5707963267341256;
    private const double Quarter2 = 6.077100506303966e-11;
    private const double Quarter3 = 2.0222662487111665e-21;
    private const double Quarter4 = 8.4784276603689e-32;

    /// <summary>The binary fraction 2/π, long enough to reduce the largest double.</summary>
    private static ReadOnlySpan<byte> TwoOverPi =>
    [
        0xA2, 0xF9, 0x83, 0x6E, 0x4E, 0x44, 0x15, 0x29, 0xFC, 0x27, 0x57, 0xD1, 0xF5, 0x34, 0xDD, 0xC0, 0xDB, 0x62,
        0x95, 0x99, 0x3C, 0x43, 0x90, 0x41, 0xFE, 0x51, 0x63, 0xAB, 0xDE, 0xBB, 0xC5, 0x61, 0xB7, 0x24, 0x6E, 0x3A,
        0x42, 0x4D, 0xD2, 0xE0, 0x06, 0x49, 0x2E, 0xEA, 0x09, 0xD1, 0x92, 0x1C, 0xFE, 0x1D, 0xEB, 0x1C, 0xB1, 0x29,
        0xA7, 0x3E, 0xE8, 0x82, 0x35, 0xF5, 0x2E, 0xBB, 0x44, 0x84, 0xE9, 0x9C, 0x70, 0x26, 0xB4, 0x5F, 0x7E, 0x41,
        0x39, 0x91, 0xD6, 0x39, 0x83, 0x53, 0x39, 0xF4, 0x9C, 0x84, 0x5F, 0x8B, 0xBD, 0xF9, 0x28, 0x3B, 0x1F, 0xF8,
        0x97, 0xFF, 0xDE, 0x05, 0x98, 0x0F, 0xEF, 0x2F, 0x11, 0x8B, 0x5A, 0x0A, 0x6D, 0x1F, 0x6D, 0x36, 0x7E, 0xCF,
        0x27, 0xCB, 0x09, 0xB7, 0x4F, 0x46, 0x3F, 0x66, 0x9E, 0x5F, 0xEA, 0x2D, 0x75, 0x27, 0xBA, 0xC7, 0xEB, 0xE5,
        0xF1, 0x7B, 0x3D, 0x07, 0x39, 0xF7, 0x8A, 0x52, 0x92, 0xEA, 0x6B, 0xFB, 0x5F, 0xB1, 0x1F, 0x8D, 0x5D, 0x08,
        0x56, 0x03, 0x30, 0x46, 0xFC, 0x7B, 0x6B, 0xAB, 0xF0,
    ];

    /// <summary>The sine of an angle in radians.</summary>
    public static double Sin(double x) => Sine(Reduce(x, out int quadrant), quadrant).High;

    /// <summary>The cosine of an angle in radians.</summary>
    public static double Cos(double x) => Sine(Reduce(x, out int quadrant), quadrant + 1).High;

    /// <summary>The tangent of an angle in radians.</summary>
    public static double Tan(double x)
    {
        DoubleDouble rest = Reduce(x, out int quadrant);
        return (Sine(rest, quadrant) / Sine(rest, quadrant + 1)).High;
    }

    internal static (double Cos, double Sin) CosSin(double x)
    {
        DoubleDouble rest = Reduce(x, out int quadrant);
        return (Sine(rest, quadrant + 1).High, Sine(rest, quadrant).High);
    }

    /// <summary>The sine of so many quarter turns and a rest of at most π/4.</summary>
    private static DoubleDouble Sine(DoubleDouble rest, int quadrant)
    {
        double r = rest.High;
        double s = r * r;
        DoubleDouble result;
        if ((quadrant & 1) == 0)
        {
            double tail = (1.0 / 1307674368000) - (s * (1.0 / 355687428096000));
            tail = (1.0 / 39916800) - (s * ((1.0 / 6227020800) - (s * tail)));
            tail = (1.0 / 6) - (s * ((1.0 / 120) - (s * ((1.0 / 5040) - (s * ((1.0 / 362880) - (s * tail)))))));
            result = DoubleDouble.Sum(r, (rest.Low * (1 - (0.5 * s))) - (r * s * tail));
        }
        else
        {
            double tail = (1.0 / 479001600) - (s * ((1.0 / 87178291200) - (s * (1.0 / 20922789888000))));
            tail = (1.0 / 24) - (s * ((1.0 / 720) - (s * ((1.0 / 40320) - (s * ((1.0 / 3628800) - (s * tail)))))));
            DoubleDouble head = DoubleDouble.Sum(1, -0.5 * s);
            result = DoubleDouble.Sum(head.High, head.Low + ((s * s * tail) - (r * rest.Low)));
        }

        return (quadrant & 2) == 0 ? result : -result;
    }

    /// <summary>What is left of the angle after the nearest whole number of quarter turns.</summary>
    private static DoubleDouble Reduce(double x, out int quadrant)
    {
        quadrant = 0;
        if (!(Math.Abs(x) < 1 << 21))
        {
            return Binary64.IsFinite(x) ? ReduceHuge(x, out quadrant) : double.NaN;
        }

        quadrant = (int)Binary64.Nearest(x * (1 / Quarter1));
        return quadrant == 0
            ? x
            : DoubleDouble.Sum(x - (quadrant * Quarter1), -quadrant * Quarter2)
                - DoubleDouble.Sum(quadrant * Quarter3, quadrant * Quarter4);
    }

    /// <summary>
    /// Multiplies by just those bits of 2/π that matter (Payne and Hanek, "Radian reduction for trigonometric functions", 1983).
    /// </summary>
    private static DoubleDouble ReduceHuge(double x, out int quadrant)
    {
        const int chunks = 10;
        int lastPlace = Binary64.Exponent(x) - 52;
        (double high, double low) = DoubleDouble.Split(Binary64.Scale(x, -lastPlace));
        int first = Math.Max((lastPlace - 2) / 24, 0);
        DoubleDouble turns = 0;
        quadrant = 0;
        for (int chunk = first; chunk < first + chunks; chunk++)
        {
            int bits = (TwoOverPi[3 * chunk] << 16) | (TwoOverPi[(3 * chunk) + 1] << 8) | TwoOverPi[(3 * chunk) + 2];
            double factor = Binary64.Scale(bits, lastPlace - (24 * (chunk + 1)));
            turns = turns + (high * factor % 4) + (low * factor % 4);
            double whole = Binary64.Nearest(turns.High);
            quadrant += (int)whole;
            turns -= whole;
        }

        return turns * new DoubleDouble(1.5707963267948966, 6.123233995736766e-17);
    }
}
