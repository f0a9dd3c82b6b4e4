using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>The zero-order hold of a tunable system of first or second order, for generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class ExponentialDifferences
{
    /// <summary>The size up to which the series are summed.</summary>
    internal const double Reach = 0.25;

    // Cn is 1/n!.
    private const double C2 = 1.0 / 2, C3 = 1.0 / 6, C4 = 1.0 / 24, C5 = 1.0 / 120, C6 = 1.0 / 720, C7 = 1.0 / 5040;
    private const double C8 = 1.0 / 40320, C9 = 1.0 / 362880, C10 = 1.0 / 3628800, C11 = 1.0 / 39916800;
    private const double C12 = 1.0 / 479001600, C13 = 1.0 / 6227020800, C14 = 1.0 / 87178291200, C15 = 1.0 / 1307674368000;

    /// <summary>
    /// The divided difference exp[0, x] = (eˣ − 1)/x, which is 1 at 0. Its last bits may depend on the platform.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exprel(double x)
    {
        if (!(Math.Abs(x) < Reach))
        {
            return (Math.Exp(x) - 1) / x;
        }

        double square = x * x;
        double fourth = square * square;
        double low = C2 + (x * C3) + (square * (C4 + (x * C5)));
        double middle = C6 + (x * C7) + (square * (C8 + (x * C9)));
        double high = C10 + (x * C11) + (square * C12);
        return 1 + (x * (low + (fourth * (middle + (fourth * high)))));
    }

    /// <summary>For a 2×2 matrix M, the numbers with exp(M) = (1 − second × determinant) I + first × M.</summary>
    /// <remarks>One formula covers every damping. It only adds and multiplies, so all machines give the same bits.</remarks>
    /// <param name="trace">The trace of M: the sum of its eigenvalues a and b.</param>
    /// <param name="determinant">The determinant of M: their product.</param>
    /// <param name="first">The divided difference exp[a, b]; NaN unless both arguments are finite.</param>
    /// <param name="second">The divided difference exp[0, a, b]; NaN likewise.</param>
    public static void Compute(double trace, double determinant, out double first, out double second)
    {
        if (!(Math.Abs(trace) + Math.Abs(determinant) <= double.MaxValue))
        {
            first = second = double.NaN;
            return;
        }

        int halvings = 0;
        for (; Math.Abs(trace) > Reach || Math.Abs(determinant) > Reach * Reach; halvings++)
        {
            (trace, determinant) = (0.5 * trace, 0.25 * determinant);
        }

        // The sum of Mᵏ/(k + 2)! is alpha I + beta M. Its even and odd terms are two series in M², which run side by side.
        double squareTrace = (trace * trace) - (2 * determinant);
        double squareDeterminant = determinant * determinant;
        (double even, double evenSlope) = Clenshaw(squareTrace, squareDeterminant, C2, C4, C6, C8, C10, C12, C14);
        (double odd, double oddSlope) = Clenshaw(squareTrace, squareDeterminant, C3, C5, C7, C9, C11, C13, C15);
        double alpha = even - (determinant * (evenSlope + (trace * oddSlope)));
        double beta = odd + (trace * evenSlope) + ((squareTrace + determinant) * oddSlope);

        double sum = alpha + (trace * beta);
        double slope = 1 - (determinant * beta) + (trace * sum);
        for (; halvings > 0; halvings--)
        {
            double diagonal = 1 - (sum * determinant);
            (slope, sum) = (slope * (diagonal + (0.5 * trace * slope)), 0.25 * ((sum * (1 + diagonal)) + (slope * slope)));
            (trace, determinant) = (2 * trace, 4 * determinant);
        }

        (first, second) = (slope, sum);
    }

    /// <summary>A polynomial in a 2×2 matrix W as Constant × I + Slope × W, since W² = trace × W − determinant × I.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Constant, double Slope) Clenshaw(
        double trace, double determinant, double c0, double c1, double c2, double c3, double c4, double c5, double c6)
    {
        double b5 = c5 + (trace * c6);
        double b4 = c4 - (determinant * c6) + (trace * b5);
        double b3 = c3 - (determinant * b5) + (trace * b4);
        double b2 = c2 - (determinant * b4) + (trace * b3);
        return (c0 - (determinant * b2), c1 - (determinant * b3) + (trace * b2));
    }
}
