using System.Runtime.CompilerServices;
using ArmaGen.Kernels;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ArmAes = System.Runtime.Intrinsics.Arm.Aes;
#endif

namespace ArmaGen.Realization;

/// <summary>Polynomials over GF(2), 64 coefficients to a word, lowest first.</summary>
internal static class Carryless
{
    /// <summary>Adds <paramref name="factor"/> times the polynomial to a sum that is one word longer.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void AddMultiple(Span<ulong> sum, ulong factor, ReadOnlySpan<ulong> words)
    {
        ulong carry = 0;
        for (int index = 0; index < words.Length; index++)
        {
            (ulong low, ulong high) = Multiply(words[index], factor);
            sum[index] ^= low ^ carry;
            carry = high;
        }

        sum[words.Length] ^= carry;
    }

    /// <summary>
    /// One word of a product. The second factor's words come from that place downward, one more than the first has.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public static ulong WordOfProduct(ReadOnlySpan<ulong> words, ReadOnlySpan<ulong> downward)
    {
        ulong sum = 0;
        for (int index = 0; index < words.Length; index++)
        {
            sum ^= Multiply(words[index], downward[index]).Low ^ Multiply(words[index], downward[index + 1]).High;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Low, ulong High) Multiply(ulong left, ulong right)
    {
#if NET
        if (Pclmulqdq.IsSupported || ArmAes.IsSupported)
        {
            Vector128<ulong> product = Pclmulqdq.IsSupported
                ? Pclmulqdq.CarrylessMultiply(Vector128.CreateScalar(left), Vector128.CreateScalar(right), 0)
                : ArmAes.PolynomialMultiplyWideningLower(Vector64.Create(left), Vector64.Create(right));
            return (product.ToScalar(), product.GetElement(1));
        }
#endif
        return MultiplyPortably(left, right);
    }

    /// <summary>Karatsuba's three products of halves.</summary>
    public static (ulong Low, ulong High) MultiplyPortably(ulong left, ulong right)
    {
        ulong low = MultiplyHalves((uint)left, (uint)right), high = MultiplyHalves((uint)(left >> 32), (uint)(right >> 32));
        ulong middle = MultiplyHalves((uint)(left ^ (left >> 32)), (uint)(right ^ (right >> 32))) ^ low ^ high;
        return (low ^ (middle << 32), high ^ (middle >> 32));
    }

    /// <summary>
    /// With only every fourth bit kept, the carries of an integer product die out before the next bit that counts.
    /// </summary>
    private static ulong MultiplyHalves(uint left, uint right)
    {
        const ulong mask = 0x1111_1111_1111_1111;
        ulong a = left & mask, b = left & (mask << 1), c = left & (mask << 2), d = left & (mask << 3);
        ulong w = right & mask, x = right & (mask << 1), y = right & (mask << 2), z = right & (mask << 3);
        return (((a * w) ^ (b * z) ^ (c * y) ^ (d * x)) & mask)
            | (((a * x) ^ (b * w) ^ (c * z) ^ (d * y)) & (mask << 1))
            | (((a * y) ^ (b * x) ^ (c * w) ^ (d * z)) & (mask << 2))
            | (((a * z) ^ (b * y) ^ (c * x) ^ (d * w)) & (mask << 3));
    }
}
