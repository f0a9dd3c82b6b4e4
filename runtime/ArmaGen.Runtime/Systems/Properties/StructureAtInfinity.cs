using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>The Smith–McMillan form of a regular polynomial matrix at z = ∞ (Vardulakis, Limebeer and Karcanias, 1982).</summary>
internal static class StructureAtInfinity
{
    /// <summary>The exponents of its diagonal, highest first.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="inverseDegree">The degree of its inverse at ∞, which is minus the last exponent.</param>
    public static int[] Exponents(Matrix<Laurent<Rational>> a, int inverseDegree)
    {
        // Eliminating with the entry of highest degree multiplies by proper fractions only, so the pivots' degrees are the
        // exponents. Powers below the last exponent never matter: after this shift, those are what division leaves over.
        LaurentRing<RationalField, Rational> ring = default;
        int shift = Math.Max(inverseDegree, 0);
        List<int> exponents = [];
        for (Matrix<Laurent<Rational>> rest = a.Shift(shift); rest.Rows > 0;)
        {
            Matrix<Laurent<Rational>> m = rest;
            int degree = m.Entries.HighestPower()!.Value;
            int row = Math.DivRem(
                m.Entries.TakeWhile(entry => entry.IsZero || entry.Degree < degree).Count(), m.Columns, out int column);
            exponents.Add(degree - shift);
            rest = new(m.Rows - 1, m.Rows - 1, (i, j) =>
            {
                (i, j) = (i < row ? i : i + 1, j < column ? j : j + 1);
                return ring.Subtract(m[i, j], ring.DivRem(ring.Multiply(m[i, column], m[row, j]), m[row, column]).Quotient);
            });
        }

        return [.. exponents];
    }
}
