using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Analysis;

/// <summary>A loop that amplifies no frequency is stable whatever its delays. That settles a feedback delay network.</summary>
internal static class LoopGain
{
    /// <summary>The poles of constant feedback, or null if the gain does not tell.</summary>
    public static PoleSet? Test(Feedback feedback)
    {
        RealField field = default;
        Matrix<Real> gain = feedback.GainBound().Map(entry => entry.ToReal());
        Matrix<Real> slack = field.Subtract(field.Identity<RealField, Real>(gain.Rows), gain);
        if (Pivots(slack) is not null)
        {
            return new(Stability.Stable);
        }

        if (!feedback.HasOneTapEach)
        {
            return null;
        }

        // The determinant of the bound is then the squared product of all the poles.
        Real? product = Pivots(gain)?.Aggregate((left, right) => left * right);
        Real exponent = Real.One / (2 * feedback.StateCount);
        return field.IsZero(slack) ? new(Stability.Marginal, null, new(1))
            : product?.CompareTo(1) > 0
                ? new(Stability.Unstable, null, new(RealFunctions.Pow(product.Value, exponent), IsLowerBound: true))
            : null;
    }

    /// <summary>The pivots of a symmetric matrix if it is positive definite, and otherwise null.</summary>
    private static List<Real>? Pivots(Matrix<Real> matrix)
    {
        List<Real> pivots = [];
        while (matrix.Rows > 0 && matrix[0, 0].Sign > 0)
        {
            Matrix<Real> known = matrix;
            Real[] ratios = [.. known.Row(0).Select(entry => entry / known[0, 0])];
            pivots.Add(known[0, 0]);
            matrix = new(known.Rows - 1, known.Rows - 1, (i, j) => known[i + 1, j + 1] - (known[i + 1, 0] * ratios[j + 1]));
        }

        return matrix.Rows == 0 ? pivots : null;
    }
}
