using ArmaGen.Algebra;

namespace ArmaGen.Realization;

/// <summary>
/// Q or a finite field, chosen at run time. Scalars pass in and out as fractions; those of GF(q) are 0 to q − 1.
/// </summary>
internal abstract class SequenceField
{
    /// <summary>The characteristic; null for Q.</summary>
    public abstract ulong? Modulus { get; }

    /// <summary>Terms from their entries, given by term, row and column. An error counts terms from the first number.</summary>
    /// <exception cref="ArgumentException">An entry has no value in this field.</exception>
    public abstract Sequence Create(int count, int rows, int columns, Func<int, int, int, Rational> entry, int firstNumber = 0);

    /// <summary>The values that the entries have in this field.</summary>
    /// <exception cref="ArgumentException">An entry has none.</exception>
    public abstract Matrix<Rational> Values(Matrix<Rational> matrix, string name);

    public abstract Matrix<Rational> Multiply(Matrix<Rational> left, Matrix<Rational> right);

    /// <summary>The rows that are independent of those above them.</summary>
    public abstract IReadOnlyList<int> IndependentRows(Matrix<Rational> matrix);

    /// <inheritdoc cref="Elimination.Solve"/>
    public abstract Matrix<Rational>? Solve(Matrix<Rational> a, Matrix<Rational> b);
}

/// <summary>A field with its own scalars, and its fastest way to a <see cref="Basis{T}"/>.</summary>
internal abstract class SequenceField<TField, T>(RowArithmetic<TField, T> arithmetic) : SequenceField
    where TField : struct, IField<T>
{
    public RowArithmetic<TField, T> Arithmetic { get; } = arithmetic;

    /// <summary>The basis of the terms, going on from that of a prefix where there is one.</summary>
    /// <param name="terms">All the terms.</param>
    /// <param name="earlier">The basis of a prefix, or null.</param>
    /// <param name="complete">Whether the spare rows are wanted even if the model is unique.</param>
    public abstract Basis<T> Solve(Series<T> terms, Basis<T>? earlier, bool complete);

    /// <inheritdoc cref="BerlekampMassey{TField, T}.Trace"/>
    public abstract List<int> Trace(Series<T> terms);

    public abstract Rational Export(T value);

    public Queue<T> Import(Rational[] parameters) => new(parameters.Select((value, index) =>
        TryImport(value, out T result) ? result : throw NoValue(value, FormattableString.Invariant($"Parameter {index}"))));

    public Sequence<TField, T> Create(Series<T> terms) => new(this, terms);

    public override Sequence Create(int count, int rows, int columns, Func<int, int, int, Rational> entry, int firstNumber = 0) =>
        Create(new(count, rows, columns, (k, i, j) => TryImport(entry(k, i, j), out T result)
            ? result
            : throw NoValue(entry(k, i, j), FormattableString.Invariant($"Term {firstNumber + k}"))));

    public override Matrix<Rational> Values(Matrix<Rational> matrix, string name) => Import(matrix, name).Map(Export);

    public override Matrix<Rational> Multiply(Matrix<Rational> left, Matrix<Rational> right) =>
        Arithmetic.Scalars.Multiply(Import(left), Import(right)).Map(Export);

    public override IReadOnlyList<int> IndependentRows(Matrix<Rational> matrix) =>
        Arithmetic.Scalars.Reduce(Import(matrix).Transpose()).PivotColumns;

    public override Matrix<Rational>? Solve(Matrix<Rational> a, Matrix<Rational> b) =>
        Arithmetic.Scalars.Solve(Import(a), Import(b))?.Map(Export);

    /// <summary>False if the number stands for no element, as where the modulus divides its denominator.</summary>
    protected abstract bool TryImport(Rational value, out T result);

    protected virtual ArgumentException NoValue(Rational value, string owner) => new(FormattableString.Invariant(
        $"{owner} holds {value}, whose denominator is zero modulo {Modulus}. Clear the denominators or choose another prime."));

    private Matrix<T> Import(Matrix<Rational> matrix, string name = "A matrix") =>
        matrix.Map(value => TryImport(value, out T result) ? result : throw NoValue(value, name));
}
