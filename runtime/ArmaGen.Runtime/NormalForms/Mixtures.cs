using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>Seeded combinations of rows or columns, which break the coincidences of a structured matrix.</summary>
internal static class Mixtures
{
    /// <summary>A positive weight. Small ones keep results short, and each try that fails doubles their range.</summary>
    public static ulong Weight(int mixture, int index) =>
        1 + (RandomPoint.Draw(mixture, index) % (1UL << Math.Min(mixture - 1, 40)));

    /// <summary>A full matrix of determinant 1: the product of two triangles of such weights.</summary>
    public static PolynomialMatrix Square(int mixture, int size)
    {
        PolynomialMatrix Triangle(int side) => new(new Matrix<MultivariatePolynomial>(
            size, size, (i, j) => i == j ? 1 : Math.Sign(j - i) == side ? (long)Weight(mixture, (i * size) + j) : 0));
        return Triangle(1) * Triangle(-1);
    }
}
