namespace ArmaGen.Sweep.Tests.Reference;

/// <summary>A number of about 32 digits, as the unevaluated sum of two doubles.</summary>
internal readonly record struct Quad(double High, double Low)
{
    public static Quad Pi => new(Math.PI, 1.2246467991473532e-16);

    public static implicit operator Quad(double value) => new(value, 0);

    public static Quad operator -(Quad x) => new(-x.High, -x.Low);

    public static Quad operator +(Quad x, Quad y)
    {
        double sum = x.High + y.High, part = sum - x.High;
        return Normalize(sum, (x.High - (sum - part)) + (y.High - part) + x.Low + y.Low);
    }

    public static Quad operator -(Quad x, Quad y) => x + -y;

    public static Quad operator *(Quad x, Quad y)
    {
        double product = x.High * y.High;
        return Normalize(product, Math.FusedMultiplyAdd(x.High, y.High, -product) + (x.High * y.Low) + (x.Low * y.High));
    }

    public static Quad operator /(Quad x, Quad y)
    {
        double first = x.High / y.High;
        return Normalize(first, (x - (y * first)).High / y.High);
    }

    public static Quad Sqrt(Quad x) => (Math.Sqrt(x.High) + (x / Math.Sqrt(x.High))) * 0.5;

    public static Quad Exp(Quad x) => Series(1, n => x / n);

    public static Quad Cos(Quad x) => Series(1, n => -x * x / (2 * n * ((2 * n) - 1)));

    public static Quad Sin(Quad x) => Series(x, n => -x * x / (2 * n * ((2 * n) + 1)));

    // Enough terms for arguments up to 4.
    private static Quad Series(Quad term, Func<int, Quad> ratio)
    {
        Quad sum = term;
        for (int n = 1; n < 60; n++)
        {
            sum += term *= ratio(n);
        }

        return sum;
    }

    private static Quad Normalize(double high, double low) => new(high + low, low - (high + low - high));
}
