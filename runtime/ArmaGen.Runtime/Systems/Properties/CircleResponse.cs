using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>
/// A transfer matrix on the unit circle. A polynomial with clustered roots cancels most digits of its terms there, so doubles
/// would give noise. It is summed in whole numbers, with more bits where too few are left.
/// </summary>
internal sealed class CircleResponse
{
    private const int FewBits = 192;
    private const int MostBits = 1024;
    private const int GoodBits = 96;

    private readonly RationalMatrix _transfer;
    private readonly Polynomial[] _polynomials;

    public CircleResponse(RationalMatrix transfer) =>
        (_transfer, _polynomials) = (transfer, Scaled([transfer.Denominator, .. transfer.Numerator.Values.Entries]));

    public Complex[,] At(double angle)
    {
        Rational tangent = Rational.FromBinary(Math.Tan(angle / 2));
        Point point = new(tangent, FewBits);
        Value[] values = Array.ConvertAll(_polynomials, point.ValueOf);
        if (!Array.TrueForAll(values, value => value.IsAccurate))
        {
            point = new(tangent, MostBits);
            values = Array.ConvertAll(_polynomials, point.ValueOf);
        }

        int columns = _transfer.ColumnCount;
        Complex[,] response = new Complex[_transfer.RowCount, columns];
        for (int index = 0; index < response.Length; index++)
        {
            // Where the common denominator vanishes, an entry's own may not.
            (int row, int column) = (index / columns, index % columns);
            Value[] pair = values[0].IsZero
                ? Array.ConvertAll(Scaled([_transfer[row, column].Numerator, _transfer[row, column].Denominator]), point.ValueOf)
                : [values[1 + index], values[0]];
            response[row, column] = pair[1].IsZero ? double.PositiveInfinity : Quotient(pair[0], pair[1]);
        }

        return response;
    }

    // One factor makes all coefficients whole, and cancels in each quotient.
    private static Polynomial[] Scaled(MultivariatePolynomial[] polynomials)
    {
        Laurent<Rational>[] all = Array.ConvertAll(polynomials, polynomial => polynomial.ToLaurent());
        BigInteger scale = all.SelectMany(polynomial => polynomial.Terms, (_, term) => term.Coefficient.Denominator)
            .Aggregate(BigInteger.One, (common, next) => common / BigInteger.GreatestCommonDivisor(common, next) * next);
        return Array.ConvertAll(all, polynomial => new Polynomial(
            [.. polynomial.Terms.Select(term => (term.Power, (term.Coefficient * scale).Numerator))]));
    }

    private static Complex Quotient(Value above, Value below)
    {
        BigInteger size = (below.Re * below.Re) + (below.Im * below.Im);
        return new(
            Divided((above.Re * below.Re) + (above.Im * below.Im)), Divided((above.Im * below.Re) - (above.Re * below.Im)));

        double Divided(BigInteger part)
        {
            int shift = (int)(size.BitLength() - part.BitLength()) + 62;
            double leading = (long)((part << shift) / size);
            return Kernels.Binary64.Scale(leading, Math.Max(-2044, Math.Min(-shift, 2046)));
        }
    }

    private sealed record Polynomial((int Power, BigInteger Coefficient)[] Terms)
    {
        /// <summary>The bits of a bound on the error of a value.</summary>
        public long NoiseBits { get; } = Terms
            .Aggregate(BigInteger.Zero, (sum, term) => sum + (BigInteger.Abs(term.Coefficient) * 4 * term.Power)).BitLength();
    }

    private readonly record struct Value(BigInteger Re, BigInteger Im, long NoiseBits = 0)
    {
        public bool IsZero => Re.IsZero && Im.IsZero;

        public bool IsAccurate => NoiseBits == 0 || Math.Max(Re.BitLength(), Im.BitLength()) > NoiseBits + GoodBits;
    }

    private sealed class Point
    {
        private readonly int _bits;
        private readonly Value _point;
        private readonly Dictionary<int, Value> _powers = [];

        // Every t gives a point exactly on the circle, and tan(ω/2) is the one at the angle ω.
        public Point(Rational t, int bits)
        {
            (BigInteger a, BigInteger b) = (t.Denominator, t.Numerator);
            BigInteger size = (a * a) + (b * b);
            (_bits, _point) = (bits, new((((a * a) - (b * b)) << bits) / size, ((2 * a * b) << bits) / size));
            _powers[0] = new(BigInteger.One << bits, 0);
        }

        public Value ValueOf(Polynomial polynomial)
        {
            (BigInteger re, BigInteger im) = (0, 0);
            foreach ((int exponent, BigInteger coefficient) in polynomial.Terms)
            {
                Value power = Power(exponent);
                (re, im) = (re + (coefficient * power.Re), im + (coefficient * power.Im));
            }

            return new(re, im, polynomial.NoiseBits);
        }

        private Value Power(int exponent) => _powers.TryGetValue(exponent, out Value known) ? known
            : _powers[exponent] = exponent % 2 == 1
                ? Multiply(Power(exponent - 1), _point)
                : Multiply(Power(exponent / 2), Power(exponent / 2));

        private Value Multiply(Value x, Value y) =>
            new(((x.Re * y.Re) - (x.Im * y.Im)) >> _bits, ((x.Re * y.Im) + (x.Im * y.Re)) >> _bits);
    }
}
