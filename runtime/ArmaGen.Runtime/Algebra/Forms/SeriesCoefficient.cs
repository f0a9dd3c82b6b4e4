using static System.FormattableString;

namespace ArmaGen.Algebra;

/// <summary>
/// One coefficient of the power series of N(t)/d(t), where d(0) is not zero. Multiplying both by d(−t) makes the denominator
/// even, which halves the index (Bostan and Mori, "A simple and fast algorithm for computing the N-th term of a linearly
/// recurrent sequence", 2021). Nothing is divided, so the coefficients may hold other variables.
/// </summary>
internal static class SeriesCoefficient
{
    /// <summary>The denominator and the numerators of the coefficient, from d and the entries of N.</summary>
    /// <exception cref="LimitExceededException">It would be too large, or could take too much work.</exception>
    public static MultivariatePolynomial[] Of(MultivariatePolynomial[] parts, Indeterminate t, long index) => index == 0
        ? Array.ConvertAll(parts, part => part.Coefficient(t, 0))
        : WorkLimit.Run(
            "That coefficient of the series", Estimate(parts, t, index), () => Of(Halved(parts, t, index), t, index / 2));

    /// <summary>Gives each term another power of a variable, or drops it where that is negative.</summary>
    public static MultivariatePolynomial MapPowers(MultivariatePolynomial polynomial, Indeterminate t, Func<int, int> map) =>
        MultivariatePolynomial.Sum(
            from term in polynomial.Terms
            let power = map(term.Monomial[t])
            where power >= 0
            select (term.Monomial.Where(variable => !variable.Equals(t)) * Monomial.Of(t, power), term.Coefficient));

    private static MultivariatePolynomial[] Halved(MultivariatePolynomial[] parts, Indeterminate t, long index)
    {
        parts = Array.ConvertAll(parts, part => MapPowers(part, t, power => power <= index ? power : -1));
        MultivariatePolynomial mirrored = new(Array.ConvertAll(
            parts[0].Terms, term => (term.Monomial, term.Monomial[t] % 2 == 0 ? term.Coefficient : -term.Coefficient)));
        return
        [
            .. (mirrored == parts[0] ? parts : PolynomialProducts.Multiply(mirrored, parts)).Select((part, number) =>
                MapPowers(part, t, power => power % 2 == (number == 0 ? 0 : index % 2) ? power / 2 : -1)),
        ];
    }

    /// <summary>The work still to come, as far as the denominator shows it. Each step shows the growth more closely.</summary>
    private static double Estimate(MultivariatePolynomial[] parts, Indeterminate t, long index)
    {
        int[] powers = [.. parts[0].Terms.Select(term => term.Monomial[t]).Where(power => power > 0 && power <= index)];
        if (powers.Length == 0)
        {
            return 0;
        }

        // Roots on the unit circle add up to a bit each, and make nothing grow. Each term divides by the constant one anew.
        SizeBound size = SizeBound.Of([MapPowers(parts[0], t, power => power <= index ? power : -1)]);
        double steps = (double)index / powers.Max();
        double bits = Math.Max(
            (size.Bits - powers.Max()) * steps, SizeBound.Of([parts[0].Coefficient(t, 0)]).Bits * index / powers.Min());
        if (bits > Rational.MostBits)
        {
            throw new LimitExceededException(
                Invariant($"That coefficient of the series would have numbers of more than {Rational.MostBits:N0} bits."));
        }

        double terms = size.Degrees.Where(axis => !axis.Key.Equals(t))
            .Aggregate((double)powers.Max(), (count, axis) => count * (1 + (axis.Value * steps)));
        double words = 1 + ((size.Bits + bits) / 62);
        return parts.Length * terms * (20_000 + (words * (2_000 + (4 * words))));
    }
}
