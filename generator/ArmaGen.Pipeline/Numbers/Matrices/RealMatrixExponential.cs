using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// The exponential of a matrix, by balancing, scaling, a Taylor polynomial and squaring. Each entry has its own error bound, and
/// the precision rises until the smallest are known too, as far as that is affordable.
/// </summary>
internal sealed class RealMatrixExponential
{
    private const int FirstBits = 416;
    private const int FirstBitsIfLarge = 320;
    private const int LargeSize = 72;
    private const int LastBits = FirstBits + 1330;
    private const int WantedBits = 220;
    private const int LargestEntryBits = 4096;
    private const long MostCostOfRefinedProduct = 50_000_000;

    // The Taylor polynomial sees a matrix whose norm is below two to the minus this.
    private const int NormBits = 5;

    private readonly int _size;
    private readonly int[] _scales;
    private readonly Matrix<Real> _balanced;
    private readonly bool[][] _reaches;
    private readonly int _squarings;

    private RealMatrixExponential(Matrix<Real> matrix)
    {
        _size = matrix.Rows;
        _scales = Balance(matrix);
        _balanced = new(_size, _size, (i, j) => matrix[i, j].Shift(_scales[j] - _scales[i]));
        _reaches = Reachability(matrix);
        Magnitude norm = Indices.Select(i => Magnitude.Sum(_balanced.Row(i).Select(entry => entry.Size + entry.Radius)))
            .Aggregate(Magnitude.Max);
        _squarings = Math.Max(norm.Exponent + 1 + NormBits, 0);
    }

    private IEnumerable<int> Indices => Enumerable.Range(0, _size);

    public static Matrix<Real> Of(Matrix<Real> matrix) => matrix.Entries.All(entry => entry.IsZero)
        ? default(RealField).Identity<RealField, Real>(matrix.Rows)
        : new RealMatrixExponential(matrix).Evaluate();

    /// <summary>
    /// Powers of two for a diagonal similarity that evens out rows and columns, so that fewer squarings are needed.
    /// </summary>
    private static int[] Balance(Matrix<Real> matrix)
    {
        int[] scales = new int[matrix.Rows];
        for (bool changed = true; changed;)
        {
            changed = false;
            WorkBudget.Charge(40L * matrix.Entries.Count);
            for (int i = 0; i < scales.Length; i++)
            {
                (Magnitude row, Magnitude column) = (Magnitude.One, Magnitude.One);
                foreach (int j in Enumerable.Range(0, scales.Length).Where(j => j != i))
                {
                    row += matrix[i, j].Size.Shift(scales[j] - scales[i]);
                    column += matrix[j, i].Size.Shift(scales[i] - scales[j]);
                }

                int step = (row.Exponent - column.Exponent) / 3;
                scales[i] += step;
                changed |= step != 0;
            }
        }

        return scales;
    }

    /// <summary>Which entries are nonzero in some positive power of the matrix (Warshall's algorithm).</summary>
    public static bool[][] Reachability(Matrix<Real> matrix)
    {
        bool[][] reaches =
            [.. Enumerable.Range(0, matrix.Rows).Select(i => matrix.Row(i).Select(entry => !entry.IsZero).ToArray())];
        for (int k = 0; k < reaches.Length; k++)
        {
            WorkBudget.Charge(matrix.Entries.Count);
            foreach (bool[] row in reaches.Where(row => row[k]))
            {
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] |= reaches[k][j];
                }
            }
        }

        return reaches;
    }

    private static bool IsKnown(FixedMatrix.Entry entry, int bits) =>
        !(Magnitude.Of(entry.Value, -bits) < entry.Error.Shift(WantedBits));

    private Matrix<Real> Evaluate()
    {
        long termsOfProduct = Indices.Sum(k => (long)_reaches[k].Count(reached => reached) * _reaches.Count(row => row[k]));
        for (int bits = _size > LargeSize ? FirstBitsIfLarge : FirstBits; ; bits = Math.Min(2 * bits, LastBits))
        {
            FixedMatrix result = Approximate(bits + _squarings);
            bool isLast = bits == LastBits || termsOfProduct * FixedMatrix.CostOfTerm(2 * bits) > MostCostOfRefinedProduct;
            if (isLast || result.Entries.All(entry => IsKnown(entry, result.FractionBits)))
            {
                return Unbalance(result);
            }
        }
    }

    private FixedMatrix Approximate(int bits)
    {
        Magnitude lastPlace = Magnitude.PowerOfTwo(-bits);
        FixedMatrix taylor = Taylor(FixedMatrix.Of(_balanced.Map(entry => entry.Shift(-_squarings)), bits));
        FixedMatrix result = new(_size, bits, (i, j) =>
            _reaches[i][j] ? taylor[i, j] with { Error = taylor[i, j].Error + lastPlace } : taylor[i, j]);
        for (int count = 0; count < _squarings; count++)
        {
            result = result.Times(result);
            if (result.Entries.Any(entry => entry.Value.BitLength() > bits + LargestEntryBits))
            {
                throw new LimitExceededException(
                    "The system grows by more than 1e1000 within one sample. Shorten the sample time.");
            }

            if (result.Entries.Any(entry => entry.Error.Exponent > 2 * LargestEntryBits))
            {
                throw Real.PrecisionLost();
            }
        }

        return result;
    }

    /// <summary>The series to within the last place, in about 2√degree products (Paterson and Stockmeyer, 1973).</summary>
    private FixedMatrix Taylor(FixedMatrix x)
    {
        int degree = 1;
        for (BigInteger factorial = 1; factorial.BitLength() + (NormBits * degree) < x.FractionBits + 2;)
        {
            factorial *= ++degree;
        }

        int stride = (int)Math.Ceiling(Math.Sqrt(degree));
        BigInteger one = BigInteger.One << x.FractionBits;
        List<FixedMatrix> powers = [new(_size, x.FractionBits, (i, j) => new(i == j ? one : 0, default)), x];
        while (powers.Count <= stride)
        {
            powers.Add(powers[^1].Times(x));
        }

        // Each round gives the sum of first! x^k / (first + k)! over all k.
        FixedMatrix? rest = null;
        for (int first = (degree - 1) / stride * stride; first >= 0; first -= stride)
        {
            List<(BigInteger, FixedMatrix)> terms = [(1, rest?.Times(powers[stride]) ?? powers[stride])];
            BigInteger weight = 1;
            for (int k = stride - 1; k >= 0; k--)
            {
                weight *= first + k + 1;
                terms.Add((weight, powers[k]));
            }

            rest = FixedMatrix.Combine(terms, weight);
        }

        return rest!;
    }

    private Matrix<Real> Unbalance(FixedMatrix result)
    {
        int bits = result.FractionBits;
        Magnitude largest = result.Entries.Select(entry => Magnitude.Of(entry.Value, -bits)).Aggregate(Magnitude.Max);
        Magnitude negligible = Magnitude.Max(largest, Magnitude.One).Shift(-Real.AgreementBits);
        return new(_size, _size, (i, j) =>
        {
            (FixedMatrix.Entry entry, int scale) = (result[i, j], _scales[i] - _scales[j]);
            Magnitude bound = result.Bound(i, j);
            return bound.Shift(scale) < RealFunctions.LeastExponential || (!IsKnown(entry, bits) && bound < negligible)
                ? Real.Zero
                : Real.Ball(entry.Value, scale - bits, entry.Error.Shift(scale));
        });
    }
}
