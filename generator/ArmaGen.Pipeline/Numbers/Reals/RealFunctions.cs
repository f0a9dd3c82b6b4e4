using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// The elementary functions of <see cref="Real"/>. An argument outside the domain throws an <see cref="ArithmeticException"/>
/// whose message is for the user.
/// </summary>
internal static class RealFunctions
{
    private const int ConstantBits = Real.Precision + 32;
    private const int LargestExponent = 100_000;
    private const int LargestAngleBits = 200;

    private static readonly Real s_logOfTwo = Constant(2 * InverseTangent(3, hyperbolic: true));

    /// <summary>By Machin's formula.</summary>
    public static Real Pi { get; } =
        Constant((16 * InverseTangent(5, hyperbolic: false)) - (4 * InverseTangent(239, hyperbolic: false)));

    /// <summary>1e-400: an exponential below this is zero.</summary>
    public static Magnitude LeastExponential { get; } = Magnitude.One / Magnitude.Of(BigInteger.Pow(10, 400));

    public static Real Sqrt(Real value)
    {
        if (value.Sign <= 0)
        {
            return value.IsZero ? value : throw new ArithmeticException($"The square root of {value} is not a real number.");
        }

        int half = (value.Size.Exponent >> 1) - Real.Precision;
        BigInteger root = IntegerSqrt(value.ToFixed(-2 * half));
        return Real.Ball(root, half, Magnitude.PowerOfTwo(half + 1) + (value.Radius / Magnitude.Of(root, half)));
    }

    public static Real Exp(Real value)
    {
        if (value.Size > new Magnitude(LargestExponent))
        {
            return value.Sign < 0
                ? Real.Zero
                : throw new LimitExceededException($"exp({value}) is too large: the argument may be at most 100,000.");
        }

        int halvings = value.IsZero ? 0 : Math.Max(value.Size.Exponent + 12, 0);
        Real small = value.Shift(-halvings);
        Real result = Series(Real.One, (term, n) => term * small / n).Pow(1 << halvings);
        return result.Size < LeastExponential ? Real.Zero : result;
    }

    public static Real Log(Real value)
    {
        if (value.Sign <= 0)
        {
            throw new ArithmeticException($"The logarithm of {value} is not a real number.");
        }

        int twos = (int)Math.Floor(value.Size.RoughLog2 + 0.5);
        Real fraction = value.Shift(-twos);
        Real ratio = (fraction - 1) / (fraction + 1);
        Real square = ratio * ratio;
        return Series(ratio, (term, n) => term * square * ((2 * n) - 1) / ((2 * n) + 1)).Shift(1) + (twos * s_logOfTwo);
    }

    public static Real Sin(Real angle) => Sine(angle, quarterTurns: 0);

    public static Real Cos(Real angle) => Sine(angle, quarterTurns: 1);

    public static Real Tan(Real angle) => Cos(angle) is { IsZero: false } cosine
        ? Sin(angle) / cosine
        : throw new ArithmeticException($"The tangent of {angle} is infinite.");

    /// <summary>The angle of the point (x, y), which is 0 at the origin.</summary>
    public static Real Atan2(Real y, Real x)
    {
        if (x.Sign <= 0)
        {
            return x.IsZero ? y.Sign * Pi.Shift(-1) : ((y.Sign < 0 ? -1 : 1) * Pi) - Atan2(y, -x);
        }

        // Each halving of the angle speeds up the series.
        const int halvings = 4;
        Real tangent = Enumerable.Range(0, halvings).Aggregate(y / x, (t, _) => t / (1 + Sqrt(1 + (t * t))));
        return Series(tangent, (term, n) => term * tangent * tangent * (1 - (2 * n)) / ((2 * n) + 1)).Shift(halvings);
    }

    public static Real Pow(Real basis, Real exponent)
    {
        if (basis.IsZero && !exponent.IsZero)
        {
            return exponent.Sign > 0 ? basis : throw new DivideByZeroException("Zero has no negative power.");
        }

        BigInteger whole = exponent.Round();
        bool isWhole = exponent.CompareTo((Rational)whole) == 0;
        if (isWhole && BigInteger.Abs(whole) <= int.MaxValue)
        {
            return basis.Pow((int)whole);
        }

        if (basis.Sign < 0 && !isWhole)
        {
            throw new ArithmeticException($"({basis})^{exponent} is not a real number.");
        }

        Real logarithm = exponent * Log(basis.Abs());
        return logarithm.Sign > 0 && logarithm.Size > new Magnitude(LargestExponent)
            ? throw new LimitExceededException($"{basis.Abs()}^{exponent} is too large: it has more than 40,000 digits.")
            : Exp(logarithm) * (basis.Sign < 0 && !whole.IsEven ? -1 : 1);
    }

    private static Real Sine(Real angle, int quarterTurns)
    {
        if (angle.Size.Exponent > LargestAngleBits)
        {
            throw new LimitExceededException($"The angle {angle} is too large: it may be at most 1e60.");
        }

        Real quarter = Pi.Shift(-1);
        BigInteger turns = (angle / quarter).Round();
        Real rest = angle - ((Rational)turns * quarter);
        Real factor = -(rest * rest);
        int quadrant = (int)((turns + quarterTurns) & 3);
        Real result = quadrant % 2 == 0
            ? Series(rest, (term, n) => term * factor / (2 * n * ((2 * n) + 1)))
            : Series(Real.One, (term, n) => term * factor / (2 * n * ((2 * n) - 1)));
        return quadrant < 2 ? result : -result;
    }

    /// <summary>
    /// Sums terms of which each is less than half the one before, so that the tail is below twice its first term.
    /// </summary>
    private static Real Series(Real first, Func<Real, long, Real> next)
    {
        Real sum = first;
        Real term = next(first, 1);
        for (long n = 2; term.Size > sum.Size.Shift(-Real.Precision); n++)
        {
            sum += term;
            term = next(term, n);
        }

        return sum.Widen((term.Size + term.Radius).Shift(1));
    }

    private static BigInteger IntegerSqrt(BigInteger value)
    {
        WorkBudget.Charge(20_000);
        BigInteger root = BigInteger.One << (int)((value.BitLength() + 1) / 2);
        for (BigInteger next; (next = (root + (value / root)) >> 1) < root;)
        {
            root = next;
        }

        return root;
    }

    // The constants are made once, so they use no arithmetic that charges the budget of whichever system comes first.
    private static Real Constant(BigInteger scaled) => Real.Ball(scaled, -ConstantBits, Magnitude.PowerOfTwo(-Real.Precision));

    private static BigInteger InverseTangent(int reciprocal, bool hyperbolic)
    {
        BigInteger sum = 0;
        BigInteger power = (BigInteger.One << ConstantBits) / reciprocal;
        for (int n = 1; !power.IsZero; n += 2)
        {
            sum += power / n;
            power /= (hyperbolic ? 1 : -1) * reciprocal * reciprocal;
        }

        return sum;
    }
}
