using System.Globalization;
using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// A real number as a binary midpoint and a bound on its error. It is either exactly zero or known to at least the precision
/// of a double: a sum that cancels until it cannot be told from zero is zero, provided that 42 digits cancelled, and any other
/// loss of all accuracy throws <see cref="LimitExceededException"/>. Equality compares representations.
/// </summary>
internal readonly record struct Real
{
    /// <summary>The bits that a midpoint keeps.</summary>
    public const int Precision = 512;

    /// <summary>How many bits of two values must be known to agree before the values count as equal.</summary>
    public const int AgreementBits = 140;

    private const int DistinctBits = 100;
    private const int FewestBits = 60;
    private const int MostExponent = 1_000_000;
    private const int CostOfSum = 300;
    private const int CostOfProduct = 600;

    private readonly BigInteger _mantissa;
    private readonly int _exponent;

    private Real(BigInteger mantissa, int exponent, Magnitude size, Magnitude radius) =>
        (_mantissa, _exponent, Size, Radius) = (mantissa, exponent, size, radius);

    public static Real Zero => default;

    public static Real One => new(1, 0, Magnitude.One, Magnitude.Zero);

    /// <summary>The magnitude of the midpoint.</summary>
    public Magnitude Size { get; }

    /// <summary>How far the value may be from the midpoint.</summary>
    public Magnitude Radius { get; }

    public bool IsZero => _mantissa.IsZero;

    public int Sign => _mantissa.Sign;

    public Rational Midpoint => _exponent >= 0 ? _mantissa << _exponent : new Rational(_mantissa, BigInteger.One << -_exponent);

    public static implicit operator Real(long value) => Ball(value, 0, Magnitude.Zero);

    public static implicit operator Real(Rational value) => value.IsInteger
        ? Ball(value.Numerator, 0, Magnitude.Zero)
        : Ball(value.Numerator, 0, Magnitude.Zero) / Ball(value.Denominator, 0, Magnitude.Zero);

    public static Real operator -(Real value) => new(-value._mantissa, value._exponent, value.Size, value.Radius);

    public static Real operator +(Real left, Real right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        WorkBudget.Charge(CostOfSum);
        Magnitude scale = Magnitude.Max(left.Size, right.Size);
        int lowest = Math.Min(left._exponent, right._exponent);
        int exponent = Math.Max(lowest, scale.Exponent - Precision - 8);
        BigInteger sum = left.ToFixed(-exponent) + right.ToFixed(-exponent);
        Magnitude radius = left.Radius + right.Radius + (exponent > lowest ? Magnitude.PowerOfTwo(exponent + 1) : Magnitude.Zero);
        Real result = Rounded(sum, exponent, radius);
        bool vanishes = !(result.Size > radius.Shift(DistinctBits)) && result.Size + radius < scale.Shift(-AgreementBits);
        return vanishes ? Zero : result.Checked();
    }

    public static Real operator -(Real left, Real right) => left + -right;

    public static Real operator *(Real left, Real right)
    {
        if (left.IsZero || right.IsZero)
        {
            return Zero;
        }

        WorkBudget.Charge(CostOfProduct);
        Magnitude radius = (left.Size * right.Radius) + (left.Radius * (right.Size + right.Radius));
        return Ball(left._mantissa * right._mantissa, left._exponent + right._exponent, radius);
    }

    public static Real operator /(Real left, Real right)
    {
        if (left.IsZero || right.IsZero)
        {
            return right.IsZero ? throw new DivideByZeroException("Division by zero.") : Zero;
        }

        WorkBudget.Charge(2 * CostOfProduct);
        int exponent = left.Size.Exponent - right.Size.Exponent - Precision + 1;
        int shift = left._exponent - right._exponent - exponent;
        BigInteger quotient = BigInteger.DivRem(
            left._mantissa << Math.Max(shift, 0), right._mantissa << Math.Max(-shift, 0), out BigInteger remainder);

        // The divisor's own error is below 2⁻⁶⁰ of it, which the division of magnitudes allows for.
        Magnitude radius = (left.Radius + (left.Size / right.Size * right.Radius)) / right.Size;
        return Ball(quotient, exponent, remainder.IsZero ? radius : radius + Magnitude.PowerOfTwo(exponent));
    }

    /// <summary>
    /// The number within <paramref name="radius"/> of <paramref name="mantissa"/> × 2^<paramref name="exponent"/>.
    /// </summary>
    public static Real Ball(BigInteger mantissa, int exponent, Magnitude radius) => Rounded(mantissa, exponent, radius).Checked();

    public static LimitExceededException PrecisionLost() => new(
        "Rounding errors outgrow the 150 digits that irrational values and sampled models carry. Split the system into smaller "
        + "types.");

    public Real Abs() => Sign < 0 ? -this : this;

    /// <summary>−1, 0 or 1, where 0 means that the values cannot be told apart.</summary>
    public int CompareTo(Real other) => (this - other).Sign;

    /// <summary>The product with 2^<paramref name="exponent"/>.</summary>
    public Real Shift(int exponent) =>
        IsZero ? Zero : new Real(_mantissa, _exponent + exponent, Size.Shift(exponent), Radius.Shift(exponent)).Checked();

    /// <summary>The same midpoint with a further error.</summary>
    public Real Widen(Magnitude error) => new Real(_mantissa, _exponent, Size, Radius + error).Checked();

    public Real WithoutRadius() => new(_mantissa, _exponent, Size, Magnitude.Zero);

    public Real Pow(int exponent)
    {
        Real result = One;
        Real square = exponent < 0 ? One / this : this;
        for (long rest = Math.Abs((long)exponent); rest > 0; rest /= 2)
        {
            result = rest % 2 == 1 ? result * square : result;
            square = rest > 1 ? square * square : square;
        }

        return result;
    }

    /// <summary>The midpoint times 2^<paramref name="fractionBits"/>, rounded down.</summary>
    public BigInteger ToFixed(int fractionBits) => _mantissa << (_exponent + fractionBits);

    /// <summary>The whole number nearest to the midpoint.</summary>
    public BigInteger Round() => (ToFixed(1) + 1) >> 1;

    /// <summary>The nearest double.</summary>
    public double ToDouble() => ForRounding().ToDouble();

    /// <summary>The nearest float, not by way of a double.</summary>
    public float ToSingle() => ForRounding().ToSingle();

    /// <summary>Six digits, for people to read.</summary>
    public override string ToString() => ToString(6);

    public string ToString(int digits)
    {
        // Beyond the range of a double, a power of ten is taken out first.
        int decade = Math.Abs(Size.Exponent) < 1000 ? 0 : (int)Math.Floor(Size.RoughLog2 * 0.30102999566398120);
        string text = (this / ((Real)10).Pow(decade)).ToDouble()
            .ToString("g" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return decade == 0 ? text : text + "e" + decade.ToString(CultureInfo.InvariantCulture);
    }

    private static Real Rounded(BigInteger mantissa, int exponent, Magnitude radius)
    {
        if (mantissa.IsZero)
        {
            return new(0, 0, Magnitude.Zero, radius);
        }

        Magnitude size = Magnitude.Of(mantissa, exponent);
        int dropped = size.Exponent + 1 - exponent - Precision;
        return dropped <= 0
            ? new(mantissa, exponent, size, radius)
            : new(mantissa >> dropped, exponent + dropped, size, radius + Magnitude.PowerOfTwo(exponent + dropped));
    }

    private Real Checked() =>
        Math.Abs(Size.Exponent) > MostExponent ? throw new LimitExceededException("A number would have more than 300,000 digits.")
        : Size < Radius.Shift(FewestBits) ? throw PrecisionLost()
        : this;

    // Sixty-four leading bits and a mark for any that follow round just as the whole midpoint does, at a fraction of the cost.
    private Rational ForRounding()
    {
        int exponent = Size.Exponent - 64;
        BigInteger top = ToFixed(-exponent);
        bool follows = exponent > _exponent && top << (exponent - _exponent) != _mantissa;
        int clamped = Math.Max(-1300, Math.Min(exponent, 1300));
        return new Real((top << 1) + (follows ? 1 : 0), clamped - 1, Size, Radius).Midpoint;
    }
}
