using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Takes a declaration's values to the runtime's rational matrices and back. Each parameter, irrational number, tunable delay and
/// dead time becomes a variable. Those may depend on each other, but an identity between rational matrices still holds for their
/// values wherever no denominator vanishes.
/// </summary>
/// <param name="isContinuous">Whether the system's variable is s.</param>
/// <param name="expandsSums">
/// Whether a sum of parameters is multiplied out. That shows more dependence, but (1 − p)⁴ then loses its digits near p = 1.
/// </param>
internal sealed class Symbols(bool isContinuous, bool expandsSums)
{
    private const int DeepestExpansion = 64;

    private static readonly Indeterminate s_variable = new("z");

    private readonly Dictionary<Indeterminate, (Coefficient Value, bool IsDeadTime)> _meanings = [];
    private readonly Dictionary<ExpressionNode, RationalFunction> _nodes = [];

    /// <summary>The matrix, which must hold no signal.</summary>
    public RationalMatrix Of(Matrix<Quantity> matrix) => new(
        matrix.Rows,
        matrix.Columns,
        matrix.Entries.Select(entry => entry.Parts.Select(Of).Aggregate((RationalFunction)0, (sum, part) => sum + part))
            .ToArray());

    /// <summary>
    /// The matrix that runs backward in time, transposed: z goes to 1/z, s to −s, and each delay to its inverse.
    /// </summary>
    public RationalMatrix Adjoint(RationalMatrix matrix)
    {
        bool IsDelay(Indeterminate variable) =>
            _meanings.TryGetValue(variable, out var meaning) ? meaning.IsDeadTime || meaning.Value.HasDelay : !isContinuous;

        MultivariatePolynomial[] parts = [matrix.Denominator, .. matrix.Numerator.Transpose().Entries];
        Monomial highest = parts.HighestPowers().Where(IsDelay);
        return new(matrix.ColumnCount, matrix.RowCount, Array.ConvertAll(parts, part => MultivariatePolynomial.Sum(
            from term in part.Terms
            let delays = term.Monomial.Where(IsDelay)
            let sign = isContinuous && term.Monomial[s_variable] % 2 == 1 ? -1 : 1
            select (term.Monomial / delays * (highest / delays), sign * term.Coefficient.Conjugate()))));
    }

    /// <summary>The two sides of each entry; null if the values make the denominator vanish.</summary>
    public Matrix<(Quantity Numerator, Quantity Denominator)>? ValuesOf(RationalMatrix matrix) =>
        ValueOf(matrix.Denominator).Parts is []
            ? null
            : new(matrix.RowCount, matrix.ColumnCount, (i, j) => ValueOf(matrix[i, j]));

    /// <summary>The small fraction that one irrational number is of another, if there is one.</summary>
    private static Rational? Ratio(Coefficient value, Coefficient unit)
    {
        const double largestPart = 1e7;
        double ratio = (value / unit).ToDouble(), rest = ratio;
        for ((double p, double q, double pBefore, double qBefore) = (1, 0, 0, 1); ; rest = 1 / (rest - Math.Floor(rest)))
        {
            (p, q, pBefore, qBefore) = ((Math.Floor(rest) * p) + pBefore, (Math.Floor(rest) * q) + qBefore, p, q);
            if (!(Math.Abs(p) + q < largestPart))
            {
                return null;
            }

            if (p != 0 && Math.Abs((p / q) - ratio) <= 1e-15 * Math.Abs(ratio))
            {
                Rational found = new((long)p, (long)q);
                return (value - (found * unit)).IsZero ? found : null;
            }
        }
    }

    private RationalFunction Of(Fraction fraction)
    {
        RationalFunction value = Of(ComplexPolynomials.Monomial(fraction.Gain, fraction.Power - fraction.DivisorPower));
        value = fraction.Numerators.Aggregate(value, (product, factor) => product * Of(factor));
        value = fraction.Denominators.Aggregate(value, (quotient, factor) => quotient / Of(factor));
        return fraction.DeadTime.IsZero ? value : value * Variable(fraction.DeadTime, isDeadTime: true);
    }

    private RationalFunction Of(Laurent<ComplexCoefficient> polynomial)
    {
        RationalFunction unit = (MultivariatePolynomial)ComplexRational.ImaginaryOne;
        RationalMatrix row = new(1, polynomial.Terms.Count, polynomial.Terms.Select(term =>
            term.Coefficient.IsReal ? Of(term.Coefficient.Re) : Of(term.Coefficient.Re) + (unit * Of(term.Coefficient.Im)))
            .ToArray());
        int shift = Math.Max(0, -polynomial.Valuation);
        return MultivariatePolynomial.Sum(polynomial.Terms.SelectMany((term, index) =>
                row.Numerator[0, index].Times(Monomial.Of(s_variable, term.Power + shift), 1).Terms))
            / row.Denominator.Times(Monomial.Of(s_variable, shift), 1);
    }

    private RationalFunction Of(Coefficient value, int depth = 0)
    {
        RationalFunction factor = value.Factor.Exact is { } exact ? exact : Irrational(value.Factor);
        if (value.Node is not { } node)
        {
            return factor;
        }

        if (!_nodes.TryGetValue(node, out RationalFunction? known))
        {
            // The adjoint must see each delay by itself.
            RationalFunction Operand(int index) => Of(node.Operands[index], depth + 1);
            _nodes[node] = known = (depth < DeepestExpansion ? node.Operation : Operation.Parameter) switch
            {
                Operation.Multiply => Operand(0) * Operand(1),
                Operation.Reciprocal => 1 / Operand(0),
                Operation.Add when expandsSums || node.HasDelay => Operand(0) + Operand(1),
                _ when node.HasDelay && node.Operation != Operation.Delay =>
                    throw new LimitExceededException("Tunable delays are nested too deeply."),
                _ => Variable(Coefficient.Of(node)),
            };
        }

        return factor * known;
    }

    private RationalFunction Irrational(Coefficient value)
    {
        foreach (Coefficient unit in _meanings.Values.Where(known => known is (_, false)).Select(known => known.Value))
        {
            if (unit.IsConstant && Ratio(value, unit) is { } ratio)
            {
                return ratio * Variable(unit);
            }
        }

        return Variable(value);
    }

    private MultivariatePolynomial Variable(Coefficient value, bool isDeadTime = false)
    {
        WorkBudget.Charge(50L * _meanings.Count);
        Indeterminate variable = _meanings.FirstOrDefault(known => known.Value.Equals((value, isDeadTime))).Key
            ?? new(FormattableString.Invariant($"a{_meanings.Count}"));
        _meanings[variable] = (value, isDeadTime);
        return MultivariatePolynomial.Term(Monomial.Of(variable, 1), 1);
    }

    private (Quantity, Quantity) ValueOf(RationalFunction entry)
    {
        ComplexRational scale = 1 / entry.Denominator.Leading;
        (Quantity above, Quantity below) =
            (ValueOf(entry.Numerator.Times(default, scale)), ValueOf(entry.Denominator.Times(default, scale)));
        if (_meanings.Count == 0 || above.Parts is not [var top] || below.Parts is not [var bottom])
        {
            return (above, below);
        }

        // The values may share a factor that the variables did not.
        Laurent<ComplexCoefficient>[] sides = [top.Numerator.Shift(-top.Power), bottom.Numerator.Shift(-bottom.Power)];
        sides = CommonDenominator.Cancel(sides[0], sides[1]) ?? sides;
        Quantity Side(int index, Fraction was) => Quantity.Of(
            Fraction.Of(sides[index].Shift(was.Power - Math.Min(top.Power, bottom.Power))) with { DeadTime = was.DeadTime });
        return (Side(0, top), Side(1, bottom));
    }

    private Quantity ValueOf(MultivariatePolynomial polynomial) => Quantity.Sum(
        from part in polynomial.Collect(variable => _meanings.TryGetValue(variable, out var meaning) && meaning.IsDeadTime)
        let value = ComplexPolynomials.Sum(part.Coefficient.Terms.Select(term => (term.Monomial[s_variable], ValueOf(term))))
        where !value.IsZero
        select Fraction.Of(value) with
        {
            DeadTime = part.Monomial.Powers.Aggregate(
                Coefficient.Zero, (sum, power) => sum + (power.Exponent * _meanings[power.Variable].Value)),
        },
        SignalSum.Zero);

    private ComplexCoefficient ValueOf((Monomial Monomial, ComplexRational Coefficient) term) =>
        term.Monomial.Where(_meanings.ContainsKey).Powers.Aggregate(
            new ComplexCoefficient(term.Coefficient.Real, term.Coefficient.Imaginary),
            (product, power) => product * _meanings[power.Variable].Value.Pow(power.Exponent));
}
