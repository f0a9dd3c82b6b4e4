namespace ArmaGen.Algebra;

/// <summary>
/// A rational matrix as the sum of its coefficients times powers of one variable. Each is computed when it is asked for, in a
/// number of steps that grows with the logarithm of its power. It is immutable, and threads may share it.
/// </summary>
public sealed class LaurentSeries
{
    private readonly RationalMatrix _matrix;
    private readonly Indeterminate _variable;

    // The denominator and the numerators as power series in the variable or its reciprocal, each side from its constant term.
    private readonly MultivariatePolynomial[] _parts;

    internal LaurentSeries(RationalMatrix matrix, Indeterminate variable, ExpansionPoint about)
    {
        (_matrix, _variable, About) = (matrix, variable, about);
        int first = FirstPower(matrix.Numerator.Entries), firstBelow = FirstPower([matrix.Denominator]);
        LeadingPower = matrix.IsZero ? null : first - firstBelow;
        _parts =
            [FromPower(matrix.Denominator, firstBelow), .. matrix.Numerator.Entries.Select(entry => FromPower(entry, first))];
    }

    /// <summary>The variable whose powers the coefficients multiply.</summary>
    public string Variable => _variable.ToString();

    /// <summary>The point about which the matrix is expanded.</summary>
    public ExpansionPoint About { get; }

    /// <summary>
    /// The first power whose coefficient is not zero: the highest about ∞, the lowest about 0. Null for a zero matrix.
    /// </summary>
    public int? LeadingPower { get; }

    private int Direction => About == ExpansionPoint.Zero ? 1 : -1;

    /// <summary>
    /// The coefficient of that power. Without other variables, <see cref="RationalMatrix.ToConstant"/> gives its numbers.
    /// </summary>
    /// <exception cref="LimitExceededException">Its numbers would have over a million bits, or take too much work.</exception>
    public RationalMatrix this[int power] => Direction * ((long)power - LeadingPower) is >= 0 and long index
        ? new(_matrix.RowCount, _matrix.ColumnCount, SeriesCoefficient.Of(_parts, _variable, index))
        : RationalMatrix.Zeros(_matrix.RowCount, _matrix.ColumnCount);

    private int FirstPower(IEnumerable<MultivariatePolynomial> polynomials) => Direction * (
        polynomials.SelectMany(polynomial => polynomial.Terms).Min(term => (int?)Direction * term.Monomial[_variable]) ?? 0);

    private MultivariatePolynomial FromPower(MultivariatePolynomial polynomial, int first) =>
        SeriesCoefficient.MapPowers(polynomial, _variable, power => Direction * (power - first));
}
