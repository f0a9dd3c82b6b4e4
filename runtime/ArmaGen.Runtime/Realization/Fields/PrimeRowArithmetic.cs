using System.Runtime.CompilerServices;
using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Realization;

/// <summary>The inner loops over GF(p), with no division in them.</summary>
internal sealed class PrimeRowArithmetic(PrimeField scalars) : RowArithmetic<PrimeField, ulong>(scalars)
{
    /// <summary>Sums the products in three words and reduces once.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public override ulong Dot(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        WorkBudget.Charge(2L * left.Length);
        right = right.Slice(0, left.Length);
        ulong low = 0, high = 0, top = 0;
        for (int index = 0; index < left.Length; index++)
        {
            ulong productLow = left[index] * right[index];
            low += productLow;
            ulong productHigh = Words.MultiplyHigh(left[index], right[index]) + (low < productLow ? 1UL : 0);
            high += productHigh;
            top += high < productHigh ? 1UL : 0;
        }

        // Each product is below p², so the top word is below p.
        PrimeField residues = Scalars;
        return residues.Residue(residues.Residue(top, high), low);
    }

    [MethodImpl(HotLoop.Optimized)]
    protected override void SubtractMultiple(Span<ulong> target, ulong factor, ReadOnlySpan<ulong> values)
    {
        // Shoup's product is below 2p, which must fit a word.
        if (Scalars.Prime > long.MaxValue)
        {
            base.SubtractMultiple(target, factor, values);
            return;
        }

        WorkBudget.Charge(2L * values.Length);
        Scalars.SubtractMultiple(target, values, factor);
    }
}
