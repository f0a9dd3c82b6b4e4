using System.Runtime.CompilerServices;
using ArmaGen.Kernels;
using ArmaGen.Realization;
using static System.FormattableString;

namespace ArmaGen.Algebra;

public sealed partial class MatrixSequence
{
    /// <summary>A sequence over the fractions.</summary>
    /// <exception cref="ArgumentException">The terms differ in size.</exception>
    public MatrixSequence(IEnumerable<ConstantMatrix> terms)
        : this(Gather(RationalSequences.Instance, [.. Arguments.NotNull(terms)]))
    {
    }

    /// <summary>A sequence over GF(<paramref name="prime"/>). Negative numbers and fractions stand for their residues.</summary>
    /// <exception cref="ArgumentException">
    /// The modulus is not prime or divides a denominator, or the terms differ in size.
    /// </exception>
    public MatrixSequence(ulong prime, IEnumerable<ConstantMatrix> terms)
        : this(Gather(PrimeSequences.Of(prime), [.. Arguments.NotNull(terms)]))
    {
    }

    /// <summary>A sequence over GF(2ᵐ), each entry a whole number whose bits are an element.</summary>
    /// <exception cref="ArgumentException">An entry is no element of the field, or the terms differ in size.</exception>
    public MatrixSequence(BinaryField field, IEnumerable<ConstantMatrix> terms)
        : this(Gather(new BinarySequences(field), [.. Arguments.NotNull(terms)]))
    {
    }

    /// <summary>A sequence over the fractions from its entries: term after term, each row by row.</summary>
    /// <exception cref="ArgumentException">The entries do not fill whole terms.</exception>
    public MatrixSequence(ReadOnlySpan<Rational> entries, int rows = 1, int columns = 1)
        : this(RationalSequences.Instance.Create(Split(entries.ToArray(), rows, columns, entry => entry)))
    {
    }

    /// <summary>A sequence over GF(<paramref name="prime"/>) from its entries: term after term, each row by row.</summary>
    /// <exception cref="ArgumentException">The modulus is not prime, or the entries do not fill whole terms.</exception>
    public MatrixSequence(ulong prime, ReadOnlySpan<ulong> entries, int rows = 1, int columns = 1)
        : this(PrimeSequences.Of(prime).Create(Split(entries.ToArray(), rows, columns, entry => entry % prime)))
    {
    }

    /// <summary>A sequence over GF(2ᵐ) from its entries: term after term, each row by row.</summary>
    /// <exception cref="ArgumentException">An entry is no element of the field, or they do not fill whole terms.</exception>
    public MatrixSequence(BinaryField field, ReadOnlySpan<ulong> entries, int rows = 1, int columns = 1)
        : this(Import(new BinarySequences(field), Split(entries.ToArray(), rows, columns, entry => entry)))
    {
    }

    /// <summary>A sequence over the fractions, with a matrix or a number in each string.</summary>
    /// <exception cref="FormatException">A term does not parse.</exception>
    /// <exception cref="ArgumentException">The terms differ in size.</exception>
    public static MatrixSequence Parse(string[] terms) => new(Arguments.NotNull(terms).Select(ParseTerm));

    /// <summary>A sequence over GF(<paramref name="prime"/>), with a matrix or a number in each string.</summary>
    /// <exception cref="FormatException">A term does not parse.</exception>
    /// <exception cref="ArgumentException">
    /// The modulus is not prime or divides a denominator, or the terms differ in size.
    /// </exception>
    public static MatrixSequence Parse(ulong prime, string[] terms) =>
        PlainNumbers(Arguments.NotNull(terms)) is { } numbers ? new(prime, numbers) : new(prime, terms.Select(ParseTerm));

    /// <summary>A sequence over GF(2ᵐ), with a whole number or a matrix of them in each string.</summary>
    /// <exception cref="FormatException">A term does not parse.</exception>
    /// <exception cref="ArgumentException">An entry is no element of the field, or the terms differ in size.</exception>
    public static MatrixSequence Parse(BinaryField field, string[] terms) =>
        PlainNumbers(Arguments.NotNull(terms)) is { } numbers ? new(field, numbers) : new(field, terms.Select(ParseTerm));

    /// <summary>
    /// A sequence over the fractions, each entry read as its shortest decimal: 0.1 is 1/10. Rounding errors count as data, so
    /// measured or computed samples belong in <c>ArmaGen.Numerics.EigensystemRealization</c>.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite, or the entries do not fill whole terms.</exception>
    public static MatrixSequence FromDecimals(ReadOnlySpan<double> entries, int rows = 1, int columns = 1)
    {
        Series<double> terms = Split(entries.ToArray(), rows, columns, entry => entry);
        return new(RationalSequences.Instance.Create(terms.Count, rows, columns, (k, i, j) =>
            terms[k, i, j] is >= double.MinValue and <= double.MaxValue
                ? Rational.FromShortestDecimal(terms[k, i, j])
                : throw new ArgumentException(
                    Invariant($"Term {k} holds {terms[k, i, j]}, which is not a finite number."), nameof(entries))));
    }

    /// <summary>
    /// The terms if each is nothing but a few digits, bare or in brackets; otherwise null. A long stream of these would take
    /// longer to pass through the parser than to solve.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    private static ulong[]? PlainNumbers(string[] terms)
    {
        const int digitsThatFit = 19;
        ulong[] numbers = new ulong[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            ReadOnlySpan<char> digits = terms[index].AsSpan();
            digits = digits is ['[', .., ']'] ? digits.Slice(1, digits.Length - 2) : digits;
            if (digits.Length is 0 or > digitsThatFit)
            {
                return null;
            }

            foreach (char digit in digits)
            {
                if (digit is < '0' or > '9')
                {
                    return null;
                }

                numbers[index] = (10 * numbers[index]) + digit - '0';
            }
        }

        return numbers;
    }

    private static ConstantMatrix ParseTerm(string text, int index)
    {
        try
        {
            return ConstantMatrix.Parse(text ?? throw new ArgumentException(Invariant($"Term {index} is null.")));
        }
        catch (FormatException error)
        {
            throw new FormatException(Invariant($"Term {index}: {error.Message}"), error);
        }
    }

    private static Series<T> Split<T>(T[] entries, int rows, int columns, Func<T, T> value)
    {
        if (rows < 1 || columns < 1 || entries.Length % ((long)rows * columns) != 0)
        {
            throw new ArgumentException(
                Invariant($"{entries.Length} entries do not fill terms of size {rows}×{columns}."), nameof(entries));
        }

        return new(entries.Length / rows / columns, rows, columns, (k, i, j) => value(entries[(((k * rows) + i) * columns) + j]));
    }

    private static Sequence Import(BinarySequences over, Series<ulong> terms) =>
        over.Create(terms.Count, terms.Rows, terms.Columns, (k, i, j) => over.Export(terms[k, i, j]));

    /// <summary>The terms in the field. If they are to follow others, they are numbered and sized by those.</summary>
    private static Sequence Gather(SequenceField over, ConstantMatrix[] terms, Sequence? before = null)
    {
        int rows = before?.Rows ?? terms.FirstOrDefault()?.RowCount ?? 1;
        int columns = before?.Columns ?? terms.FirstOrDefault()?.ColumnCount ?? 1;
        int first = before?.Count ?? 0;
        for (int index = 0; index < terms.Length; index++)
        {
            string? fault = terms[index] switch
            {
                null => "is null.",
                { RowCount: 0 } or { ColumnCount: 0 } => "has no entries.",
                { } term when term.RowCount != rows || term.ColumnCount != columns => Invariant(
                    $"is {term.RowCount}×{term.ColumnCount}, but term 0 is {rows}×{columns}. All terms must have one size."),
                _ => null,
            };
            if (fault is not null)
            {
                throw new ArgumentException(Invariant($"Term {first + index} {fault}"), nameof(terms));
            }
        }

        return over.Create(terms.Length, rows, columns, (k, i, j) => terms[k].Values[i, j], first);
    }
}
