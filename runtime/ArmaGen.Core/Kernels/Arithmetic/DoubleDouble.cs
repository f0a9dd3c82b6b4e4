namespace ArmaGen.Kernels;

/// <summary>
/// About 32 digits as the sum of two doubles (Dekker, "A floating-point technique for extending the available precision", 1971).
/// It needs no fused multiplication, so every machine gives the same bits.
/// </summary>
internal readonly struct DoubleDouble(double high, double low)
{
    public double High => high;

    public double Low => low;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        DoubleDouble highs = Sum(left.High, right.High);
        DoubleDouble lows = Sum(left.Low, right.Low);
        DoubleDouble partial = Sum(highs.High, highs.Low + lows.High);
        return Sum(partial.High, partial.Low + lows.Low);
    }

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        double product = left.High * right.High;
        (double a, double b) = Split(left.High);
        (double c, double d) = Split(right.High);
        double error = (a * c) - product + (a * d) + (b * c) + (b * d);
        return Sum(product, error + ((left.High * right.Low) + (left.Low * right.High)));
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double quotient = left.High / right.High;
        return Sum(quotient, (left - (right * quotient)).High / right.High);
    }

    /// <summary>The exact sum.</summary>
    public static DoubleDouble Sum(double left, double right)
    {
        double sum = left + right;
        double rightPart = sum - left;
        return new(sum, left - (sum - rightPart) + (right - rightPart));
    }

    /// <summary>Two halves of at most 26 bits each, whose products are exact.</summary>
    public static (double High, double Low) Split(double value)
    {
        double spread = value * ((1 << 27) + 1);
        double top = spread - (spread - value);
        return (top, value - top);
    }
}
