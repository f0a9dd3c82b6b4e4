#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using Doubles = System.Numerics.Vector<double>;

namespace ArmaGen.Kernels;

// The same operations in the same order, with a channel in each lane.
public static partial class ExponentialDifferences
{
    /// <summary><see cref="Compute(double, double, out double, out double)"/> of each lane, to the last bit.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Compute(Doubles trace, Doubles determinant, out Doubles first, out Doubles second)
    {
        if (!Vector.LessThanOrEqualAll(Vector.Abs(trace) + Vector.Abs(determinant), new(1e30)))
        {
            (first, second) = (Doubles.Zero, Doubles.Zero);
            for (int lane = 0; lane < Doubles.Count; lane++)
            {
                Compute(trace[lane], determinant[lane], out double slopeOfLane, out double sumOfLane);
                (first, second) = (first.WithElement(lane, slopeOfLane), second.WithElement(lane, sumOfLane));
            }

            return;
        }

        // The halvings follow from the exponents: the least h with 4ʰ at least 16 times trace² and |determinant|.
        Vector<long> ofTrace = Vector.ShiftRightLogical(Vector.AsVectorInt64(Vector.Abs(trace)) + new Vector<long>((1L << 52) - 1), 52);
        Vector<long> ofDeterminant =
            Vector.ShiftRightLogical(Vector.AsVectorInt64(Vector.Abs(determinant)) + new Vector<long>((1L << 52) - 1), 52);
        Vector<long> halvings = Vector.Max(
            Vector.Max(ofTrace - new Vector<long>(1021), Vector.ShiftRightLogical(ofDeterminant, 1) - new Vector<long>(509)),
            Vector<long>.Zero);
        Doubles scale = Vector.AsVectorDouble(Vector.ShiftLeft(new Vector<long>(1023) - halvings, 52));
        (trace, determinant) = (scale * trace, scale * (scale * determinant));

        Doubles squareTrace = (trace * trace) - (2 * determinant), squareDeterminant = determinant * determinant;
        Doubles even = Clenshaw(squareTrace, squareDeterminant, C2, C4, C6, C8, C10, C12, C14, out Doubles evenSlope);
        Doubles odd = Clenshaw(squareTrace, squareDeterminant, C3, C5, C7, C9, C11, C13, C15, out Doubles oddSlope);
        Doubles alpha = even - (determinant * (evenSlope + (trace * oddSlope)));
        Doubles beta = odd + (trace * evenSlope) + ((squareTrace + determinant) * oddSlope);
        Doubles sum = alpha + (trace * beta);
        Doubles slope = Doubles.One - (determinant * beta) + (trace * sum);
        for (; Vector.GreaterThanAny(halvings, Vector<long>.Zero); halvings -= Vector<long>.One)
        {
            Vector<long> doubles = Vector.GreaterThan(halvings, Vector<long>.Zero);
            Doubles diagonal = Doubles.One - (sum * determinant);
            (slope, sum) = (
                Vector.ConditionalSelect(doubles, slope * (diagonal + (0.5 * trace * slope)), slope),
                Vector.ConditionalSelect(doubles, 0.25 * ((sum * (Doubles.One + diagonal)) + (slope * slope)), sum));
            (trace, determinant) = (2 * trace, 4 * determinant);
        }

        (first, second) = (slope, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Doubles Series(Doubles x)
    {
        Doubles square = x * x, fourth = square * square;
        Doubles low = new Doubles(C2) + (x * C3) + (square * (new Doubles(C4) + (x * C5)));
        Doubles middle = new Doubles(C6) + (x * C7) + (square * (new Doubles(C8) + (x * C9)));
        Doubles high = new Doubles(C10) + (x * C11) + (square * C12);
        return Doubles.One + (x * (low + (fourth * (middle + (fourth * high)))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Clenshaw(
        Doubles trace, Doubles determinant, double c0, double c1, double c2, double c3, double c4, double c5, double c6, out Doubles slope)
    {
        Doubles b5 = new Doubles(c5) + (trace * c6);
        Doubles b4 = new Doubles(c4) - (determinant * c6) + (trace * b5);
        Doubles b3 = new Doubles(c3) - (determinant * b5) + (trace * b4);
        Doubles b2 = new Doubles(c2) - (determinant * b4) + (trace * b3);
        slope = new Doubles(c1) - (determinant * b3) + (trace * b2);
        return new Doubles(c0) - (determinant * b2);
    }
}
#endif
