#if NET
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArmaGen.Kernels;

/// <summary>
/// The functions of tuning with a channel in each lane. Each lane gets the very bits that plain numbers get, so a channel's
/// weights do not depend on how it was tuned.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class LaneMath
{
    /// <summary><see cref="Math.Exp"/> of each lane.</summary>
    public static Vector<double> Exp(Vector<double> x) => Each(x, x, &Exp);

    /// <summary><see cref="Math.Log(double)"/> of each lane.</summary>
    public static Vector<double> Log(Vector<double> x) => Each(x, x, &Log);

    /// <summary><see cref="Math.Sin"/> of each lane.</summary>
    public static Vector<double> Sin(Vector<double> x) => Each(x, x, &Sin);

    /// <summary><see cref="Math.Cos"/> of each lane.</summary>
    public static Vector<double> Cos(Vector<double> x) => Each(x, x, &Cos);

    /// <summary><see cref="Math.Tan"/> of each lane.</summary>
    public static Vector<double> Tan(Vector<double> x) => Each(x, x, &Tan);

    /// <summary><see cref="Math.Pow"/> of each lane.</summary>
    public static Vector<double> Pow(Vector<double> x, Vector<double> y) => Each(x, y, &Math.Pow);

    /// <summary><see cref="ExponentialDifferences.Exprel(double)"/> of each lane.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static Vector<double> Exprel(Vector<double> x) =>
        Vector.LessThanAll(Vector.Abs(x), new(ExponentialDifferences.Reach))
            ? ExponentialDifferences.Series(x)
            : Each(x, x, &Exprel);

    /// <summary>Rounds the lanes of two vectors to the sample type, and stores them from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> lower, Vector<double> upper, ref double first)
    {
        lower.StoreUnsafe(ref first);
        upper.StoreUnsafe(ref first, (nuint)Vector<double>.Count);
    }

    /// <inheritdoc cref="Store(Vector{double}, Vector{double}, ref double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> lower, Vector<double> upper, ref float first) =>
        Vector.Narrow(lower, upper).StoreUnsafe(ref first);

    [MethodImpl(HotLoop.Optimized)]
    private static Vector<double> Each(Vector<double> x, Vector<double> y, delegate*<double, double, double> function)
    {
        Span<double> lanes = MemoryMarshal.Cast<Vector<double>, double>(new Span<Vector<double>>(ref x));
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = function(lanes[lane], y[lane]);
        }

        return x;
    }

    private static double Exp(double x, double _) => Math.Exp(x);

    private static double Log(double x, double _) => Math.Log(x);

    private static double Sin(double x, double _) => Math.Sin(x);

    private static double Cos(double x, double _) => Math.Cos(x);

    private static double Tan(double x, double _) => Math.Tan(x);

    private static double Exprel(double x, double _) => ExponentialDifferences.Exprel(x);
}
#endif
