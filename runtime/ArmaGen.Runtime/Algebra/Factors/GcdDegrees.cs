namespace ArmaGen.Algebra;

/// <summary>
/// Bounds the degrees of a greatest common divisor by Euclid's algorithm in one variable at a time, modulo a prime.
/// </summary>
internal static class GcdDegrees
{
    // Below this, plain remainders are faster than the half-gcd.
    private const int LeastHalvedLength = 4_000;

    /// <summary>
    /// Each variable to a power that the gcd of the nonzero polynomials does not exceed, and almost always reaches. Null where
    /// the seed is unlucky: the bound is a proof only if the first polynomial keeps its degrees at the random point.
    /// </summary>
    public static Monomial? UpperBound(MultivariatePolynomial[] polynomials, int seed)
    {
        // A few polynomials nearly always settle it, and the rest then need no look at all.
        const int few = 2;
        return polynomials.Length > few && Among([.. polynomials.Take(few)], seed) is { IsOne: true } none
            ? none
            : Among(polynomials, seed);
    }

    /// <summary>
    /// The gcd of two lists of ascending coefficients, which it overwrites, up to a factor and without leading zeros.
    /// </summary>
    public static Span<ulong> Gcd(PrimeField field, Span<ulong> left, Span<ulong> right)
    {
        left = ResidueVectors.Trimmed(left);
        right = ResidueVectors.Trimmed(right);
        if (Math.Min(left.Length, right.Length) >= LeastHalvedLength)
        {
            (ulong[] longer, ulong[] shorter) =
                new HalfGcd(field, Math.Max(left.Length, right.Length)).Shorten(
                    left.ToArray(), right.ToArray(), LeastHalvedLength);
            return Gcd(field, longer, shorter);
        }

        while (right.Length > 0)
        {
            Span<ulong> remainder = Remainder(field, left, right, []);
            left = right;
            right = remainder;
        }

        return left;
    }

    /// <summary>Divides in place. Minus the quotient goes into <paramref name="quotient"/>, unless that is empty.</summary>
    public static Span<ulong> Remainder(PrimeField field, Span<ulong> dividend, Span<ulong> divisor, Span<ulong> quotient)
    {
        ulong scale = field.Invert(divisor[divisor.Length - 1]);
        for (; dividend.Length >= divisor.Length; dividend = ResidueVectors.Trimmed(dividend))
        {
            WorkBudget.Charge(20 + divisor.Length);
            (int power, ulong factor) = (dividend.Length - divisor.Length, field.Multiply(dividend[dividend.Length - 1], scale));
            field.SubtractMultiple(dividend.Slice(power), divisor, factor);
            if (!quotient.IsEmpty)
            {
                quotient[power] = field.Negate(factor);
            }
        }

        return dividend;
    }

    private static Monomial? Among(MultivariatePolynomial[] polynomials, int seed)
    {
        RandomPoint point = new(seed, polynomials.HighestPowers());
        ulong[]?[] values = new ulong[polynomials.Length][];
        ulong[] Values(int index) => values[index] ??= point.TermValues(polynomials[index], point.ImaginaryUnit);
        InverseScope.For(2, 100.0 * polynomials.Take(2).TermCount(), index => Values(index));
        ulong[] Image(int index, Indeterminate variable)
        {
            ulong[] terms = Values(index);
            WorkBudget.Charge(polynomials[index].Degree(variable) + (10L * terms.Length));
            ulong[] image = new ulong[polynomials[index].Degree(variable) + 1];
            for (int term = 0; term < terms.Length; term++)
            {
                ref ulong sum = ref image[polynomials[index].Terms[term].Monomial[variable]];
                sum = point.Field.Add(sum, terms[term]);
            }

            return image;
        }

        Monomial bound = default;
        foreach ((Indeterminate variable, int degree) in polynomials[0].HighestPowers.Powers)
        {
            Span<ulong> gcd = ResidueVectors.Trimmed(Image(0, variable));
            if (gcd.Length != degree + 1)
            {
                return null;
            }

            for (int index = 1; index < polynomials.Length && gcd.Length > 1; index++)
            {
                gcd = Gcd(point.Field, Image(index, variable), gcd);
            }

            bound *= Monomial.Of(variable, gcd.Length - 1);
        }

        return bound;
    }
}
