using ArmaGen.NormalForms;
using ArmaGen.Systems;

namespace ArmaGen.Algebra;

/// <summary>
/// Exact tests of where the roots of a denominator in one variable lie. Its coefficients are Gaussian integers.
/// </summary>
internal static class StablePoles
{
    private static LaurentRing<RationalField, Rational> Ring => default;

    public static bool AreInsideCircle(MultivariatePolynomial denominator) => Decide(denominator, 0, SchurCohn.IsStable);

    // s = (z − 1)/(z + 1) takes the inside of the circle to the left of the axis. A root at s = 1 would go to z = ∞.
    public static bool AreLeftOfAxis(MultivariatePolynomial denominator) => Decide(denominator, 1, inS =>
    {
        (Laurent<Rational> above, Laurent<Rational> below) = (Ring.FromAscending([-1, 1]), Ring.FromAscending([1, 1]));
        (Laurent<Rational> inZ, Laurent<Rational> power) = (Ring.Zero, Ring.One);
        for (int k = inS.Degree; k >= 0; k--, power = Ring.Multiply(power, below))
        {
            inZ = Ring.Add(Ring.Multiply(inZ, above), Ring.Scale(Ring.Coefficient(inS, k), power));
        }

        return inZ.Degree == inS.Degree && SchurCohn.IsStable(inZ);
    });

    private static bool Decide(MultivariatePolynomial denominator, int addedBitsForDegree, Func<Laurent<Rational>, bool> test)
    {
        // The conjugate roots lie on the same side, and make the coefficients real.
        MultivariatePolynomial conjugate = denominator.Map(coefficient => coefficient.Conjugate());
        MultivariatePolynomial real = conjugate == denominator ? denominator : denominator * conjugate;

        // Each step of the test lengthens the coefficients by twice their first length.
        double degree = real.DegreeInOneVariable(), bits = degree * (SizeBound.Of([real]).Bits + (addedBitsForDegree * degree));
        return WorkLimit.Run(
            FormattableString.Invariant($"The test of stability at degree {degree:N0}"),
            degree * degree * (300 + bits + (bits * bits / 400)),
            () => test(real.ToLaurent()));
    }
}
