using ArmaGen.Algebra;
using ArmaGen.Inversion;

namespace ArmaGen.NormalForms;

/// <summary>
/// The diagonal of the Smith form without its multipliers, which are far larger. The product of the first k factors is the
/// greatest common divisor of all minors of order k, and fraction-free elimination gives some of those minors at each step.
/// </summary>
internal static class InvariantFactors
{
    /// <summary>The monic factors of a matrix in one variable, each dividing the next.</summary>
    /// <exception cref="LimitExceededException">They could take too much work.</exception>
    public static MultivariatePolynomial[] Of(PolynomialMatrix matrix)
    {
        (int rows, int columns) = (matrix.RowCount, matrix.ColumnCount);
        PolynomialMatrix whole = new(matrix.Values.ClearRowDenominators(out _));
        SizeBound minors = SizeBound.OfMinors(whole.Values, Math.Min(rows, columns));
        double words = 1 + (minors.Bits / 62), entries = (double)rows * columns * Math.Min(rows, columns);
        return WorkLimit.Run(
            $"The invariant factors of this {matrix.Size} matrix",
            entries * minors.Monomials * (3000 + (words * ((40 * words) + minors.Monomials))),
            () => Enumerable.Range(0, int.MaxValue)
                .Select(mixture => Try(mixture == 0 ? whole : Mixed(whole, mixture)))
                .First(factors => factors is not null)!);
    }

    public static bool Divides(MultivariatePolynomial divisor, MultivariatePolynomial dividend) =>
        divisor.IsConstant || (dividend / divisor).Denominator.IsConstant;

    // Small weights would often fail, and large ones cost little here.
    private static PolynomialMatrix Mixed(PolynomialMatrix matrix, int mixture) =>
        Mixtures.Square((2 * mixture) + 8, matrix.RowCount) * matrix * Mixtures.Square((2 * mixture) + 9, matrix.ColumnCount);

    /// <summary>
    /// The minors at hand have the divisor of all at every root where each earlier pivot vanished no more than the minors beside
    /// it. Only the roots of the last divisor matter. Null if a pivot fails at one of those.
    /// </summary>
    private static MultivariatePolynomial[]? Try(PolynomialMatrix matrix)
    {
        List<MultivariatePolynomial> divisors = [MultivariatePolynomial.One], excesses = [];
        foreach ((Matrix<MultivariatePolynomial> minors, MultivariatePolynomial pivot) in Bareiss.Steps(matrix.Values))
        {
            MultivariatePolynomial excess = LowestTerms.Of([pivot, .. minors.Entries])[0];
            MultivariatePolynomial divisor = ExactDivision.Divide([pivot], excess)[0].Monic();
            if (!Divides(divisors[^1], divisor))
            {
                return null;
            }

            divisors.Add(divisor);
            excesses.Add(excess);
        }

        return excesses.Take(excesses.Count - 1).All(excess => MultivariatePolynomial.Gcd(excess, divisors[^1]).IsConstant)
            ? [.. divisors.Zip(divisors.Skip(1), (lower, higher) => ExactDivision.Divide([higher], lower)[0])]
            : null;
    }
}
