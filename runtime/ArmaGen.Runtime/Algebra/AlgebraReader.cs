using ArmaGen.Notation;

namespace ArmaGen.Algebra;

/// <summary>
/// Reads the notation exactly, for the public <c>Parse</c> methods. A name that means nothing else is a variable.
/// </summary>
internal sealed class AlgebraReader : Evaluator<RationalFunction>
{
    private const long Budget = 400_000_000;
    private const long BudgetForCharacter = 2_000;

    private readonly Dictionary<string, RationalFunction> _variables = [];
    private readonly bool _isNumeric;

    // The operation in hand, to say where a limit was passed.
    private SourceSpan _latest;

    private AlgebraReader(bool isNumeric) => _isNumeric = isNumeric;

    /// <summary>Reads a matrix, or a scalar as a 1×1 one, and makes a result of it.</summary>
    /// <param name="text">The text.</param>
    /// <param name="finish">Makes the result, or throws a <see cref="NotationException"/> at the span it is given.</param>
    /// <param name="isNumeric">Whether to refuse variables and the imaginary unit.</param>
    /// <exception cref="FormatException">The text does not parse, or is past a limit.</exception>
    public static T Read<T>(string text, Func<Matrix<RationalFunction>, SourceSpan, T> finish, bool isNumeric = false)
    {
        int length = text?.Length ?? throw new ArgumentNullException(nameof(text));
        AlgebraReader reader = new(isNumeric);
        using WorkBudget budget = WorkBudget.Enter(Budget + (BudgetForCharacter * length));
        try
        {
            Node node = Parser.ParseValue(
                text, new() { IsDefined = reader.IsDefined, MostCharacters = 1 << 26, MostDigits = 100_000 });

            // Only this thread counts its work, and every machine should accept the same texts.
            return InverseScope.Run(new() { MaxThreads = 1 }, _ => finish(reader.Evaluate(node), node.Span));
        }
        catch (NotationException error)
        {
            throw error.ToFormatException(text);
        }
        catch (LimitExceededException error) when (error.Budget is null || error.Budget == budget)
        {
            throw NotationException.Limit(reader._latest, $"{error.Message}").ToFormatException(text);
        }
    }

    public static RationalFunction OnlyEntry(Matrix<RationalFunction> value, SourceSpan span) => value.Entries.Count == 1
        ? value[0, 0]
        : throw NotationException.Size(span, $"A scalar is needed here, not a {value.Rows}×{value.Columns} matrix.");

    protected override RationalFunction FromRational(Rational value) => value;

    protected override Rational? AsRational(RationalFunction value) =>
        value.Numerator.IsConstant && value.Denominator.IsConstant && value.ToConstant() is { IsReal: true } constant
            ? constant.Real
            : null;

    protected override Matrix<RationalFunction> Name(NameNode name) => Scalar(Named(name.Name, name.Span));

    protected override RationalFunction Variable(PolynomialNode polynomial) =>
        _isNumeric ? base.Variable(polynomial) : Named(polynomial.Symbol, polynomial.Span);

    protected override long Bits(RationalFunction value) => value.Numerator.Terms.Concat(value.Denominator.Terms)
        .Sum(term => term.Coefficient.Real.BitLength + term.Coefficient.Imaginary.BitLength);

    protected override RationalFunction Negate(RationalFunction value) => -value;

    protected override RationalFunction Add(RationalFunction left, RationalFunction right, SourceSpan span) =>
        At(span, left) + right;

    protected override RationalFunction Multiply(RationalFunction left, RationalFunction right, SourceSpan span) =>
        At(span, left) * right;

    protected override RationalFunction Divide(RationalFunction left, RationalFunction right, SourceSpan span) =>
        right.IsZero ? throw NotationException.Syntax(span, $"This divisor is zero.") : At(span, left) / right;

    protected override RationalFunction Power(RationalFunction basis, RationalFunction exponent, SourceSpan span) =>
        AsRational(exponent) switch
        {
            not { IsInteger: true } =>
                throw NotationException.Syntax(span, $"An exact power needs a whole number as its exponent."),
            { Sign: < 0 } when basis.IsZero => throw NotationException.Syntax(span, $"Zero has no negative power."),
            { } whole => whole.Abs() <= Monomial.MaxExponent
                ? At(span, basis).Pow((int)whole.Numerator)
                : throw NotationException.Limit(span, $"The exponent is past the limit of {Monomial.MaxExponent:N0}."),
        };

    protected override RationalFunction Function(NameNode name, RationalFunction argument, SourceSpan span) => name.Name == "conj"
        ? Conjugate(argument)
        : throw NotationException.Syntax(
            span, $"'{name.Name}' has no exact value here. Write a fraction or a decimal; the only function is conj.");

    protected override RationalFunction Conjugate(RationalFunction value)
    {
        MultivariatePolynomial[] parts = Adjoints.Scaled([value.Numerator, value.Denominator], Adjoint.Conjugate);
        return parts[0] / parts[1];
    }

    protected override bool IsDefined(string name) => !_isNumeric;

    private RationalFunction At(SourceSpan span, RationalFunction operand)
    {
        _latest = span;
        WorkBudget.Charge(100);
        return operand;
    }

    private RationalFunction Named(string name, SourceSpan span) => name switch
    {
        _ when _isNumeric =>
            throw NotationException.Syntax(span, $"'{name}' is not a real, rational number, and only those can stand here."),
        _ when _variables.TryGetValue(name, out RationalFunction? known) => known,
        "i" or "j" => (MultivariatePolynomial)ComplexRational.ImaginaryOne,
        "I" => throw NotationException.Syntax(
            span, $"'I' could be the imaginary unit or a variable. Write i, or choose another name."),
        _ when Indeterminate.IsValidName(name) => _variables[name] = MultivariatePolynomial.Variable(name),
        _ => throw NotationException.Syntax(
            span, $"'{name}' has no exact value here. Write a fraction, a decimal or a variable in its place."),
    };
}
