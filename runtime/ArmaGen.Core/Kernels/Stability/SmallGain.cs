using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Cheap proofs that a loop amplifies no frequency, which makes it stable whatever its delays are. Where one fails, nothing is
/// known.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SmallGain
{
    // A gain this far below 1 keeps the poles clear of the margin about the circle.
    private const double Slack = 1e-8;
    private const int Sweeps = 6, LongestFilter = 8, MostSplits = 200;

    /// <summary>
    /// Whether the matrix from the taps of a network back to them shortens every vector, once their scales are balanced (Osborne,
    /// "On pre-conditioning of matrices", 1960).
    /// </summary>
    /// <param name="matrix">The entries, row by row. They are overwritten.</param>
    /// <param name="size">The number of taps.</param>
    /// <param name="scratch">Space for as many values again.</param>
    [MethodImpl(HotLoop.Optimized)]
    public static bool OfTaps(Span<double> matrix, int size, Span<double> scratch)
    {
        for (int round = 0; round < 4; round++)
        {
            for (int tap = 0; tap < Sweeps * size; tap++)
            {
                Balance(matrix, size, tap % size);
            }

            if (Shortens(matrix, size, scratch))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether a sparse polynomial is zᴰ a(z) + b(z) with a short and stable a that is larger than b all round the circle.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    internal static bool OfFilteredDelay(ReadOnlySpan<int> powers, ReadOnlySpan<double> coefficients)
    {
        int split = 1;
        while (split < powers.Length && powers[split] - powers[0] <= LongestFilter)
        {
            split++;
        }

        if (split == powers.Length || powers[^1] - powers[split] > LongestFilter)
        {
            return false;
        }

        int degree = Math.Max(Math.Max(powers[split - 1] - powers[0], powers[^1] - powers[split]), 1);
        Span<double> a = stackalloc double[degree
            + 1], b = stackalloc double[degree + 1], scratch = stackalloc double[2 * (degree + 1)];
        for (int term = 0; term < powers.Length; term++)
        {
            (term < split ? b : a)[degree - (powers[term < split ? split - 1 : ^1] - powers[term])] =
                coefficients[term] / coefficients[^1];
        }

        if (UnitCircle.OfPolynomial(a, scratch) != PolePlace.Inside)
        {
            return false;
        }

        ToSquaredSize(a, scratch);
        ToSquaredSize(b, scratch);
        for (int k = 0; k <= degree; k++)
        {
            a[k] -= b[k] + (4 * Slack * (Math.Abs(a[k]) + Math.Abs(b[k])));
        }

        int splits = MostSplits;
        return IsPositive(a, ref splits);
    }

    [MethodImpl(HotLoop.Optimized)]
    private static void Balance(Span<double> matrix, int size, int tap)
    {
        // The floor keeps the scale finite where a gain is zero.
        (double row, double column) = (Slack, Slack);
        for (int other = 0; other < size; other++)
        {
            (double taken, double given) = other == tap ? (0, 0) : (matrix[(tap * size) + other], matrix[(other * size) + tap]);
            (row, column) = (row + (taken * taken), column + (given * given));
        }

        double factor = Math.Sqrt(Math.Sqrt(column / row)), inverse = 1 / factor;
        for (int other = 0; other < size; other++)
        {
            matrix[(tap * size) + other] *= factor;
            matrix[(other * size) + tap] *= inverse;
        }
    }

    // Whether I − N Nᵀ is positive definite, by Cholesky's method.
    [MethodImpl(HotLoop.Optimized)]
    private static bool Shortens(ReadOnlySpan<double> matrix, int size, Span<double> lower)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = i == j ? 1 - (2 * Slack) : 0;
                for (int k = 0; k < size; k++)
                {
                    rest -= (matrix[(i * size) + k] * matrix[(j * size) + k])
                        + (k < j ? lower[(i * size) + k] * lower[(j * size) + k] : 0);
                }

                if (i == j && !(rest > 0))
                {
                    return false;
                }

                lower[(i * size) + j] = i == j ? Math.Sqrt(rest) : rest / lower[(j * size) + j];
            }
        }

        return true;
    }

    // Replaces p by the Bernstein coefficients of |p|² on the circle, as a polynomial in sin²(ω/2).
    [MethodImpl(HotLoop.Optimized)]
    private static void ToSquaredSize(Span<double> polynomial, Span<double> scratch)
    {
        Span<DoubleDouble> row = UnitCircle.ToHalfPlane(polynomial, 1, scratch);
        int degree = row.Length - 1;
        double binomial = 1;
        for (int k = 0; k <= degree; binomial = binomial * (degree - k) / ++k)
        {
            DoubleDouble sum = 0;
            for (int j = Math.Max((2 * k) - degree, 0); j <= Math.Min(2 * k, degree); j++)
            {
                sum += ((j + k) % 2 == 0 ? row[j] : -row[j]) * row[(2 * k) - j];
            }

            polynomial[k] = sum.High / binomial;
        }
    }

    // A polynomial lies between its Bernstein coefficients, which close in on it as de Casteljau's steps halve the interval.
    [MethodImpl(HotLoop.Optimized)]
    private static bool IsPositive(Span<double> upper, ref int splits)
    {
        Span<double> lower = stackalloc double[upper.Length];
        while (upper[0] > 0 && upper[^1] > 0 && splits-- > 0)
        {
            bool allAre = true;
            foreach (double coefficient in upper)
            {
                allAre &= coefficient > 0;
            }

            if (allAre)
            {
                return true;
            }

            for (int step = 0; step < upper.Length; step++)
            {
                lower[step] = upper[0];
                for (int k = 0; k < upper.Length - 1 - step; k++)
                {
                    upper[k] = 0.5 * (upper[k] + upper[k + 1]);
                }
            }

            if (!IsPositive(lower, ref splits))
            {
                return false;
            }
        }

        return false;
    }
}
