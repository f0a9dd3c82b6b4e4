using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Looks for a root of a sparse polynomial outside the circle, near 1 and near −1, where the gain of a long loop is mostly
/// largest. It takes Newton's steps in w = n log z, and trusts one only where Kantorovich's condition proves a root close by.
/// </summary>
internal static class RootSearch
{
    private const int MostSteps = 10;

    // Well past the margin within which a pole counts as on the circle.
    private const double Clear = 1e-5;

    [MethodImpl(HotLoop.Optimized)]
    public static bool FindsOneOutside(ReadOnlySpan<int> powers, ReadOnlySpan<double> coefficients)
    {
        for (int start = 0; start < 6; start++)
        {
            (double re, double im) = (0, (start % 2 * Math.PI * powers[^1]) + (2.2 * (1 + (start / 2))));
            for (int step = 0; step < MostSteps && Math.Abs(re) < 30; step++)
            {
                (double dRe, double dIm, double curvature) = Step(powers, coefficients, re, im);
                double length = Math.Sqrt((dRe * dRe) + (dIm * dIm)), shortening = Math.Max(length / 1.5, 1);
                if (length < 0.1 && length * curvature < 0.25 && Math.Abs(re) - (2 * length) > Clear)
                {
                    if (re > 0)
                    {
                        return true;
                    }

                    break;
                }

                (re, im) = (re + (dRe / shortening), im + (dIm / shortening));
            }
        }

        return false;
    }

    // Newton's step for p(z)/z^(n/2), which leads neither inward nor outward, and a bound on its curvature beside its slope.
    [MethodImpl(HotLoop.Optimized)]
    private static (double Re, double Im, double Curvature) Step(
        ReadOnlySpan<int> powers, ReadOnlySpan<double> coefficients, double re, double im)
    {
        double degree = powers[^1];
        (double, double) z = Exp(-re / degree, -im / degree);
        (double fRe, double fIm, double gRe, double gIm, double bound, double x, double y) = (0, 0, 0, 0, 0, 1, 0);
        for (int k = powers.Length - 1; k >= 0; k--)
        {
            double delay = 1 - (powers[k] / degree), weight = coefficients[k];
            if (k < powers.Length - 1)
            {
                (x, y) = powers[k + 1] - powers[k] == 1
                    ? ((x * z.Item1) - (y * z.Item2), (x * z.Item2) + (y * z.Item1))
                    : Exp(-re * delay, -im * delay);
            }

            double rate = delay - 0.5;
            (fRe, fIm, gRe, gIm) = (fRe + (weight * x), fIm + (weight * y), gRe + (rate * weight * x), gIm + (rate * weight * y));
            bound += rate * rate * Math.Abs(weight) * (Math.Abs(x) + Math.Abs(y));
        }

        double slope = (gRe * gRe) + (gIm * gIm);
        return (((fRe * gRe) + (fIm * gIm)) / slope, ((fIm * gRe) - (fRe * gIm)) / slope, bound / Math.Sqrt(slope));
    }

    private static (double, double) Exp(double re, double im)
    {
        (double size, (double cos, double sin)) = (PortableMath.Exp(re), PortableMath.CosSin(im));
        return (size * cos, size * sin);
    }
}
