using System.Numerics;
using ArmaGen.Realization;
using static System.FormattableString;

namespace ArmaGen.Algebra;

/// <summary>
/// The field GF(2ᵐ), for m up to 63. An element is a whole number below 2ᵐ, whose bits are the coefficients of a polynomial
/// over GF(2). So 2 is x, and sums and differences are both <c>^</c>. Operations take a time that may depend on their operands.
/// </summary>
public sealed class BinaryField : IEquatable<BinaryField>
{
    // ⌊x²ᵐ / polynomial⌋, with which two more products give a remainder (Barrett's method).
    private readonly ulong _reciprocal;

    /// <summary>The polynomials over GF(2) modulo this one.</summary>
    /// <param name="polynomial">Its coefficients as bits, the highest included: 0x11D is x⁸ + x⁴ + x³ + x² + 1.</param>
    /// <exception cref="ArgumentException">It is constant, or has a factor.</exception>
    public BinaryField(ulong polynomial)
    {
        (Polynomial, Degree) = (polynomial, DegreeOf(polynomial));
        if (Degree > 0)
        {
            ulong rest = 1UL << Degree;
            for (int bit = Degree; bit >= 0; bit--, rest <<= 1)
            {
                ulong top = (rest >> Degree) & 1;
                (_reciprocal, rest) = (_reciprocal | (top << bit), rest ^ (top * polynomial));
            }
        }

        if (Degree < 1 || HasFactor())
        {
            throw new ArgumentException(
                Invariant($"The polynomial 0x{polynomial:X} is not irreducible over GF(2), so its residues are no field. ")
                + "Give all of its bits, as in 0x13 for GF(16) or 0x11D for GF(256).",
                nameof(polynomial));
        }
    }

    /// <summary>The polynomial that defines the field.</summary>
    public ulong Polynomial { get; }

    /// <summary>m, the number of bits in an element.</summary>
    public int Degree { get; }

    /// <summary>The sum, which is also the difference.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An operand is no element.</exception>
    public ulong Add(ulong left, ulong right) => Checked(left, nameof(left)) ^ Checked(right, nameof(right));

    /// <summary>The product.</summary>
    /// <inheritdoc cref="Add" path="/exception"/>
    public ulong Multiply(ulong left, ulong right) => Product(Checked(left, nameof(left)), Checked(right, nameof(right)));

    /// <summary>The quotient.</summary>
    /// <inheritdoc cref="Pow" path="/exception"/>
    public ulong Divide(ulong left, ulong right) => Multiply(left, Pow(Checked(right, nameof(right)), -1));

    /// <summary>An element to a whole power.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An operand is no element.</exception>
    /// <exception cref="DivideByZeroException">It would divide by zero.</exception>
    public ulong Pow(ulong value, long exponent)
    {
        if (Checked(value, nameof(value)) == 0)
        {
            return exponent < 0 ? throw new DivideByZeroException("Zero has no reciprocal.") : exponent == 0 ? 1UL : 0;
        }

        long order = long.MaxValue >> (63 - Degree), rest = exponent % order;
        ulong result = 1;
        for (rest += rest < 0 ? order : 0; rest != 0; rest >>= 1, value = Product(value, value))
        {
            result = rest % 2 == 0 ? result : Product(result, value);
        }

        return result;
    }

    /// <summary>Whether the polynomials are equal.</summary>
    public bool Equals(BinaryField? other) => Polynomial == other?.Polynomial;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as BinaryField);

    /// <inheritdoc/>
    public override int GetHashCode() => Polynomial.GetHashCode();

    /// <summary>Such as <c>GF(2^8) modulo 0x11D</c>.</summary>
    public override string ToString() => Invariant($"GF(2^{Degree}) modulo 0x{Polynomial:X}");

    /// <summary>The product of two numbers that are known to be elements.</summary>
    internal ulong Product(ulong left, ulong right)
    {
        (ulong Low, ulong High) product = Carryless.Multiply(left, right);
        ulong quotient = UpperPart(Carryless.Multiply(UpperPart(product), _reciprocal));
        return product.Low ^ Carryless.Multiply(quotient, Polynomial).Low;
    }

    private static int DegreeOf(ulong polynomial) => (int)new BigInteger(polynomial).BitLength() - 1;

    private static ulong Gcd(ulong left, ulong right)
    {
        while (right != 0)
        {
            (left, right) = left < right ? (right, left) : (left ^ (right << (DegreeOf(left) - DegreeOf(right))), right);
        }

        return left;
    }

    private ulong UpperPart((ulong Low, ulong High) value) => (value.Low >> Degree) | (value.High << (64 - Degree));

    // Every irreducible polynomial of degree d divides x^(2^d) − x.
    private bool HasFactor()
    {
        ulong power = 2;
        return Enumerable.Range(1, Degree / 2).Any(_ => Gcd(Polynomial, (power = Product(power, power)) ^ 2) != 1);
    }

    private ulong Checked(ulong value, string name) => value >> Degree == 0
        ? value
        : throw new ArgumentOutOfRangeException(name, Invariant($"{value} is no element of {this}: it has over {Degree} bits."));
}
