#if NET
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Coordinates z with x = L z, for a unit lower triangular L, in which the state values of a feedback loop are uncorrelated.
/// </summary>
/// <remarks>
/// The past outputs of a slow filter are nearly equal, and a high power of A takes their small differences with large weights.
/// Rounding in those sums would cost far more than it does frame by frame. In these coordinates no power of the loop's A
/// magnifies. That takes the covariance over all of the loop's memory: one over a shorter time sees correlations that a settled
/// state lacks, and then x = L z itself cancels.
/// </remarks>
internal sealed class LoopBasis<T>
    where T : unmanaged
{
    /// <summary>Memory is followed for at most 2 to this power of frames.</summary>
    public const int MostLevels = 25;

    // A direction whose variance has cancelled to this share is noise, and is left alone.
    private const double LeastPivot = 1e-14;

    // The covariance is complete once twice the frames add no more than this share to any variance.
    private const double LeastGrowth = 0.1;

    private readonly LinearStep _step;
    private readonly int _size;
    private readonly DoubleDouble[] _room;
    private readonly double[] _factors;

    public LoopBasis(LinearStep step)
    {
        int largest = 0;
        for (int loop = 0; loop < step.Loops.Length; loop += 2)
        {
            largest = Math.Max(largest, step.Loops[loop + 1]);
        }

        (_step, _size) = (step, step.Size);
        (_room, _factors) = (new DoubleDouble[3 * largest * largest], new double[largest * largest]);
        Lower = new(_size, _size);
    }

    /// <summary>L without its diagonal.</summary>
    public SparseRows<T> Lower { get; }

    /// <summary>Chooses L for the state matrix.</summary>
    /// <param name="a">The state matrix.</param>
    /// <param name="everyLoop">Whether to include the loops that keep one value of each signal, which seldom need it.</param>
    public void Choose(WideMatrix a, bool everyLoop)
    {
        Array.Clear(Lower.Values);
        for (int loop = 0; loop < _step.Loops.Length; loop += 2)
        {
            (int first, int count) = (_step.Loops[loop], _step.Loops[loop + 1]);
            if (count > 1 && (everyLoop || _step.KeepsHistory(first, count)))
            {
                Factor(Covariance(a.Block(first, count)), first);
            }
        }

        Lower.FindRanges();
    }

    /// <summary>Replaces each column x by z.</summary>
    public void TransformRows(WideMatrix matrix)
    {
        for (int row = 0; row < _size && matrix.Columns > 0; row++)
        {
            for (int column = Lower.First[row]; column < Lower.End[row]; column++)
            {
                WideMatrix.AddMultiple(matrix.Row(row), -Lower[row, column], matrix.Row(column));
            }
        }
    }

    /// <summary>Multiplies by L from the right, so that the matrix acts on z.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void TransformColumns(WideMatrix matrix)
    {
        for (int inner = 0; inner < _size; inner++)
        {
            for (int column = Lower.First[inner]; column < Lower.End[inner]; column++)
            {
                for (int row = 0; row < matrix.Rows; row++)
                {
                    WideMatrix.AddProduct(ref matrix[row, column], matrix[row, inner], Lower[inner, column]);
                }
            }
        }
    }

    // What white noise on every value leaves: W = Σ Aᵏ Aᵏᵀ. Each round doubles the frames, by W += Aᵏ W Aᵏᵀ (Smith, 1968).
    [MethodImpl(HotLoop.Optimized)]
    private WideMatrix Covariance(WideMatrix loop)
    {
        int count = loop.Rows;
        WideMatrix sum = WideMatrix.Square(_room, count, 0), power = WideMatrix.Square(_room, count, 1);
        WideMatrix product = WideMatrix.Square(_room, count, 2);
        power.CopyFrom(loop);
        for (int row = 0; row < count; row++)
        {
            sum.Row(row).Clear();
            sum[row, row] = 1;
        }

        for (int level = 0; level < MostLevels; level++)
        {
            bool grows = false;
            product.SetProduct(power, sum);
            for (int row = 0; row < count; row++)
            {
                double before = sum[row, row].High;
                for (int column = 0; column <= row; column++)
                {
                    sum[row, column] = sum[column, row] =
                        WideMatrix.AddDot(sum[row, column], product.Row(row), power.Row(column));
                }

                grows |= sum[row, row].High > (1 + LeastGrowth) * before;
            }

            if (!grows)
            {
                break;
            }

            product.SetProduct(power, power);
            WideMatrix.Swap(ref power, ref product);
        }

        return sum;
    }

    // L D Lᵀ, a row at a time, with L below the diagonal and D on it.
    [MethodImpl(HotLoop.Optimized)]
    private void Factor(WideMatrix covariance, int first)
    {
        (double[] f, int count) = (_factors, covariance.Rows);
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double whole = covariance[row, column].High, rest = whole;
                for (int inner = 0; inner < column; inner++)
                {
                    rest -= f[(row * count) + inner] * f[(column * count) + inner] * f[(inner * count) + inner];
                }

                if (column == row)
                {
                    f[(row * count) + row] = rest > LeastPivot * whole ? rest : 0;
                }
                else
                {
                    double pivot = f[(column * count) + column];
                    double factor = f[(row * count) + column] = pivot > 0 ? rest / pivot : 0;
                    Lower.Values[((first + row) * _size) + first + column] = SparseRows<T>.Round(factor);
                }
            }
        }
    }
}
#endif
