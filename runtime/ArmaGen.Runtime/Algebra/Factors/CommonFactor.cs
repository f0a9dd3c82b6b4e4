namespace ArmaGen.Algebra;

/// <summary>
/// Proposes the part of a greatest common divisor that involves one main variable. It finds a multiple of it by a factor free of
/// that variable, on a grid (Brown, "On Euclid's algorithm and the computation of polynomial greatest common divisors", 1971)
/// or by sparse remainders, and removes that factor.
/// </summary>
internal static class CommonFactor
{
    /// <summary>
    /// A likely common factor of nonzero polynomials with Gaussian integer coefficients; null if the seed is unlucky.
    /// </summary>
    /// <param name="polynomials">The polynomials.</param>
    /// <param name="degrees">The likely degrees of their gcd, not all zero.</param>
    /// <param name="seed">Decides the random choices.</param>
    /// <param name="failures">How many guesses were wrong. Each doubles the room for coefficients.</param>
    public static MultivariatePolynomial? Guess(MultivariatePolynomial[] polynomials, Monomial degrees, int seed, int failures)
    {
        // The gcd also divides every coefficient of the variables that it lacks, and those are smaller.
        MultivariatePolynomial[] parts =
        [
            .. polynomials.SelectMany(polynomial => polynomial.Collect(variable => degrees[variable] == 0))
                .Select(part => part.Coefficient).OrderBy(part => part.TermCount),
        ];
        (Indeterminate main, int degree) = degrees.Powers.OrderByDescending(power => power.Exponent).First();
        MultivariatePolynomial? multiple = Array.Find(parts, part => part.Degree(main) == degree) ?? OfPair(
            parts[0],
            MultivariatePolynomial.Sum(parts.Skip(1).SelectMany((part, index) =>
                part.Times(default, 1 + (long)(RandomPoint.Draw(seed, index) % 1000)).Terms)),
            Monomial.Of(main, degree),
            seed,
            failures);
        return multiple is { IsZero: false } ? PrimitivePart(multiple, main) : null;
    }

    private static MultivariatePolynomial? OfPair(
        MultivariatePolynomial first, MultivariatePolynomial second, Monomial expected, int seed, int failures)
    {
        (Indeterminate main, int degree) = expected.Powers[0];
        MultivariatePolynomial[] left = Coefficients(first, main), right = Coefficients(second, main);
        SizeBound size = SizeBound.Of(left);

        // The result is the monic gcd times the first's leading coefficient. Like any factor, it is seldom larger than the first.
        GridProblem problem = new(
            [.. left, .. right],
            degree + 1,
            size with { Bits = (size.Bits + 16) * Math.Pow(2, failures) },
            (2.0 * left.Length * right.Length) + (300.0 * left.Length),
            field => (inputs, outputs) =>
            {
                ulong leading = inputs[left.Length - 1];
                Span<ulong> gcd = GcdDegrees.Gcd(field, inputs.Slice(0, left.Length), inputs.Slice(left.Length));
                if (leading == 0 || gcd.Length != degree + 1)
                {
                    return false;
                }

                gcd.CopyTo(outputs);
                field.ScaleRow(outputs, field.Multiply(leading, field.Invert(gcd[degree])));
                return true;
            });
        return MethodChoice.Choose(
            InverseMethod.Automatic,
            [first],
            problem,
            () => problem.TrySolve(seed) is { } found
                ? Join(found.Select((part, power) => (Monomial.Of(main, power), part)))
                : null,
            () => LastRemainder(first, second, main));
    }

    /// <summary>The last nonzero polynomial of the primitive remainder sequence.</summary>
    private static MultivariatePolynomial LastRemainder(
        MultivariatePolynomial left, MultivariatePolynomial right, Indeterminate main)
    {
        while (!right.IsZero)
        {
            right = PrimitivePart(right, main);
            int degree = right.Degree(main);
            MultivariatePolynomial leading = right.Coefficient(main, degree);
            for (int top; (top = left.Degree(main)) >= degree;)
            {
                left = (leading * left) - (left.Coefficient(main, top) * right).Times(Monomial.Of(main, top - degree), 1);
            }

            (left, right) = (right, left);
        }

        return left;
    }

    private static MultivariatePolynomial PrimitivePart(MultivariatePolynomial polynomial, Indeterminate main)
    {
        (Monomial Monomial, MultivariatePolynomial Coefficient)[] parts = [.. polynomial.Collect(main.Equals)];
        return Join(
            LowestTerms.Of([.. parts.Select(part => part.Coefficient)]).Select((part, index) => (parts[index].Monomial, part)));
    }

    private static MultivariatePolynomial[] Coefficients(MultivariatePolynomial polynomial, Indeterminate main)
    {
        MultivariatePolynomial[] ascending = [.. Enumerable.Repeat(MultivariatePolynomial.Zero, polynomial.Degree(main) + 1)];
        foreach ((Monomial power, MultivariatePolynomial coefficient) in polynomial.Collect(main.Equals))
        {
            ascending[power[main]] = coefficient;
        }

        return ascending;
    }

    private static MultivariatePolynomial Join(IEnumerable<(Monomial Monomial, MultivariatePolynomial Coefficient)> parts) =>
        MultivariatePolynomial.Sum(parts.SelectMany(part => part.Coefficient.Times(part.Monomial, 1).Terms));
}
