using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// A square matrix of fixed-point numbers, each with its own error bound. Products cost a third of what they do in
/// <see cref="Real"/>, an entry may be lost in its error for a while, and an entry that no product reaches stays exactly zero.
/// </summary>
internal sealed class FixedMatrix
{
    private readonly Entry[] _entries;

    public FixedMatrix(int size, int fractionBits, Func<int, int, Entry> entry)
    {
        WorkBudget.Charge((long)size * size * fractionBits / 2);
        (Size, FractionBits) = (size, fractionBits);
        _entries = [.. Enumerable.Range(0, size * size).Select(index => entry(index / size, index % size))];
    }

    public int Size { get; }

    public int FractionBits { get; }

    public IReadOnlyList<Entry> Entries => _entries;

    public Entry this[int row, int column] => _entries[(row * Size) + column];

    /// <summary>The work of one multiplication and addition within a product.</summary>
    public static long CostOfTerm(int bits) => 100 + ((long)bits * bits / 1024);

    public static FixedMatrix Of(Matrix<Real> matrix, int fractionBits) => new(matrix.Rows, fractionBits, (i, j) =>
        matrix[i, j] is { IsZero: false } entry
            ? new(entry.ToFixed(fractionBits), entry.Radius + Magnitude.PowerOfTwo(-fractionBits))
            : default);

    /// <summary>The largest magnitude that an entry may have.</summary>
    public Magnitude Bound(int row, int column) => Magnitude.Of(this[row, column].Value, -FractionBits) + this[row, column].Error;

    public FixedMatrix Times(FixedMatrix right)
    {
        Magnitude[] leftSizes = [.. _entries.Select(entry => Magnitude.Of(entry.Value, -FractionBits))];
        Magnitude[] rightSizes = [.. right._entries.Select(entry => Magnitude.Of(entry.Value, -FractionBits) + entry.Error)];
        long cost = CostOfTerm(FractionBits + Math.Max(rightSizes.Aggregate(Magnitude.Max).Exponent, 0));
        return new(Size, FractionBits, (i, j) =>
        {
            (BigInteger sum, Magnitude error, int terms) = (0, Magnitude.Zero, 0);
            for (int x = i * Size, y = j; y < _entries.Length; x++, y += Size)
            {
                if (!rightSizes[y].IsZero && !_entries[x].IsZero)
                {
                    sum += _entries[x].Value * right._entries[y].Value;
                    error += (leftSizes[x] * right._entries[y].Error) + (_entries[x].Error * rightSizes[y]);
                    terms++;
                }
            }

            WorkBudget.Charge(Size + (terms * cost));
            return terms == 0 ? default : new(sum >> FractionBits, error + Magnitude.PowerOfTwo(-FractionBits));
        });
    }

    /// <summary>The sum of whole multiples of matrices, over a whole divisor.</summary>
    public static FixedMatrix Combine(IReadOnlyList<(BigInteger Weight, FixedMatrix Matrix)> terms, BigInteger divisor)
    {
        (int size, int bits) = (terms[0].Matrix.Size, terms[0].Matrix.FractionBits);
        Magnitude[] shares = [.. terms.Select(term => Magnitude.Of(term.Weight) / Magnitude.Of(divisor))];
        return new(size, bits, (i, j) =>
        {
            (BigInteger sum, Magnitude error) = (0, Magnitude.Zero);
            for (int index = 0; index < terms.Count; index++)
            {
                Entry entry = terms[index].Matrix[i, j];
                sum += terms[index].Weight * entry.Value;
                error += shares[index] * entry.Error;
            }

            return sum.IsZero && error.IsZero ? default : new(sum / divisor, error + Magnitude.PowerOfTwo(-bits));
        });
    }

    /// <summary>A number within <paramref name="Error"/> of <paramref name="Value"/> units in the last place.</summary>
    internal readonly record struct Entry(BigInteger Value, Magnitude Error)
    {
        public bool IsZero => Value.IsZero && Error.IsZero;
    }
}
