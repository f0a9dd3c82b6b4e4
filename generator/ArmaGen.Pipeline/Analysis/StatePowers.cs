using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Analysis;

/// <summary>
/// A power of the state matrix whose norm is below 1 proves stability, and one whose trace is above its size the opposite. If
/// neither comes by the power 2⁶⁰, a pole counts as on the circle. Size and stiffness, which defeat the determinant, do no harm.
/// </summary>
internal static class StatePowers
{
    private const int MostSquarings = 60;
    private const int MostBits = 320;
    private const int BitsLostPerSquaring = 6;

    /// <summary>The poles of constant feedback, or null if the powers do not tell.</summary>
    public static PoleSet? Test(Feedback feedback)
    {
        Matrix<Real> state = feedback.StateMatrix().Map(entry => entry.ToReal());
        Pole? estimate = Estimate(state);
        int side = estimate?.Modulus.CompareTo(1) ?? 0;
        int squarings = side == 0 ? MostSquarings : 16 + Math.Max(-(estimate!.Modulus - 1).Size.Exponent, 0);
        return Prove(FixedMatrix.Of(state, Math.Min(BitsLostPerSquaring * squarings, MostBits))) switch
        {
            Stability.Stable => new(Stability.Stable, null, side < 0 ? estimate : null),
            Stability.Unstable => new(Stability.Unstable, null, side > 0 ? estimate : null),
            Stability.Marginal => new(Stability.Marginal, null, new(1)),
            _ => null,
        };
    }

    /// <summary>The outermost pole in double precision, to tell the user and to choose the precision of the proof.</summary>
    private static Pole? Estimate(Matrix<Real> state)
    {
        WorkBudget.Charge(40L * state.Rows * state.Entries.Count);
        double[] entries = [.. state.Entries.Select(entry => entry.ToDouble())];
        (double re, double im) = new EigenvalueSearch(entries, state.Rows).Outermost(new double[state.Rows]);
        ComplexReal? value = Binary64.IsFinite(re + im) ? new(Rational.FromBinary(re), Rational.FromBinary(im)) : null;
        return value is { IsZero: false } pole ? new(pole.Modulus, pole) : null;
    }

    private static Stability Prove(FixedMatrix power)
    {
        int[] indices = [.. Enumerable.Range(0, power.Size)];
        for (int count = 0; count <= MostSquarings; count++, power = power.Times(power))
        {
            Magnitude norm = indices.Select(i => Magnitude.Sum(indices.Select(j => power.Bound(i, j))))
                .Aggregate(Magnitude.Zero, Magnitude.Max);
            Magnitude error = Magnitude.Sum(power.Entries.Select(entry => entry.Error));
            BigInteger diagonal = indices.Aggregate(BigInteger.Zero, (sum, i) => sum + power[i, i].Value);
            Magnitude trace = Magnitude.Of(diagonal, -power.FractionBits);
            if (norm < Magnitude.One || trace > (error + new Magnitude(power.Size)).Shift(1))
            {
                return norm < Magnitude.One ? Stability.Stable : Stability.Unstable;
            }

            if (error > norm.Shift(-8) || norm.Exponent > 4 * MostBits)
            {
                return Stability.Undecided;
            }
        }

        return Stability.Marginal;
    }
}
