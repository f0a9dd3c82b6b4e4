using System.Collections;
using ArmaGen.Realization;
using static System.FormattableString;

namespace ArmaGen.Algebra;

/// <summary>
/// An immutable sequence Y₀, Y₁, … of numbers, vectors or matrices of one size, over the fractions, GF(p) or GF(2ᵐ).
/// Over a field of q elements, every entry here and in every result is one of the whole numbers 0 to q − 1.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "Sequence is the mathematical name.")]
public sealed partial class MatrixSequence : IReadOnlyList<ConstantMatrix>, IEquatable<MatrixSequence>
{
    internal MatrixSequence(Sequence terms) => Terms = terms;

    /// <summary>The number of terms, N.</summary>
    public int Count => Terms.Count;

    /// <summary>The rows of each term: the outputs of a realization.</summary>
    public int RowCount => Terms.Rows;

    /// <summary>The columns of each term: the inputs of a realization.</summary>
    public int ColumnCount => Terms.Columns;

    /// <summary>The prime of GF(p), which is 2 for GF(2ᵐ); null over the fractions.</summary>
    public ulong? Modulus => Terms.Field.Modulus;

    /// <summary>The field, if it was given as GF(2ᵐ); otherwise null.</summary>
    public BinaryField? BinaryField => (Terms.Field as BinarySequences)?.Field;

    internal Sequence Terms { get; }

    /// <summary>A term, counted from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such term.</exception>
    public ConstantMatrix this[int index] => (uint)index < Count
        ? new(new Matrix<Rational>(RowCount, ColumnCount, (i, j) => Terms[index, i, j]))
        : throw new ArgumentOutOfRangeException(nameof(index), Invariant($"A sequence of {Count} terms has no term {index}."));

    /// <summary>A smallest system with C·Aʲ·B = Yⱼ for every term. Y₀ is C·B, not a feedthrough.</summary>
    /// <exception cref="LimitExceededException">Over the fractions, the exact result is too large to hold.</exception>
    public MinimalRealization MinimalRealization() => new(Terms);

    /// <summary>The order of a minimal realization of the first term, of the first two, and so on.</summary>
    public IReadOnlyList<int> LinearComplexityProfile() => Terms.Profile();

    /// <summary>A shortest recurrence Σ Cᵢ·Yⱼ₋ᵢ = 0 with C₀ = I.</summary>
    public ShiftRegister LeftGenerator() => new(Terms, RegisterKind.Left);

    /// <summary>A recurrence Σ Cᵢ·Yⱼ₋ᵢ = 0 with C₀ = I, for j from <paramref name="length"/> on.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// None is that short, or the length is more than <see cref="Count"/>.
    /// </exception>
    public ShiftRegister LeftGenerator(int length) => new(Terms, RegisterKind.Left, length);

    /// <summary>A shortest recurrence Σ Yⱼ₋ᵢ·Cᵢ = 0 with C₀ = I.</summary>
    public ShiftRegister RightGenerator() => new(Terms, RegisterKind.Right);

    /// <summary>A recurrence Σ Yⱼ₋ᵢ·Cᵢ = 0 with C₀ = I, for j from <paramref name="length"/> on.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// None is that short, or the length is more than <see cref="Count"/>.
    /// </exception>
    public ShiftRegister RightGenerator(int length) => new(Terms, RegisterKind.Right, length);

    /// <summary>A shortest recurrence Σ cᵢ·Yⱼ₋ᵢ = 0 with c₀ = 1 that all entries share.</summary>
    public ShiftRegister ScalarGenerator() => new(Terms, RegisterKind.Scalar);

    /// <summary>A recurrence Σ cᵢ·Yⱼ₋ᵢ = 0 with c₀ = 1 that all entries share, for j from <paramref name="length"/> on.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// None is that short, or the length is more than <see cref="Count"/>.
    /// </exception>
    public ShiftRegister ScalarGenerator(int length) => new(Terms, RegisterKind.Scalar, length);

    /// <summary>This sequence and the <paramref name="count"/> terms that its one minimal realization goes on to.</summary>
    /// <exception cref="InvalidOperationException">
    /// The minimal realization is not unique, so the terms to come are open.
    /// </exception>
    public MatrixSequence Extend(int count)
    {
        Arguments.RequireCount(count, Count, Terms);
        return count == 0 || Terms.Indices.IsUnique
            ? new(Terms.Response(Count + count, []))
            : throw new InvalidOperationException(
                Invariant(
                    $"The next terms are open: {Count} are given, and a system of this shape takes {Terms.Indices.TermsNeeded}. ")
                + "Append more, or choose one continuation with MinimalRealization().Terms(count).");
    }

    /// <summary>The sequence with one more term. What has been worked out for this one is carried on, not repeated.</summary>
    /// <exception cref="ArgumentException">The term has another size, or an entry has no value in the field.</exception>
    public MatrixSequence Append(ConstantMatrix term) => Append([term]);

    /// <inheritdoc cref="Append(ConstantMatrix)"/>
    public MatrixSequence Append(Rational term) => Append(new ConstantMatrix(1, 1, [term]));

    /// <summary>The sequence with more terms. An empty sequence takes terms of any one size.</summary>
    /// <exception cref="ArgumentException">A term has another size, or an entry has no value in the field.</exception>
    public MatrixSequence Append(IEnumerable<ConstantMatrix> terms)
    {
        ConstantMatrix[] later = [.. Arguments.NotNull(terms)];
        return later.Length == 0 ? this
            : Count == 0 ? new(Gather(Terms.Field, later))
            : new(Terms.Append(Gather(Terms.Field, later, Terms)));
    }

    /// <summary>The first <paramref name="count"/> terms.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are not that many.</exception>
    public MatrixSequence Prefix(int count) => (uint)count <= Count
        ? new(Terms.Take(count))
        : throw new ArgumentOutOfRangeException(
            nameof(count), Invariant($"A sequence of {Count} terms has no prefix of {count}."));

    /// <summary>The sequence of the transposed terms, which swaps left and right, and rows and columns.</summary>
    public MatrixSequence Transpose() => new(Terms.Transpose);

    /// <inheritdoc/>
    public IEnumerator<ConstantMatrix> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether the fields and the terms are equal.</summary>
    public bool Equals(MatrixSequence? other) =>
        other is not null && Modulus == other.Modulus && Equals(BinaryField, other.BinaryField) && this.SequenceEqual(other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as MatrixSequence);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        this.Aggregate(Modulus.GetHashCode(), (hash, term) => unchecked((hash * 31) + term.GetHashCode()));

    /// <summary>One term a line. <c>Parse</c> reads the lines back.</summary>
    public override string ToString() => string.Join("\n", this);
}
