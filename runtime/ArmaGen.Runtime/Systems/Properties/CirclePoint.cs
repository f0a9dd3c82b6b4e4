using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>
/// A point of the unit circle whose powers carry 1,024 bits. A polynomial with clustered roots cancels most digits of its terms
/// there, so doubles would give noise.
/// </summary>
internal sealed class CirclePoint
{
    private const int Bits = 1024;

    private static readonly BigInteger Unit = BigInteger.One << Bits;

    private readonly (BigInteger Re, BigInteger Im) _point;

    // Every t gives a point exactly on the circle, and tan(ω/2) is the one at the angle ω.
    public CirclePoint(double angle)
    {
        Rational t = Rational.FromBinary(Math.Tan(angle / 2));
        _point = (Fixed((1 - (t * t)) / (1 + (t * t))), Fixed(2 * t / (1 + (t * t))));
    }

    /// <summary>The value of a real polynomial in one variable.</summary>
    public ComplexRational ValueOf(MultivariatePolynomial polynomial)
    {
        (Rational re, Rational im, int reached) = (0, 0, 0);
        (BigInteger Re, BigInteger Im) power = (Unit, 0);
        foreach ((int exponent, Rational coefficient) in polynomial.ToLaurent().Terms)
        {
            (power, reached) = (Multiply(power, Power(exponent - reached)), exponent);
            (re, im) = (re + (coefficient * power.Re), im + (coefficient * power.Im));
        }

        return new(re / Unit, im / Unit);
    }

    private static BigInteger Fixed(Rational value) => (value.Numerator << Bits) / value.Denominator;

    private static (BigInteger Re, BigInteger Im) Multiply((BigInteger Re, BigInteger Im) x, (BigInteger Re, BigInteger Im) y) =>
        (((x.Re * y.Re) - (x.Im * y.Im)) >> Bits, ((x.Re * y.Im) + (x.Im * y.Re)) >> Bits);

    private (BigInteger Re, BigInteger Im) Power(int exponent)
    {
        if (exponent <= 1)
        {
            return exponent == 0 ? (Unit, 0) : _point;
        }

        (BigInteger Re, BigInteger Im) root = Power(exponent / 2);
        return Multiply(Multiply(root, root), Power(exponent % 2));
    }
}
