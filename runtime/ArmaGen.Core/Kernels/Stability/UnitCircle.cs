using System.ComponentModel;
using System.Runtime.InteropServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Tells generated code where its poles lie, without allocating and with the same answer on every machine. Of n poles, one
/// counts as on the circle if its modulus is between 1 − 1e-9/n and 1 + 6e-8/n. The outer margin is the wider because rounding
/// the coefficients splits a double pole, such as that of a free mass, by about 1e-8. For a strongly coupled matrix it
/// grows to at most 1e-6.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UnitCircle
{
    private const double InnerMargin = 1e-9;
    private const double OuterMargin = 6e-8;
    private const double EntryError = 1e-12;

    /// <summary>The worse of two places.</summary>
    public static PolePlace Worse(PolePlace first, PolePlace second) => first > second ? first : second;

    /// <summary>Where the roots of a polynomial of low degree lie.</summary>
    /// <param name="coefficients">Those of 1, z, z² and so on. A last one of zero stands for a root at infinity.</param>
    /// <param name="scratch">Space for twice as many values.</param>
    public static PolePlace OfPolynomial(ReadOnlySpan<double> coefficients, Span<double> scratch)
    {
        int degree = coefficients.Length - 1;
        return IsPlainlyInside(coefficients) ? PolePlace.Inside
            : AreRootsWithin(coefficients, 1 - (InnerMargin / degree), scratch) ? PolePlace.Inside
            : AreRootsWithin(coefficients, 1 + (OuterMargin / degree), scratch) ? PolePlace.On
            : PolePlace.Outside;
    }

    /// <summary>
    /// Where the roots of a polynomial of high degree with few terms lie, such as that of a delay line in a loop.
    /// </summary>
    /// <param name="powers">The power of z in each term, ascending from zero.</param>
    /// <param name="coefficients">The coefficient of each term.</param>
    public static PolePlace OfSparsePolynomial(ReadOnlySpan<int> powers, ReadOnlySpan<double> coefficients)
    {
        // Following the circle takes milliseconds, so the cheap proofs come first.
        int degree = powers[^1];
        Winding inner = new(powers, coefficients, -InnerMargin / degree);
        if (inner.IsLedByHighestTerm() || SmallGain.OfFilteredDelay(powers, coefficients))
        {
            return PolePlace.Inside;
        }

        if (RootSearch.FindsOneOutside(powers, coefficients))
        {
            return PolePlace.Outside;
        }

        if (inner.CountRootsOutside(out _) == 0)
        {
            return PolePlace.Inside;
        }

        // Near a multiple root the value drowns in rounding, and only a wider circle can tell.
        for (double margin = OuterMargin; margin < 1; margin *= 30)
        {
            if (new Winding(powers, coefficients, margin / degree).CountRootsOutside(out _) is { } count)
            {
                return count == 0 ? PolePlace.On : PolePlace.Outside;
            }
        }

        return PolePlace.Outside;
    }

    /// <summary>Where the roots of a sum of delays lie, whose lengths are tuned, and so may be in any order or equal.</summary>
    /// <param name="terms">The weight of each term, and then the delay of each. They are overwritten.</param>
    /// <param name="scratch">Space for half as many values.</param>
    public static PolePlace OfDelays(Span<double> terms, Span<double> scratch)
    {
        Span<double> weights = terms[..(terms.Length / 2)], delays = terms[weights.Length..];
        Span<int> powers = MemoryMarshal.Cast<double, int>(scratch);
        int count = 0;
        for (int term = 0; term < weights.Length; term++)
        {
            (double weight, int power, int place) = (weights[term], -(int)delays[term], 0);
            if (!Binary64.IsFinite(weight + delays[term]))
            {
                return PolePlace.Outside;
            }

            while (place < count && powers[place] < power)
            {
                place++;
            }

            if (place == count || powers[place] != power)
            {
                powers[place..count].CopyTo(powers[(place + 1)..]);
                weights[place..count++].CopyTo(weights[(place + 1)..]);
                (powers[place], weights[place]) = (power, 0);
            }

            weights[place] += weight;
        }

        for (int term = count - 1; term >= 0; term--)
        {
            powers[term] -= powers[0];
        }

        return count == 1 ? PolePlace.Inside : OfSparsePolynomial(powers[..count], weights[..count]);
    }

    /// <summary>Where the eigenvalues of a matrix lie.</summary>
    /// <param name="matrix">The entries, row by row. They are overwritten.</param>
    /// <param name="size">The number of rows and of columns.</param>
    /// <param name="scratch">Space for <paramref name="size"/> values.</param>
    public static PolePlace OfMatrix(Span<double> matrix, int size, Span<double> scratch)
    {
        EigenvalueSearch search = new(matrix, size);
        double radius = EigenvalueSearch.Modulus(search.Outermost(scratch));

        // The entries may come from a matrix exponential, whose errors split a double pole by their square root.
        double split = Math.Sqrt(EntryError * Math.Min(search.Coupling, 1));
        return radius < 1 - (InnerMargin / size) ? PolePlace.Inside
            : radius < 1 + Math.Max(OuterMargin / size, split) ? PolePlace.On
            : PolePlace.Outside;
    }

    /// <summary>The polynomial in w, where z = radius (1 + w) / (1 − w), times (1 − w)ⁿ and a power of two.</summary>
    internal static Span<DoubleDouble> ToHalfPlane(
        ReadOnlySpan<double> coefficients, double radius, Span<double> scratch, int twos = 0)
    {
        Span<DoubleDouble> row = MemoryMarshal.Cast<double, DoubleDouble>(scratch)[..coefficients.Length];
        DoubleDouble scale = 1;
        for (int k = 0; k < row.Length; k++, scale *= radius)
        {
            row[k] = scale * Binary64.Scale(coefficients[k], twos);
        }

        // z = 2 / (1 − w) − 1, in the steps of a shift, a scaling, a reversal and a shift.
        ShiftVariable(row);
        for (int k = 0; k < row.Length; k++)
        {
            row[k] *= Binary64.Scale(k % 2 == 0 ? 1 : -1, k);
        }

        row.Reverse();
        ShiftVariable(row);
        return row;
    }

    /// <summary>Settles nearly every section of first or second order in a few operations.</summary>
    private static bool IsPlainlyInside(ReadOnlySpan<double> coefficients)
    {
        if (coefficients.Length is not (2 or 3))
        {
            return false;
        }

        const double margin = 4 * InnerMargin;
        double product = coefficients.Length == 3 ? coefficients[0] / coefficients[2] : 0;
        double sum = coefficients[^2] / coefficients[^1];
        return product < 1 - margin && Math.Abs(sum) < 1 + product - margin;
    }

    /// <summary>
    /// Routh's test, after the disc has been mapped to the left half-plane. Roots that crowd about 1 or −1 cancel digits only in
    /// that change of variable, which has 32 of them, and not in the test.
    /// </summary>
    private static bool AreRootsWithin(ReadOnlySpan<double> coefficients, double radius, Span<double> scratch) =>
        IsHurwitz(ToHalfPlane(coefficients, radius, scratch, -Binary64.Exponent(coefficients[^1]))) && coefficients[^1] != 0;

    /// <summary>Replaces p(x) by p(x − 1).</summary>
    private static void ShiftVariable(Span<DoubleDouble> row)
    {
        for (int done = 0; done < row.Length - 1; done++)
        {
            for (int k = row.Length - 2; k >= done; k--)
            {
                row[k] -= row[k + 1];
            }
        }
    }

    private static bool IsHurwitz(Span<DoubleDouble> row)
    {
        for (int first = 0; first < row.Length - 1; first++)
        {
            DoubleDouble ratio = row[first] / row[first + 1];
            if (!(ratio.High > 0))
            {
                return false;
            }

            for (int k = first + 2; k < row.Length - 1; k += 2)
            {
                row[k] -= ratio * row[k + 1];
            }
        }

        return true;
    }
}
