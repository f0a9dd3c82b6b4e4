using System.Runtime.CompilerServices;
using ArmaGen.Kernels;

namespace ArmaGen.Algebra;

/// <summary>
/// The Fourier transform of power-of-two lengths modulo a prime below 2⁶², for cyclic convolution: transform, multiply
/// pointwise, transform back. Butterflies leave values unreduced (Harvey, "Faster arithmetic for number-theoretic
/// transforms", 2014). An instance may be shared between threads.
/// </summary>
internal sealed partial class NumberTheoreticTransform
{
    // In bit-reversed order, so that the table for one length begins with the tables for all shorter ones.
    private readonly Twiddle[] _forward;
    private readonly Twiddle[] _inverse;

    /// <summary>Prepares all lengths up to <paramref name="maximumLength"/>, a power of two that divides p − 1.</summary>
    public NumberTheoreticTransform(PrimeField field, int maximumLength)
    {
        Field = field;
        MaximumLength = maximumLength;
        ulong root = field.RootOfUnity(maximumLength);
        _forward = Twiddles(root);
        _inverse = Twiddles(field.Invert(root));
    }

    public PrimeField Field { get; }

    public int MaximumLength { get; }

    /// <summary>
    /// Turns coefficients below 4p into the residues of the polynomial's values at the roots of unity, in bit-reversed order.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Forward(Span<ulong> values)
    {
        Charge(values.Length);
        ulong prime = Field.Prime;
        int blocks = 1;
#if NET
        for (; HasVectors && blocks * 8 <= values.Length; blocks *= 2)
        {
            ForwardLevel(values, _forward, blocks, prime);
        }
#endif
        for (; blocks * 4 <= values.Length; blocks *= 4)
        {
            ForwardTwoLevels(values, _forward, blocks, prime);
        }

        for (int block = 0; blocks < values.Length && block < blocks; block++)
        {
            int low = 2 * block;
            (values[low], values[low + 1]) = Split(values[low], values[low + 1], _forward[block], prime);
        }

        foreach (ref ulong value in values)
        {
            value = Words.SubtractIfPossible(Words.SubtractIfPossible(value, 2 * prime), prime);
        }
    }

    /// <summary>Undoes <see cref="Forward"/>, the division by the length included. Takes values below 2p.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Inverse(Span<ulong> values)
    {
        Charge(values.Length);
        ulong prime = Field.Prime;
        int blocks = values.Length / 4;
#if NET
        if (HasVectors && blocks > 1)
        {
            InverseTwoLevels(values, _inverse, blocks, prime);
            InverseWideLevels(values, _inverse, Reciprocal(values.Length), prime);
            return;
        }
#endif
        for (; blocks > 0; blocks /= 4)
        {
            InverseTwoLevels(values, _inverse, blocks, prime);
        }

        const int oddPowersOfTwo = 0x2AAAAAAA;
        for (int low = 0, high = values.Length / 2; (values.Length & oddPowersOfTwo) != 0 && high < values.Length; low++, high++)
        {
            (values[low], values[high]) = Merge(values[low], values[high], _inverse[0], prime);
        }

        Twiddle scale = Reciprocal(values.Length);
        foreach (ref ulong value in values)
        {
            value = Words.SubtractIfPossible(scale.Times(value, prime), prime);
        }
    }

    private static void Charge(int length) => WorkBudget.Charge(length * (long)(2 + Math.Log(length, 2)));

    [MethodImpl(HotLoop.Optimized)]
    private static unsafe void ForwardTwoLevels(Span<ulong> values, Twiddle[] twiddles, int blocks, ulong prime)
    {
        nint quarter = values.Length / blocks / 4;
        fixed (ulong* start = values)
        fixed (Twiddle* table = twiddles.AsSpan(0, 2 * blocks))
        {
            ulong* at = start;
            for (int block = 0; block < blocks; block++, at += 3 * quarter)
            {
                Twiddle* outer = table + block, inner = table + (2 * block);
                for (ulong* end = at + quarter; at < end; at++)
                {
                    (ulong a, ulong c) = Split(at[0], at[2 * quarter], in *outer, prime);
                    (ulong b, ulong d) = Split(at[quarter], at[3 * quarter], in *outer, prime);
                    (at[0], at[quarter]) = Split(a, b, in inner[0], prime);
                    (at[2 * quarter], at[3 * quarter]) = Split(c, d, in inner[1], prime);
                }
            }
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private static unsafe void InverseTwoLevels(Span<ulong> values, Twiddle[] twiddles, int blocks, ulong prime)
    {
        nint quarter = values.Length / blocks / 4;
        fixed (ulong* start = values)
        fixed (Twiddle* table = twiddles.AsSpan(0, 2 * blocks))
        {
            ulong* at = start;
            for (int block = 0; block < blocks; block++, at += 3 * quarter)
            {
                Twiddle* outer = table + block, inner = table + (2 * block);
                for (ulong* end = at + quarter; at < end; at++)
                {
                    (ulong a, ulong b) = Merge(at[0], at[quarter], in inner[0], prime);
                    (ulong c, ulong d) = Merge(at[2 * quarter], at[3 * quarter], in inner[1], prime);
                    (at[0], at[2 * quarter]) = Merge(a, c, in *outer, prime);
                    (at[quarter], at[3 * quarter]) = Merge(b, d, in *outer, prime);
                }
            }
        }
    }

    // Values stay below 4p.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong, ulong) Split(ulong low, ulong high, in Twiddle twiddle, ulong prime)
    {
        ulong reduced = Words.SubtractIfPossible(low, 2 * prime), product = twiddle.Times(high, prime);
        return (reduced + product, reduced - product + (2 * prime));
    }

    // Values stay below 2p.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong, ulong) Merge(ulong low, ulong high, in Twiddle twiddle, ulong prime) =>
        (Words.SubtractIfPossible(low + high, 2 * prime), twiddle.Times(low - high + (2 * prime), prime));

    private Twiddle Reciprocal(int length) => new(Field, Field.Prime - ((Field.Prime - 1) / (ulong)length));

    private Twiddle[] Twiddles(ulong root)
    {
        Twiddle[] table = new Twiddle[Math.Max(1, MaximumLength / 2)];
        table[0] = new(Field, 1);
        for (int known = 1; known < table.Length; known *= 2)
        {
            WorkBudget.Charge(10L * known);
            ulong step = Field.Pow(root, (ulong)(MaximumLength / 4 / known));
            for (int index = 0; index < known; index++)
            {
                table[known + index] = new(Field, Field.Multiply(table[index].Value, step));
            }
        }

        return table;
    }

    private readonly struct Twiddle(PrimeField field, ulong value)
    {
        public readonly ulong Value = value;
        public readonly ulong Quotient = field.ScaledQuotient(value);

        /// <summary>The product with any word, below 2p.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Times(ulong word, ulong prime) => Words.MultiplyByFixed(word, Value, Quotient, prime);
    }
}
