using System.Buffers;
using System.Runtime.CompilerServices;
using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Realization;

/// <summary>
/// Products of matrices of dense polynomials over any GF(p). A prime with the roots of unity is used as it is. For the others,
/// the product is taken over the integers, from its residues modulo one to three primes that have them.
/// </summary>
internal sealed class TransformProducts(PrimeField target)
{
    private const int BitsOfTransformPrime = 61;

    private readonly Dictionary<ulong, NumberTheoreticTransform> _transforms = [];

    /// <summary>
    /// The <paramref name="count"/> coefficients from <paramref name="first"/> on of each entry of the product.
    /// </summary>
    public Matrix<ulong[]> Multiply(Matrix<ulong[]> left, Matrix<ulong[]> right, int first, int count)
    {
        // The end of the product may wrap around onto the coefficients that nobody asked for.
        int leftLength = left.Entries.Max(entry => entry.Length), rightLength = right.Entries.Max(entry => entry.Length);
        int needed = Math.Max(Math.Max(first + count, leftLength + rightLength - 1 - first), Math.Max(leftLength, rightLength));
        int size = 2;
        while (size < needed)
        {
            size *= 2;
        }

        NumberTheoreticTransform[] transforms =
            [.. Moduli(size, (double)left.Columns * Math.Min(leftLength, rightLength)).Select(prime => Transform(prime, size))];
        Matrix<ulong[]>[] images = [.. transforms.Select(transform => Multiply(transform, size, left, right, first, count))];
        if (transforms[0].Field.Prime == target.Prime)
        {
            return images[0];
        }

        PrimeField[] fields = [.. transforms.Select(transform => transform.Field)];
        return new(left.Rows, right.Columns, (i, j) => Combine(fields, [.. images.Select(image => image[i, j])]));
    }

    private static Matrix<ulong[]> Multiply(
        NumberTheoreticTransform transform, int size, Matrix<ulong[]> left, Matrix<ulong[]> right, int first, int count)
    {
        Matrix<ulong[]> lefts = left.Map(entry => Values(transform, size, entry));
        Matrix<ulong[]> rights = right.Map(entry => Values(transform, size, entry));
        ulong[] sum = ArrayPool<ulong>.Shared.Rent(size);
        Matrix<ulong[]> product = new(left.Rows, right.Columns, (i, j) =>
        {
            Span<ulong> values = sum.AsSpan(0, size);
            values.Clear();
            if (left.Columns % 2 == 1)
            {
                AddProducts(transform.Field, values, lefts[i, 0], rights[0, j]);
            }

            for (int k = left.Columns % 2; k < left.Columns; k += 2)
            {
                AddProducts(transform.Field, values, lefts[i, k], rights[k, j], lefts[i, k + 1], rights[k + 1, j]);
            }

            transform.Inverse(values);
            return values.Slice(first, count).ToArray();
        });
        foreach (ulong[] rented in lefts.Entries.Concat(rights.Entries).Append(sum))
        {
            ArrayPool<ulong>.Shared.Return(rented);
        }

        return product;
    }

    [MethodImpl(HotLoop.Optimized)]
    private static ulong[] Values(NumberTheoreticTransform transform, int size, ulong[] coefficients)
    {
        ulong[] values = ArrayPool<ulong>.Shared.Rent(size);
        ulong limit = 4 * transform.Field.Prime;
        for (int index = 0; index < coefficients.Length; index++)
        {
            values[index] = coefficients[index] < limit ? coefficients[index] : coefficients[index] - limit;
        }

        values.AsSpan(coefficients.Length, size - coefficients.Length).Clear();
        transform.Forward(values.AsSpan(0, size));
        return values;
    }

    [MethodImpl(HotLoop.Optimized)]
    private static void AddProducts(PrimeField residues, Span<ulong> sums, ulong[] left, ulong[] right)
    {
        WorkBudget.Charge(3L * sums.Length);
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] = residues.Add(sums[index], residues.Multiply(left[index], right[index]));
        }
    }

    /// <summary>Adds a·b + c·d with one reduction, for which a prime below 2⁶² leaves room.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private static void AddProducts(PrimeField residues, Span<ulong> sums, ulong[] a, ulong[] b, ulong[] c, ulong[] d)
    {
        WorkBudget.Charge(4L * sums.Length);
        for (int index = 0; index < sums.Length; index++)
        {
            (ulong high, ulong low) = MultiplyAdd(a[index], b[index], MultiplyAdd(c[index], d[index], (0, sums[index])));
            sums[index] = residues.Residue(high, low);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong High, ulong Low) MultiplyAdd(ulong left, ulong right, (ulong High, ulong Low) sum)
    {
        ulong low = (left * right) + sum.Low;
        return (Words.MultiplyHigh(left, right) + sum.High + (low < sum.Low ? 1UL : 0), low);
    }

    /// <summary>
    /// Sets each value to <paramref name="factor"/>·(value − other), modulo a prime close to that of the others.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    private static void ScaleDifferences(PrimeField residues, ulong[] values, ulong[] others, ulong factor)
    {
        ulong prime = residues.Prime, quotient = residues.ScaledQuotient(factor);
        for (int index = 0; index < values.Length; index++)
        {
            ulong difference = values[index] + (2 * prime) - others[index];
            values[index] = Words.SubtractIfPossible(Words.MultiplyByFixed(difference, factor, quotient, prime), prime);
        }
    }

    private IEnumerable<ulong> Moduli(int size, double termsOfSum)
    {
        if (target.Prime < 1UL << 62 && (target.Prime - 1) % (ulong)size == 0)
        {
            return [target.Prime];
        }

        double bits = (2 * Math.Log(target.Prime, 2)) + Math.Log(Math.Max(1, termsOfSum), 2);
        return Enumerable.Range(0, (int)(bits / BitsOfTransformPrime) + 1).Select(Primes.ForTransforms);
    }

    private NumberTheoreticTransform Transform(ulong prime, int size) =>
        _transforms.TryGetValue(prime, out NumberTheoreticTransform? known) && known.MaximumLength >= size
            ? known
            : _transforms[prime] = new(known?.Field ?? new PrimeField(prime), size);

    /// <summary>Turns the residues into Garner's mixed-radix digits, and sums those modulo the target.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private ulong[] Combine(PrimeField[] fields, ulong[][] digits)
    {
        WorkBudget.Charge(8L * fields.Length * digits[0].Length);
        PrimeField residues = target;
        ulong[] radices = new ulong[fields.Length];
        for (int place = 0; place < fields.Length; place++)
        {
            radices[place] = 1;
            for (int lower = 0; lower < place; lower++)
            {
                ulong inverse = fields[place].Invert(fields[place].Residue(0, fields[lower].Prime));
                ScaleDifferences(fields[place], digits[place], digits[lower], inverse);
                radices[place] = residues.Multiply(radices[place], residues.Residue(0, fields[lower].Prime));
            }
        }

        // Three digits below 2⁶², each times a residue, leave the upper word below the target.
        ulong[] result = digits[0];
        for (int index = 0; index < result.Length; index++)
        {
            (ulong High, ulong Low) sum = (0, result[index]);
            for (int place = 1; place < digits.Length; place++)
            {
                sum = MultiplyAdd(digits[place][index], radices[place], sum);
            }

            result[index] = residues.Residue(sum.High, sum.Low);
        }

        return result;
    }
}
