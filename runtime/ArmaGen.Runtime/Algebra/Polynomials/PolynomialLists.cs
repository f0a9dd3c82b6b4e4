using System.Numerics;

namespace ArmaGen.Algebra;

/// <summary>What several polynomials, such as the entries of a matrix, have in common.</summary>
internal static class PolynomialLists
{
    public static long TermCount(this IEnumerable<MultivariatePolynomial> polynomials) =>
        polynomials.Sum(polynomial => (long)polynomial.TermCount);

    /// <summary>Each variable to the highest power in which it occurs.</summary>
    public static Monomial HighestPowers(this IEnumerable<MultivariatePolynomial> polynomials) =>
        polynomials.Aggregate(default(Monomial), (highest, polynomial) => Monomial.Lcm(highest, polynomial.HighestPowers));

    public static Indeterminate[] Variables(this IEnumerable<MultivariatePolynomial> polynomials) =>
        [.. HighestPowers(polynomials).Powers.Select(power => power.Variable)];

    public static string[] VariableNames(this IEnumerable<MultivariatePolynomial> polynomials) =>
        [.. Variables(polynomials).Select(variable => variable.ToString())];

    /// <summary>The share of the possible coefficients that are nonzero, each variable going up to its highest power.</summary>
    public static double Density(this IReadOnlyList<MultivariatePolynomial> polynomials) => polynomials.Count == 0
        ? 0
        : TermCount(polynomials) / HighestPowers(polynomials).Powers.Aggregate(
            (double)polynomials.Count, (places, power) => places * (power.Exponent + 1));

    /// <summary>
    /// The polynomials times the least <paramref name="factor"/> that makes every coefficient a Gaussian integer.
    /// </summary>
    public static MultivariatePolynomial[] ClearDenominators(
        this IReadOnlyList<MultivariatePolynomial> polynomials, out Rational factor)
    {
        Rational multiple = 1;
        foreach (MultivariatePolynomial polynomial in polynomials.Where(polynomial => !polynomial.IsKnownIntegral))
        {
            foreach (ref readonly var term in polynomial.Terms.AsSpan())
            {
                if (!term.Coefficient.IsInteger)
                {
                    multiple *= (multiple * term.Coefficient.Real).Denominator;
                    multiple *= (multiple * term.Coefficient.Imaginary).Denominator;
                }
            }
        }

        factor = multiple;
        return Scale(polynomials, multiple);
    }

    /// <summary>The matrix with each row times the least of the <paramref name="factors"/> that does so for that row.</summary>
    public static Matrix<MultivariatePolynomial> ClearRowDenominators(
        this Matrix<MultivariatePolynomial> matrix, out Rational[] factors)
    {
        factors = new Rational[matrix.Rows];
        List<MultivariatePolynomial> entries = [];
        for (int row = 0; row < matrix.Rows; row++)
        {
            entries.AddRange(matrix.Row(row).ClearDenominators(out factors[row]));
        }

        return entries.AsMatrix(matrix.Rows, matrix.Columns);
    }

    /// <summary>The greatest integer that divides all the coefficients, which must be Gaussian integers.</summary>
    public static BigInteger Content(this IEnumerable<MultivariatePolynomial> polynomials)
    {
        BigInteger content = 0;
        foreach ((_, ComplexRational coefficient) in polynomials.SelectMany(polynomial => polynomial.Terms))
        {
            WorkBudget.Charge(100 + coefficient.Real.BitLength);
            content = BigInteger.GreatestCommonDivisor(content, coefficient.Real.Numerator);
            content = BigInteger.GreatestCommonDivisor(content, coefficient.Imaginary.Numerator);
            if (content.IsOne)
            {
                break;
            }
        }

        return content;
    }

    public static MultivariatePolynomial[] Scale(this IReadOnlyList<MultivariatePolynomial> polynomials, ComplexRational factor)
    {
        MultivariatePolynomial[] scaled = [.. polynomials];
        if (factor != 1)
        {
            InverseScope.For(
                scaled.Length, 50.0 * TermCount(scaled), index => scaled[index] = scaled[index].Times(default, factor));
        }

        return scaled;
    }

    /// <summary>The entries from <paramref name="start"/> on, row by row, as a matrix.</summary>
    public static Matrix<MultivariatePolynomial> AsMatrix(
        this IReadOnlyList<MultivariatePolynomial> entries, int rows, int columns, int start = 0) =>
        new(rows, columns, (i, j) => entries[start + (i * columns) + j]);
}
