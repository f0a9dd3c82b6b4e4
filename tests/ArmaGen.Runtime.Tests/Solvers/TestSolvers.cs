using ArmaGen.Algebra;
using ArmaGen.Kernels;
using ArmaGen.Systems;

namespace ArmaGen.Runtime.Tests.Solvers;

internal static class TestSolvers
{
    public const double DefaultTolerance = 1e-9;

    public static EquationSolver For(string a, string? b = null) => For(ArmaModel.Parse(a, b));

    public static EquationSolver For(ArmaModel model)
    {
        RelationText text = ModelMatrices.DefaultNames(model.A, model.B);
        Matrix<Laurent<Rational>> rows = ModelMatrices.Rows(model.A, model.B, out _);
        return EquationSolver.FromEquations(
            text.Signals,
            string.Join(";", Enumerable.Range(0, rows.Rows).Select(row => text.Format(rows.Row(row), "k"))),
            (model.HistoryLength, model.Lookahead, model.Lookbehind, 1));
    }

    public static double[] Doubles(this ConstantMatrix frames) => [.. frames.Values.Entries.Select(value => value.ToDouble())];

    /// <summary>The trajectory with NaN wherever the solver for that boundary has no business reading.</summary>
    public static double[] Ends(double[] y, int values, Boundary boundary) =>
    [
        .. y.Select((value, index) =>
            (boundary != Boundary.Final && index < values) || (boundary != Boundary.Initial && index >= y.Length - values)
                ? value
                : double.NaN),
    ];

    /// <summary>The largest difference, as a share of the largest expected value.</summary>
    public static double Error(IEnumerable<double> expected, IEnumerable<double> actual) =>
        expected.Zip(actual, (x, y) => double.IsNaN(y) ? double.PositiveInfinity : Math.Abs(x - y)).Append(0).Max()
        / expected.Select(Math.Abs).Append(1e-300).Max();
}
