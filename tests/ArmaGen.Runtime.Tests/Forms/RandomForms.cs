using ArmaGen.Algebra;
using ArmaGen.Runtime.Tests.Inverses;

namespace ArmaGen.Runtime.Tests.Forms;

/// <summary>Matrices in z whose structure is known, and the definitions that results are held to.</summary>
internal static class RandomForms
{
    public static MultivariatePolynomial Z { get; } = MultivariatePolynomial.Variable("z");

    public static void Check(int count, Action<RandomAlgebra> property) => RandomAlgebra.Check(count, random =>
    {
        random.Variables = ["z"];
        property(random);
    });

    public static PolynomialMatrix Matrix(int rows, int columns, Func<int, int, MultivariatePolynomial> entry) =>
        new(new Matrix<MultivariatePolynomial>(rows, columns, entry));

    /// <summary>A product of two unit triangular matrices.</summary>
    public static PolynomialMatrix Unimodular(this RandomAlgebra random, int size)
    {
        PolynomialMatrix Triangle() =>
            Matrix(size, size, (i, j) => i < j ? random.Polynomial(1, random.Next(0, 1)) : i == j ? 1 : 0);
        return Triangle() * Triangle().Transpose();
    }

    /// <summary>Monic polynomials, each dividing the next. Their roots are few, so that they repeat.</summary>
    public static MultivariatePolynomial[] Chain(this RandomAlgebra random, int count, int firstRoot = -1)
    {
        MultivariatePolynomial product = 1;
        return
        [
            .. Enumerable.Range(0, count)
                .Select(_ => product *= (Z - random.Next(firstRoot, firstRoot + 2)).Pow(random.Next(0, 2))),
        ];
    }

    public static void AssertUnimodular(PolynomialMatrix matrix) =>
        Assert.True(matrix.Determinant() is { IsConstant: true, IsZero: false }, $"{matrix} is not unimodular.");

    public static void AssertMonicChain(IReadOnlyList<MultivariatePolynomial> chain)
    {
        Assert.All(chain, factor => Assert.Equal(1, factor.Coefficient("z", factor.Degree("z"))));
        Assert.All(chain.Zip(chain.Skip(1)), pair => Assert.True((pair.Second / pair.First).Denominator.IsConstant));
    }
}
