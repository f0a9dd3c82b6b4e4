using ArmaGen;
using ArmaGen.Algebra;

namespace Gallery.Papers;

/// <summary>The examples of the papers on inverses.</summary>
internal static class InverseExamples
{
    /// <summary>Examples 1 and 2 of Fragulis, Mertzios and Vardulakis.</summary>
    public static IEnumerable<Result> Laurent()
    {
        InverseOptions byRecursion = new() { Method = InverseMethod.TraceRecursion };
        RationalMatrix printed = RationalMatrix.Parse("[1, -s³, s³; 0, 1, -1; 0, 0, 1/s]");
        PolynomialMatrix a = PolynomialMatrix.Parse("[1, s³, 0; 0, 1, 0; 0, 0, s]");
        yield return new("Example 1, det A", a.Determinant(byRecursion), MultivariatePolynomial.Parse("s"));
        yield return new("Example 1, A⁻¹", a.Inverse(byRecursion), printed, "A needs s in row 2 and column 3.");
        yield return new(
            "Example 1, A⁻¹ with that entry",
            PolynomialMatrix.Parse("[1, s³, 0; 0, 1, s; 0, 0, s]").Inverse(byRecursion),
            printed);

        const string second = "[s + 1, s³; 0, s + 1]";
        a = PolynomialMatrix.Parse(second);
        yield return new(
            "Example 2, exponents at ∞",
            string.Join(", ", ArmaModel.Parse(second, null, "s").SmithMcMillanAtInfinity()),
            "3, -1");
        yield return new("Example 2, adj A", a.Adjugate(byRecursion), PolynomialMatrix.Parse("[s + 1, -s³; 0, s + 1]"));
        yield return new("Example 2, det A", a.Determinant(byRecursion), MultivariatePolynomial.Parse("(s + 1)²"));

        // The paper labels the last three −1, −2 and −3 a second time.
        LaurentSeries h = a.Inverse(byRecursion).Laurent(ExpansionPoint.Infinity);
        string[] blocks =
            ["[0 -1; 0 0]", "[0 2; 0 0]", "[1 -3; 0 1]", "[-1 4; 0 -1]", "[1 -5; 0 1]", "[-1 6; 0 -1]", "[1 -7; 0 1]"];
        foreach ((int index, string block) in blocks.Index())
        {
            yield return new($"Example 2, H({1 - index})", h[1 - index].ToConstant(), ConstantMatrix.Parse(block));
        }
    }

    /// <summary>Example 5.1 of Petković, Stanimirović and Tasić. Their bar over x is conj(x).</summary>
    public static IEnumerable<Result> Weighted()
    {
        RationalMatrix a = RationalMatrix.Parse("""
            [1 - 3x, 5 + 9x - 10y, 16 + 8x + 2y;
             -7 + 9x - 8y, 8 + 5x - y, 4 + 2x + 3y;
             7 - x - 8y, 16 - 2x - 6y, -3 - 2x - 4y]
            """);
        RationalMatrix m = RationalMatrix.Parse("""
            [-20 - x - conj(x), -8 - 7x - 4conj(x), -2(8 + 3x + 4conj(x));
             -8 - 4x - 7conj(x), -20 + 7x + 7conj(x), 2(5x - conj(x));
             -2(8 + 4x + 3conj(x)), -2(x - 5conj(x)), 7(-2 + x + conj(x))]
            """);
        RationalMatrix n = RationalMatrix.Parse("""
            [16 + 7x + 7conj(x), 7 - 6x - 2conj(x), 6 - 10x - 3conj(x);
             7 - 2x - 6conj(x), -2(3 + 5x + 5conj(x)), -2(6 + 4x + 3conj(x));
             6 - 3x - 10conj(x), -2(6 + 3x + 4conj(x)), -3(-6 + x + conj(x))]
            """);
        RationalMatrix printed = RationalMatrix.Parse("""
            (60x³ - 5y x² - 540x² + 51y x + 779x - 42y - 435)⁻¹ ×
            [-5x² + 51x - 42, -3x² + 8x - 13, -3x² + 33x - 4;
             -30x² + 71x + 15, 42x² - 5y x - 33x + y + 15, -18x² - 63x + 10y + 105;
             -2(10x² - 19x + 12), 2(18x² - 2y x - 29x + 2y + 17), -24x² + y x + 42x - 2y - 23]
            """);
        InverseOptions byPartitioning = new() { Method = InverseMethod.PolynomialPartitioning };
        yield return new(
            "Example 5.1", a.Pseudoinverse(m, n, Adjoint.Conjugate, byPartitioning), printed, "That X belongs to another A.");

        a = RationalMatrix.Parse("[9 - 6x + y, 1 - 3x, 3 + 3x; 5 - 6x, -2 + x, -10; -2 - 4x, -4 + 4x, 1 - 5x]");
        yield return new($"Example 5.1 with A = {a}", a.Pseudoinverse(m, n, Adjoint.Conjugate, byPartitioning), printed);
    }
}
