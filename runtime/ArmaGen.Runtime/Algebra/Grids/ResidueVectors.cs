using System.Runtime.CompilerServices;
using ArmaGen.Kernels;

namespace ArmaGen.Algebra;

/// <summary>The inner loops of the formulas at grid points, for primes below 2⁶². Matrices are spans, row by row.</summary>
internal static class ResidueVectors
{
    /// <summary>The first <paramref name="count"/> powers of a value, from 1 on.</summary>
    public static ulong[] Powers(this in PrimeField field, ulong value, int count)
    {
        ulong[] powers = new ulong[count];
        for (int exponent = 0; exponent < count; exponent++)
        {
            powers[exponent] = exponent == 0 ? 1 : field.Multiply(powers[exponent - 1], value);
        }

        return powers;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static void MultiplyPointwise(this in PrimeField field, Span<ulong> target, ReadOnlySpan<ulong> factors)
    {
        for (int index = 0; index < factors.Length; index++)
        {
            target[index] = field.Multiply(target[index], factors[index]);
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    public static void ScaleRow(this in PrimeField field, Span<ulong> row, ulong factor)
    {
        (ulong prime, ulong quotient) = (field.Prime, field.ScaledQuotient(factor));
        foreach (ref ulong value in row)
        {
            value = Words.SubtractIfPossible(Words.MultiplyByFixed(value, factor, quotient, prime), prime);
        }
    }

    /// <summary>
    /// Takes <paramref name="factor"/> times <paramref name="source"/> from the start of <paramref name="target"/>.
    /// This one holds for primes up to 2⁶³.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void SubtractMultiple(this in PrimeField field, Span<ulong> target, ReadOnlySpan<ulong> source, ulong factor)
    {
        if (factor == 0)
        {
            return;
        }

        ulong prime = field.Prime, negated = prime - factor, quotient = field.ScaledQuotient(negated);
        target = target.Slice(0, source.Length);
        for (int index = 0; index < source.Length; index++)
        {
            ulong product = Words.MultiplyByFixed(source[index], negated, quotient, prime);
            target[index] = Words.SubtractIfPossible(target[index] + Words.SubtractIfPossible(product, prime), prime);
        }
    }

    /// <summary>
    /// The sum of the products of <paramref name="row"/> with every <paramref name="stride"/>th entry of a column.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    public static ulong Dot(this in PrimeField field, ReadOnlySpan<ulong> row, ReadOnlySpan<ulong> column, int stride)
    {
        ulong high = 0, low = 0;
        for (int k = 0, place = 0; k < row.Length; k++, place += stride)
        {
            ulong product = row[k] * column[place];
            low += product;
            high = Words.SubtractIfPossible(
                high + Words.MultiplyHigh(row[k], column[place]) + (low < product ? 1UL : 0), field.Prime);
        }

        return field.Residue(high, low);
    }

    public static double ProductCost(double rows, double inner, double columns) => rows * columns * (5 + (1.5 * inner));

    /// <summary>Multiplies a matrix of <paramref name="inner"/> columns by one of that many rows.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void MultiplyMatrices(
        this in PrimeField field, ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> product, int inner)
    {
        int columns = right.Length / inner;
        for (int start = 0, place = 0; start < left.Length; start += inner)
        {
            ReadOnlySpan<ulong> row = left.Slice(start, inner);
            for (int column = 0; column < columns; column++)
            {
                product[place++] = field.Dot(row, right.Slice(column), columns);
            }
        }
    }

    /// <summary>
    /// Brings a row with a nonzero entry in <paramref name="column"/> up to row <paramref name="top"/>. Gives 1 if it was there,
    /// −1 after an exchange, and 0 if there is none.
    /// </summary>
    public static int RaisePivot(Span<ulong> matrix, int width, int top, int column)
    {
        for (int start = top * width; start < matrix.Length; start += width)
        {
            if (matrix[start + column] != 0)
            {
                for (int j = column; j < width && start != top * width; j++)
                {
                    (matrix[start + j], matrix[(top * width) + j]) = (matrix[(top * width) + j], matrix[start + j]);
                }

                return start == top * width ? 1 : -1;
            }
        }

        return 0;
    }

    /// <summary>The values up to the last nonzero one.</summary>
    public static Span<ulong> Trimmed(Span<ulong> values)
    {
        int length = values.Length;
        while (length > 0 && values[length - 1] == 0)
        {
            length--;
        }

        return values.Slice(0, length);
    }
}
