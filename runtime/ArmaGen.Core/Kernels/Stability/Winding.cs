using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Counts the roots of a real polynomial outside a circle from how often its value winds about zero along that circle. The work
/// grows with degree × terms, so it suits long delays, and each step is short enough to prove that no turn is missed.
/// </summary>
/// <param name="powers">The power of z in each term, ascending.</param>
/// <param name="coefficients">The coefficient of each term.</param>
/// <param name="logRadius">The logarithm of the circle's radius.</param>
internal readonly ref struct Winding(ReadOnlySpan<int> powers, ReadOnlySpan<double> coefficients, double logRadius)
{
    private const double Rounding = 1.0 / (1L << 51);
    private const int MostStepsPerRoot = 200;

    private readonly ReadOnlySpan<int> _powers = powers;
    private readonly ReadOnlySpan<double> _coefficients = coefficients;

    /// <summary>Whether the highest term outweighs all others on the circle, so that no root is outside.</summary>
    public bool IsLedByHighestTerm() =>
        Sizes() is var (total, _, noise) && 2 * Math.Abs(Weight(_powers.Length - 1)) > total + noise;

    /// <summary>The count, or null if a root is too close to the circle to tell.</summary>
    /// <param name="closestAngle">The angle at which a root seemed closest.</param>
    /// <param name="beforeStep">A chance to charge for the work, or to end it.</param>
    [MethodImpl(HotLoop.Optimized)]
    public int? CountRootsOutside(out double closestAngle, Action? beforeStep = null)
    {
        closestAngle = 0;
        if (IsLedByHighestTerm())
        {
            return 0;
        }

        (_, double curvature, double noise) = Sizes();

        // With p(z) / zⁿ as the function, each root outside adds a clockwise half turn along the upper half of the circle.
        (int quarterTurns, int quadrant, double closest) = (0, 0, double.MaxValue);
        long stepsLeft = MostStepsPerRoot * (Delay(0) + 10L);
        for (double angle = 0; stepsLeft-- > 0;)
        {
            beforeStep?.Invoke();
            (double re, double im, double speed) = Evaluate(angle);
            double room = Math.Sqrt((re * re) + (im * im)) - noise;
            (closest, closestAngle) = room < closest * speed ? (room / speed, angle) : (closest, closestAngle);
            if (!(room > 8 * noise))
            {
                return null;
            }

            int now = Math.Abs(re) >= Math.Abs(im) ? (re > 0 ? 0 : 2) : (im > 0 ? 1 : 3);
            quarterTurns += angle == 0 ? 0 : ((now - quadrant + 5) & 3) - 1;
            quadrant = now;
            if (angle == Math.PI)
            {
                return -quarterTurns / 2;
            }

            // The value moves by at most 0.8 of its distance from zero, so it turns by less than a quadrant.
            speed += noise * Delay(0);
            angle = Math.Min(angle + (1.6 * room / (speed + Math.Sqrt((speed * speed) + (1.6 * room * curvature)))), Math.PI);
        }

        return null;
    }

    private (double Total, double Curvature, double Noise) Sizes()
    {
        (double total, double slope, double curvature) = (0, 0, 0);
        for (int k = 0; k < _powers.Length; k++)
        {
            double size = Math.Abs(Weight(k));
            (total, slope, curvature) = (total + size, slope + (size * Delay(k)), curvature + (size * Delay(k) * Delay(k)));
        }

        return (total, curvature, Rounding * ((total * (_powers.Length + 4 + Math.Abs(logRadius * Delay(0)))) + slope));
    }

    private int Delay(int term) => _powers[^1] - _powers[term];

    private double Weight(int term) => _coefficients[term] * (logRadius == 0 ? 1 : PortableMath.Exp(-logRadius * Delay(term)));

    private (double Re, double Im, double Speed) Evaluate(double angle)
    {
        (double re, double im, double dRe, double dIm) = (0, 0, 0, 0);
        for (int k = 0; k < _powers.Length; k++)
        {
            double weight = Weight(k);
            (double cos, double sin) = PortableMath.CosSin(-angle * Delay(k));
            (re, im) = (re + (weight * cos), im + (weight * sin));
            (dRe, dIm) = (dRe + (weight * sin * Delay(k)), dIm - (weight * cos * Delay(k)));
        }

        return (re, im, Math.Sqrt((dRe * dRe) + (dIm * dIm)));
    }
}
