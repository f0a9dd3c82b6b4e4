#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ArmaGen.Kernels;
using Lanes = System.Runtime.Intrinsics.Vector256<ulong>;

namespace ArmaGen.Algebra;

// The levels whose butterflies span four values or more, four at a time. The arithmetic is that of the scalar butterflies, with
// each 64-bit product put together from products of halves.
internal sealed partial class NumberTheoreticTransform
{
    private static bool HasVectors => Avx2.IsSupported;

    [MethodImpl(HotLoop.Optimized)]
    private static void ForwardLevel(Span<ulong> values, Twiddle[] twiddles, int blocks, ulong prime)
    {
        Span<Lanes> vectors = MemoryMarshal.Cast<ulong, Lanes>(values);
        int half = vectors.Length / blocks / 2;
        Lanes modulus = Vector256.Create(prime), twice = modulus + modulus;
        for (int block = 0; block < blocks; block++)
        {
            Lanes value = Vector256.Create(twiddles[block].Value), quotient = Vector256.Create(twiddles[block].Quotient);
            Span<Lanes> lows = vectors.Slice(2 * block * half, half), highs = vectors.Slice(((2 * block) + 1) * half, half);
            for (int index = 0; index < lows.Length; index++)
            {
                Lanes reduced = SubtractIfPossible(lows[index], twice), product = Times(highs[index], value, quotient, modulus);
                lows[index] = reduced + product;
                highs[index] = reduced - product + twice;
            }
        }
    }

    /// <summary>All inverse levels but the first two, and then the scaling.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private static void InverseWideLevels(Span<ulong> values, Twiddle[] twiddles, Twiddle scale, ulong prime)
    {
        Span<Lanes> vectors = MemoryMarshal.Cast<ulong, Lanes>(values);
        Lanes modulus = Vector256.Create(prime), twice = modulus + modulus;
        for (int half = 1; half < vectors.Length; half *= 2)
        {
            for (int block = 0; 2 * block * half < vectors.Length; block++)
            {
                Lanes value = Vector256.Create(twiddles[block].Value), quotient = Vector256.Create(twiddles[block].Quotient);
                Span<Lanes> lows = vectors.Slice(2 * block * half, half), highs = vectors.Slice(((2 * block) + 1) * half, half);
                for (int index = 0; index < lows.Length; index++)
                {
                    Lanes low = lows[index], high = highs[index];
                    lows[index] = SubtractIfPossible(low + high, twice);
                    highs[index] = Times(low - high + twice, value, quotient, modulus);
                }
            }
        }

        Lanes factor = Vector256.Create(scale.Value), factorQuotient = Vector256.Create(scale.Quotient);
        foreach (ref Lanes vector in vectors)
        {
            vector = SubtractIfPossible(Times(vector, factor, factorQuotient, modulus), modulus);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SubtractIfPossible(Lanes value, Lanes bound)
    {
        Vector256<double> difference = (value - bound).AsDouble();
        return Avx.BlendVariable(difference, value.AsDouble(), difference).AsUInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Times(Lanes word, Lanes value, Lanes quotient, Lanes prime)
    {
        Lanes upper = word >>> 32;
        Lanes middle = LowHalves(upper, quotient) + (LowHalves(word, quotient) >>> 32);
        Lanes rest = LowHalves(word, quotient >>> 32) + (middle & Vector256.Create((ulong)uint.MaxValue));
        Lanes estimate = LowHalves(upper, quotient >>> 32) + (middle >>> 32) + (rest >>> 32);
        Lanes cross = LowHalves(upper, value) + LowHalves(word, value >>> 32)
            - LowHalves(estimate >>> 32, prime) - LowHalves(estimate, prime >>> 32);
        return LowHalves(word, value) - LowHalves(estimate, prime) + (cross << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LowHalves(Lanes left, Lanes right) => Avx2.Multiply(left.AsUInt32(), right.AsUInt32());
}
#endif
