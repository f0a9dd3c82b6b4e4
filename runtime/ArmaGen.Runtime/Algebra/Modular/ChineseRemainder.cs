using System.Numerics;
using System.Runtime.CompilerServices;
using ArmaGen.Kernels;

namespace ArmaGen.Algebra;

/// <summary>Recovers integers from their residues modulo distinct primes, through Garner's mixed-radix digits.</summary>
internal sealed class ChineseRemainder
{
    private readonly PrimeField[] _fields;

    // For each prime, one over the product of the primes before it.
    private readonly ulong[] _inverses;

    public ChineseRemainder(IEnumerable<PrimeField> fields)
    {
        _fields = [.. fields];
        _inverses = new ulong[_fields.Length];
        Modulus = BigInteger.One;
        for (int index = 0; index < _fields.Length; index++)
        {
            _inverses[index] = _fields[index].Invert(_fields[index].FromInteger(Modulus));
            Modulus *= _fields[index].Prime;
        }
    }

    /// <summary>The product of the primes.</summary>
    public BigInteger Modulus { get; }

    /// <summary>The integer of least magnitude that has these residues, one for each prime.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public BigInteger Combine(ReadOnlySpan<ulong> residues)
    {
        int count = _fields.Length;
        WorkBudget.Charge(100 + (4L * count * count));

        // Little-endian words of the value so far, and of the product of the primes so far.
        Span<ulong> words = count <= 64 ? stackalloc ulong[2 * (count + 1)] : new ulong[2 * (count + 1)];
        words.Clear();
        Span<ulong> value = words.Slice(0, count + 1), product = words.Slice(count + 1);
        product[0] = 1;
        for (int index = 0; index < count; index++)
        {
            ref readonly PrimeField field = ref _fields[index];
            ulong known = 0;
            for (int word = index - 1; word >= 0; word--)
            {
                known = field.Residue(known, value[word]);
            }

            ulong digit = field.Multiply(field.Subtract(residues[index], known), _inverses[index]);
            AddMultiple(value.Slice(0, index + 1), product, digit);
            AddMultiple(product.Slice(0, index + 1), product, field.Prime - 1);
        }

        // The other candidate is minus the distance to the modulus. Comparing words saves making both as big integers.
        ulong borrow = 0;
        for (int word = 0; word < count; word++)
        {
            (ulong top, ulong taken) = (product[word], value[word] + borrow);
            (product[word], borrow) = (top - taken, top < taken || taken < borrow ? 1UL : 0);
        }

        int highest = Math.Max(count - 1, 0);
        while (highest > 0 && value[highest] == product[highest])
        {
            highest--;
        }

        return value[highest] <= product[highest] ? Words.ToBigInteger(value) : -Words.ToBigInteger(product);
    }

    private static void AddMultiple(Span<ulong> sum, ReadOnlySpan<ulong> words, ulong factor)
    {
        ulong carry = 0;
        for (int index = 0; index < sum.Length; index++)
        {
            ulong low = (words[index] * factor) + carry;
            carry = Words.MultiplyHigh(words[index], factor) - Words.Mask(low < carry);
            sum[index] += low;
            carry -= Words.Mask(sum[index] < low);
        }
    }
}
