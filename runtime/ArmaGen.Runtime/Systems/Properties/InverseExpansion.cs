using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>The blocks H of A⁻¹ about z = ∞, computed as far as they are asked for. Threads may share it.</summary>
/// <param name="a">A regular matrix without negative powers.</param>
/// <param name="determinant">Gives its determinant, up to a constant factor.</param>
internal sealed class InverseExpansion(Matrix<Laurent<Rational>> a, Func<Laurent<Rational>> determinant)
{
    private const int NearDepth = 256;
    private const long MostBits = 2_000_000;

    private readonly int _mostPoles = a.Rows * a.Entries.HighestPower()!.Value;
    private Computed? _computed;

    private static RationalField Q => default;

    private static LaurentRing<RationalField, Rational> Ring => default;

    /// <summary>A sequence that holds at least the blocks from <paramref name="lowest"/> up.</summary>
    public BlockSequence<RationalField, Rational> DownTo(int lowest)
    {
        Computed? computed = _computed;
        if (computed is null || computed.Lowest > lowest)
        {
            // Going further than asked keeps a loop over the blocks linear in their number.
            lowest = Math.Min(lowest, 3 * (computed?.Lowest ?? 0) / 2);
            _computed = computed = new(Q.ForwardFundamental(a, lowest), lowest);
        }

        return computed.Blocks;
    }

    public Matrix<Rational> At(long index)
    {
        if (index >= -Math.Max(NearDepth, 2L * _mostPoles) || index >= _computed?.Lowest)
        {
            return DownTo((int)Math.Min(index, 0))[(int)Math.Min(index, int.MaxValue)];
        }

        // Below index 0 the blocks obey the recurrence of det A (Fragulis, Mertzios and Vardulakis), so a far one is the
        // combination of the first that a power of z leaves modulo det A.
        Laurent<Rational> modulus = determinant();
        BlockSequence<RationalField, Rational> first = DownTo(-modulus.Degree);
        return PowerOfZ(-1 - index, modulus).Terms.Aggregate(
            Q.Zeros<RationalField, Rational>(a.Rows, a.Rows),
            (sum, term) => Q.Add(sum, Q.Scale(term.Coefficient, first[-1 - term.Power])));
    }

    private static Laurent<Rational> PowerOfZ(long exponent, Laurent<Rational> modulus)
    {
        Laurent<Rational> root = exponent < 2 ? Ring.One : PowerOfZ(exponent / 2, modulus);
        if (root.Terms.Any(term => 2 * term.Coefficient.BitLength > MostBits))
        {
            throw new LimitExceededException("The entries of that block would have more than 2,000,000 bits.");
        }

        return Ring.DivRem(Ring.Multiply(root, root).Shift((int)(exponent % 2)), modulus).Remainder;
    }

    private sealed record Computed(BlockSequence<RationalField, Rational> Blocks, int Lowest);
}
