using ArmaGen.Algebra;

namespace Gallery.Papers;

/// <summary>The examples of Baragaña and Roca.</summary>
internal static class RealizationExamples
{
    public static IEnumerable<Result> All() => [.. InSymbols(), .. InNumbers()];

    /// <summary>Examples 3.5 and 4.7, whose entries are symbols.</summary>
    private static IEnumerable<Result> InSymbols()
    {
        PolynomialMatrix ao = PolynomialMatrix.Parse(
            "[a11, a12, a13, a14, 0; 0, 0, 0, 1, 0; a41, a42, a43, a44, 0; 0, 0, 0, 0, 1; a21, a22, a23, a24, a25]");
        PolynomialMatrix co = PolynomialMatrix.Parse("[1, 0, 0, 0, 0; 0, 1, 0, 0, 0; a31, a32, a33, 0, 0; 0, 0, 1, 0, 0]");
        PolynomialMatrix ac = PolynomialMatrix.Parse(
            "[0, b12, 0, 0, b11; 0, b22, 0, 0, b21; 1, b32, 0, 0, b31; 0, 0, 1, 0, b41; 0, 0, 0, 1, b51]");
        PolynomialMatrix bc = PolynomialMatrix.Parse("[1, 0; 0, 1; 0, 0; 0, 0; 0, 0]");
        yield return new("Example 3.5, s", BrunovskyIndices(ao.Transpose(), co.Transpose()), "3, 1, 1");
        yield return new("Example 3.5, r", BrunovskyIndices(ac, bc), "2, 1, 1, 1");

        PolynomialMatrix taps = PolynomialMatrix.Parse(
            "[b11, b11 b32; b21, b21 b32; b31, b31 b32; 0, 0; b41, b41 b32; 0, 0; b51, b12 + b51 b32; 0, b22]");
        yield return new("Example 4.7, A⁴B from the generator", Controllability(ac, bc, 4) * taps, ac * ac * ac * ac * bc);
    }

    /// <summary>Example 6.2.</summary>
    private static IEnumerable<Result> InNumbers()
    {
        const string e1 = "[1; 0; 0]", e2 = "[0; 1; 0]", e3 = "[0; 0; 1]", o = "[0; 0; 0]";
        MatrixSequence y = MatrixSequence.Parse([e1, e2, o, o, e1, e2, o, e3, o, o, o, e1]);
        MinimalRealization[] steps = [.. Enumerable.Range(1, y.Count).Select(count => y.Prefix(count).MinimalRealization())];
        string Column(Func<MinimalRealization, object> cell) => string.Join(" ", steps.Select(cell));

        yield return new("Example 6.2, β", Column(step => step.ControllabilityIndices[0]), "1 2 2 2 4 4 4 8 8 8 8 9");
        yield return new("Example 6.2, α", Column(step => step.ObservabilityIndices[0]), "1 1 1 1 3 3 3 4 4 4 4 4");
        yield return new(
            "Example 6.2, s",
            Column(step => $"({string.Join(",", step.RowIndices)})"),
            "(1) (2) (2) (2) (2,1,1) (2,1,1) (2,1,1) (3,2,2,1) (3,2,2,1) (3,2,2,1) (3,2,2,1) (3,2,2,2)");
        yield return new("Example 6.2, free parameters of the realization", steps[^1].FreeParameterCount, 2);
        yield return new("Example 6.2, length of the left generator", y.LeftGenerator().Length, 4);
        yield return new(
            "Example 6.2, its free parameters", y.LeftGenerator().FreeParameterCount, 11, "The printed family lacks one.");
    }

    /// <summary>[B, A·B, …], with that many blocks.</summary>
    private static PolynomialMatrix Controllability(PolynomialMatrix a, PolynomialMatrix b, int blocks) => blocks == 1
        ? b
        : PolynomialMatrix.Parse($"[{b}, {a * Controllability(a, b, blocks - 1)}]");

    /// <summary>The rank that each block adds.</summary>
    private static string BrunovskyIndices(PolynomialMatrix a, PolynomialMatrix b)
    {
        int[] ranks = [0, .. Enumerable.Range(1, a.RowCount).Select(blocks => Controllability(a, b, blocks).Rank())];
        return string.Join(", ", ranks.Skip(1).Zip(ranks, (rank, before) => rank - before).Where(added => added > 0));
    }
}
