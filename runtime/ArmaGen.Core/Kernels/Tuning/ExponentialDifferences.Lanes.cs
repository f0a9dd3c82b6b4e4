#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using Doubles = System.Numerics.Vector<double>;

namespace ArmaGen.Kernels;

// The same operations in the same order, with a channel in each lane.
public static partial class ExponentialDifferences
{
    /// <summary>
    /// <see cref="Compute(double, double, out double, out double)"/> of each lane, to the last bit. It takes two vectors, since
    /// one would mostly wait for its own results.
    /// </summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Compute(
        Doubles trace,
        Doubles determinant,
        out Doubles first,
        out Doubles second,
        Doubles otherTrace,
        Doubles otherDeterminant,
        out Doubles otherFirst,
        out Doubles otherSecond)
    {
        (Doubles t, Doubles d, Doubles u, Doubles e) = (trace, determinant, otherTrace, otherDeterminant);
        if (!Vector.LessThanAll(Vector.Abs(t) + Vector.Abs(d) + (Vector.Abs(u) + Vector.Abs(e)), new(1e30)))
        {
            (first, second) = LaneByLane(trace, determinant);
            (otherFirst, otherSecond) = LaneByLane(otherTrace, otherDeterminant);
            return;
        }

        Vector<long> halvings = Halve(ref t, ref d), otherHalvings = Halve(ref u, ref e);
        Doubles t2 = (t * t) - (2 * d), d2 = d * d, u2 = (u * u) - (2 * e), e2 = e * e;
        Clenshaw(t2, d2, u2, e2, C2, C4, C6, C8, C10, C12, C14, out var even, out var evenSlope, out var a, out var b);
        Clenshaw(t2, d2, u2, e2, C3, C5, C7, C9, C11, C13, C15, out var odd, out var oddSlope, out var f, out var g);
        Doubles beta = odd + (t * evenSlope) + ((t2 + d) * oddSlope), otherBeta = f + (u * b) + ((u2 + e) * g);
        Doubles sum = even - (d * (evenSlope + (t * oddSlope))) + (t * beta);
        Doubles otherSum = a - (e * (b + (u * g))) + (u * otherBeta);
        Doubles slope = Doubles.One - (d * beta) + (t * sum), otherSlope = Doubles.One - (e * otherBeta) + (u * otherSum);
        for (Vector<long> done = default; Vector.GreaterThanAny(halvings, done) || Vector.GreaterThanAny(otherHalvings, done);)
        {
            Double(Vector.GreaterThan(halvings, done), ref t, ref d, ref slope, ref sum);
            Double(Vector.GreaterThan(otherHalvings, done), ref u, ref e, ref otherSlope, ref otherSum);
            done += Vector<long>.One;
        }

        (first, second, otherFirst, otherSecond) = (slope, sum, otherSlope, otherSum);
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

    private static (Doubles First, Doubles Second) LaneByLane(Doubles trace, Doubles determinant)
    {
        (Doubles first, Doubles second) = (Doubles.Zero, Doubles.Zero);
        for (int lane = 0; lane < Doubles.Count; lane++)
        {
            Compute(trace[lane], determinant[lane], out double slope, out double sum);
            (first, second) = (first.WithElement(lane, slope), second.WithElement(lane, sum));
        }

        return (first, second);
    }

    // The number of halvings follows from the exponents, each rounded up.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Halve(ref Doubles trace, ref Doubles determinant)
    {
        Vector<long> fraction = new((1L << 52) - 1);
        Vector<long> ofTrace =
            Vector.ShiftRightLogical(Vector.AsVectorInt64(Vector.Abs(trace)) + fraction, 52) - new Vector<long>(1021);
        Vector<long> ofDeterminant =
            Vector.ShiftRightLogical(Vector.AsVectorInt64(Vector.Abs(determinant)) + fraction, 53) - new Vector<long>(509);

        // They are small, and more processors have a maximum of 32 bits.
        Vector<long> halvings = Vector.AsVectorInt64(
            Vector.Max(Vector.Max(Vector.AsVectorInt32(ofTrace), Vector.AsVectorInt32(ofDeterminant)), default));
        Doubles scale = Vector.AsVectorDouble(Vector.ShiftLeft(new Vector<long>(1023) - halvings, 52));
        (trace, determinant) = (scale * trace, scale * (scale * determinant));
        return halvings;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Double(Vector<long> lanes, ref Doubles trace, ref Doubles determinant, ref Doubles slope, ref Doubles sum)
    {
        Doubles diagonal = Doubles.One - (sum * determinant), old = slope;
        slope = Vector.ConditionalSelect(lanes, old * (diagonal + (0.5 * trace * old)), old);
        sum = Vector.ConditionalSelect(lanes, 0.25 * ((sum * (Doubles.One + diagonal)) + (old * old)), sum);
        (trace, determinant) = (trace + trace, 4 * determinant);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Clenshaw(
        Doubles t,
        Doubles d,
        Doubles u,
        Doubles e,
        double c0,
        double c1,
        double c2,
        double c3,
        double c4,
        double c5,
        double c6,
        out Doubles constant,
        out Doubles slope,
        out Doubles otherConstant,
        out Doubles otherSlope)
    {
        Doubles a5 = new Doubles(c5) + (t * c6), b5 = new Doubles(c5) + (u * c6);
        Doubles a4 = new Doubles(c4) - (d * c6) + (t * a5), b4 = new Doubles(c4) - (e * c6) + (u * b5);
        Doubles a3 = new Doubles(c3) - (d * a5) + (t * a4), b3 = new Doubles(c3) - (e * b5) + (u * b4);
        Doubles a2 = new Doubles(c2) - (d * a4) + (t * a3), b2 = new Doubles(c2) - (e * b4) + (u * b3);
        (constant, slope) = (new Doubles(c0) - (d * a2), new Doubles(c1) - (d * a3) + (t * a2));
        (otherConstant, otherSlope) = (new Doubles(c0) - (e * b2), new Doubles(c1) - (e * b3) + (u * b2));
    }
}
#endif
