namespace ArmaGen.Algebra;

public sealed partial class MultivariatePolynomial
{
    private const long BytesOfSummand = 256;
    private const long BytesOfTerm = 100;
    private const long MostBytesOfPower = 100_000_000;

    /// <summary>The negative.</summary>
    public static MultivariatePolynomial operator -(MultivariatePolynomial value) => value.Map(coefficient => -coefficient);

    /// <summary>The sum.</summary>
    public static MultivariatePolynomial operator +(MultivariatePolynomial left, MultivariatePolynomial right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        WorkBudget.Charge((50L + (30 * left.Terms[0].Monomial.Powers.Length)) * (left.TermCount + right.TermCount));
        List<(Monomial, ComplexRational)> sum = new(Math.Max(left.TermCount, right.TermCount));
        for (int i = 0, j = 0; i < left.TermCount || j < right.TermCount;)
        {
            int order =
                i == left.TermCount ? -1 : j == right.TermCount ? 1 : left.Terms[i].Monomial.CompareTo(right.Terms[j].Monomial);
            (Monomial monomial, ComplexRational coefficient) = order >= 0 ? left.Terms[i++] : right.Terms[j++];
            coefficient = order == 0 ? coefficient + right.Terms[j++].Coefficient : coefficient;
            if (!coefficient.IsZero)
            {
                sum.Add((monomial, coefficient));
            }
        }

        return new([.. sum]);
    }

    /// <summary>The difference.</summary>
    public static MultivariatePolynomial operator -(MultivariatePolynomial left, MultivariatePolynomial right) => left + -right;

    /// <summary>The product.</summary>
    public static MultivariatePolynomial operator *(MultivariatePolynomial left, MultivariatePolynomial right) =>
        left.IsZero || right.IsZero ? Zero
        : left.TermCount == 1 ? right.Times(left.Terms[0].Monomial, left.Leading)
        : right.TermCount == 1 ? left.Times(right.Terms[0].Monomial, right.Leading)
        : PolynomialProducts.Multiply(left, [right])[0];

    /// <summary>The quotient, in lowest terms.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static RationalFunction operator /(MultivariatePolynomial left, MultivariatePolynomial right) => new(left, right);

    /// <summary>The greatest common divisor, with a leading coefficient of 1. That of two zeros is zero.</summary>
    public static MultivariatePolynomial Gcd(MultivariatePolynomial left, MultivariatePolynomial right)
    {
        MultivariatePolynomial gcd = left.IsZero ? right : ExactDivision.Divide([left], LowestTerms.Of([left, right])[0])[0];
        return gcd.IsZero ? gcd : gcd.Times(default, 1 / gcd.Leading);
    }

    /// <summary>This polynomial to a power.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The exponent is negative.</exception>
    /// <exception cref="LimitExceededException">
    /// The result could take over 100 MB, or have a coefficient of over a million bits or a degree over 2²⁴.
    /// </exception>
    public MultivariatePolynomial Pow(int exponent)
    {
        if (exponent < 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(exponent), "A negative power is no polynomial. Use RationalFunction.Pow.");
        }

        if (Terms is [(Monomial monomial, { IsReal: true } coefficient)])
        {
            Monomial raised = monomial.Powers.Aggregate(
                default(Monomial), (product, power) => product * Monomial.Of(power.Variable, (long)power.Exponent * exponent));
            return Term(raised, coefficient.Real.Pow(exponent));
        }

        SizeBound size = SizeBound.Of(PolynomialLists.ClearDenominators([this], out _));
        if (exponent * size.Bits > Rational.MostBits)
        {
            throw new LimitExceededException("An exact power would have coefficients of more than 1,000,000 bits.");
        }

        // A term of the power is a choice of that many terms, and lies within the degrees.
        double choices =
            Enumerable.Range(1, Math.Max(TermCount - 1, 0)).Aggregate(1.0, (count, k) => count * (exponent + (double)k) / k);
        double monomials = size.Degrees.Values.Aggregate(1.0, (count, degree) => count * ((exponent * degree) + 1));
        if (exponent > 1 && Math.Min(choices, monomials) * ((exponent * size.Bits / 8) + BytesOfTerm) > MostBytesOfPower)
        {
            throw new LimitExceededException("An exact power could take more than 100 MB.");
        }

        MultivariatePolynomial root = exponent <= 1 ? One : Pow(exponent / 2);
        return exponent % 2 == 0 ? root * root : root * root * this;
    }

    /// <summary>The sum of terms in any order; a monomial may occur more than once.</summary>
    internal static MultivariatePolynomial Sum(IEnumerable<(Monomial Monomial, ComplexRational Coefficient)> terms)
    {
        Dictionary<Monomial, ComplexRational> sums = [];
        foreach ((Monomial monomial, ComplexRational coefficient) in terms)
        {
            bool isKnown = sums.TryGetValue(monomial, out ComplexRational sum);
            WorkBudget.Charge((isKnown ? 100 : 500) * (1 + (monomial.Powers.Length / 2)));
            sums[monomial] = sum + coefficient;
            if (!isKnown && sums.Count * BytesOfSummand > InverseScope.MaxBytes)
            {
                throw InverseScope.TooLarge(sums.Count * BytesOfSummand);
            }
        }

        (Monomial Monomial, ComplexRational)[] sorted =
            [.. sums.Where(sum => !sum.Value.IsZero).Select(sum => (sum.Key, sum.Value))];
        Array.Sort(sorted, (a, b) => b.Monomial.CompareTo(a.Monomial));
        return new(sorted);
    }

    /// <summary>The product with one nonzero term.</summary>
    internal MultivariatePolynomial Times(Monomial monomial, ComplexRational factor) =>
        !monomial.IsOne ? new(Array.ConvertAll(Terms, term => (term.Monomial * monomial, term.Coefficient * factor)))
        : factor == 1 ? this
        : factor == -1 ? -this
        : Map(coefficient => coefficient * factor);

    /// <summary>Changes each coefficient into another that is not zero.</summary>
    internal MultivariatePolynomial Map(Func<ComplexRational, ComplexRational> map)
    {
        WorkBudget.Charge(20L * TermCount);
        return new(Array.ConvertAll(Terms, term => (term.Monomial, map(term.Coefficient))));
    }
}
