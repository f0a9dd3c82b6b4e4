using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Tests.Analysis;

/// <summary>Models built directly from their matrices, with every unknown an output.</summary>
internal static class Equations
{
    public static LaurentRing<CoefficientField, Coefficient> Ring => default;

    public static Matrix<Laurent<Coefficient>> Parse(string text) =>
        RationalMatrix.Parse(text).TryToLaurent()!.Map(entry => entry.Convert(value => (Coefficient)value));

    public static SystemModel Model(string a, string b) => Model(Parse(a), Parse(b));

    public static SystemModel Model(Matrix<Laurent<Coefficient>> a, Matrix<Laurent<Coefficient>>? b = null) => new()
    {
        A = a,
        B = b ?? new(a.Rows, 1, (i, _) => i == 0 ? Ring.One : Ring.Zero),
        Unknowns = [.. Enumerable.Range(1, a.Rows).Select(index => new Signal($"y{index}", new("a")))],
        Inputs = [.. Enumerable.Range(1, b?.Columns ?? 1).Select(index => new Signal($"u{index}", new("b")))],
        Outputs = [.. Enumerable.Range(0, a.Rows)],
        EquationPlaces = [.. Enumerable.Range(0, a.Rows).Select(row => new Place("a", 10 * row, 8))],
        Description = [],
        HistoryLength = 0,
    };

    /// <summary>x(k + 1) = M x(k).</summary>
    public static SystemModel States(Matrix<Coefficient> m) =>
        Model(new(m.Rows, m.Rows, (i, j) => Ring.FromAscending([-m[i, j], i == j ? 1 : 0])));

    /// <summary>Delay lines of unrelated lengths, mixed by a Householder reflection times a gain.</summary>
    public static Matrix<Laurent<Coefficient>> DelayNetwork(int lines, Coefficient gain) => new(lines, lines, (i, j) =>
        Ring.Sum([(0, i == j ? 1 : 0), (-601 - (97 * j) - (j * j * j), gain * (new Rational(2, lines) - (i == j ? 1 : 0)))]));

    public static PoleAnalysis Analyze(this SystemModel model) =>
        Generator.Analysis.PoleAnalysis.Of(model, BlockTriangularOrder.Of(model.A));

    public static List<Finding> Findings(this SystemModel model)
    {
        List<Finding> findings = [];
        PoleChecks.Report(model, BlockTriangularOrder.Of(model.A), model.Analyze(), findings);
        return findings;
    }
}
