using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>Takes a fixed branch in s to one in z.</summary>
internal static class BranchSampling
{
    private const long WorkOfPolynomials = 1_000_000_000;

    /// <summary>
    /// Null where the polynomials of a hold would cancel beyond the precision at hand, so that a state space must do.
    /// </summary>
    public static Branch? Sample(Branch branch, LoweringContext context, Place place)
    {
        Sampling sampling = context.Sampling!;
        if (!sampling.IsHold)
        {
            return Substitute(branch, sampling);
        }

        StateSpace system = new BranchStates(context, place).Of(branch.Merged()).WithoutJump();
        (Matrix<Coefficient> a, Matrix<Laurent<Coefficient>> b, _) =
            HoldEquivalent.Sample(system, sampling.Period, [.. branch.Feeds.Select(feed => feed.Lag)]);
        return WorkBudget.Try(WorkOfPolynomials, () => FromStateSpace(a, b, system, branch.Feeds), out Branch? sampled)
            ? sampled
            : null;
    }

    private static Branch Substitute(Branch branch, Sampling sampling)
    {
        int degree = branch.Feeds.Select(feed => feed.Numerator).Append(branch.Denominator).HighestPower()!.Value;
        return new(
            [.. branch.Feeds.Select(
                feed => new Feed(feed.Input, Lag.None, sampling.Substitute(feed.Numerator, degree).Shift(-feed.Lag.Frames)))],
            sampling.Substitute(branch.Denominator, degree),
            [
                .. from section in branch.Rest.Select(part => part.Merged())
                   let own = section.Denominator.Degree - Math.Min(section.Room, 0)
                   select new Section(sampling.Substitute(section.Numerator, own), sampling.Substitute(section.Denominator, own)),
            ]);
    }

    private static Branch FromStateSpace(
        Matrix<Coefficient> a, Matrix<Laurent<Coefficient>> b, StateSpace system, IReadOnlyList<Feed> feeds)
    {
        // Whole coefficients, as those of integrators are, go back to being exact.
        Laurent<Coefficient> denominator = Polynomials.Sum(CharacteristicPolynomial.Of(a.Map(entry => entry.ToReal())).Terms
            .Select(term => (term.Power, ((Coefficient)term.Coefficient)
                .Whole is { } whole ? (Rational)whole : (Coefficient)term.Coefficient)));

        // C adj(zI − A), by Horner's rule.
        Matrix<Coefficient> carry = Zeros(1, a.Rows);
        Matrix<Laurent<Coefficient>> row = carry.AsPolynomials();
        for (int power = a.Rows; power > 0; power--)
        {
            carry = Scalars.Add(Scalars.Multiply(carry, a), Scalars.Scale(Polynomials.Coefficient(denominator, power), system.C));
            row = Polynomials.Add(row, carry.AsPolynomials(power - 1));
        }

        Matrix<Laurent<Coefficient>> numerators = Polynomials.Multiply(row, b);
        return new(
            [.. feeds.Select((feed, j) => new Feed(feed.Input, Lag.None, Polynomials.Add(numerators[0, j], Direct(j))))],
            denominator,
            []);

        Laurent<Coefficient> Direct(int j) => Polynomials.Multiply(system.D[0, j], denominator).Shift(-feeds[j].Lag.Ceiling);
    }
}
