using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Tests.Modeling;
using static ArmaGen.Generator.Tests.Modeling.Declare;

namespace ArmaGen.Generator.Tests.Planning;

public class FramePlanTests
{
    private static readonly Dictionary<string, (Declaration System, string Parts)> Cases = new()
    {
        ["symmetric"] = (Filter("[0.1, 0.3, -0.1]", "[1, -0.5]"), "pair"),
        ["long sum"] = (Filter($"[{string.Join(' ', Enumerable.Range(2, 24))}]"), "chains"),
        ["FIR"] = (Filter($"[{string.Join(' ', Enumerable.Range(2, 80))}]"), "run"),
        ["tuned FIR"] = (Filter($"g [{string.Join(' ', Enumerable.Range(2, 80))}]").With("Parameters", "g = 1"), "run"),
        ["small matrix"] = (Dense(8, ""), "dense"),
        ["tuned matrix"] = (Dense(24, "g").With("Parameters", "g = 1"), "dense"),
        ["sparse matrix"] = (Banded(400), "sparse"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_term_is_computed_just_once(string name)
    {
        SimulatorPlan plan = Cases[name].System.Plan();
        FramePlan frame = plan.Step.Frame;
        IEnumerable<(Wire, WireTerm)> planned = frame.Sums.SelectMany(TermsOf, (sum, term) => (sum.Target, term))
            .Concat(frame.Levels.SelectMany(level => level.Matrices).SelectMany(TermsOf));

        Assert.Contains(Cases[name].Parts, PartsOf(frame));
        Assert.Equal(
            Sorted(plan.Graph.Statements.SelectMany(statement => statement.Terms, (statement, term) => (statement.Target, term))),
            Sorted(planned));

        static string[] Sorted(IEnumerable<(Wire Target, WireTerm Term)> terms) =>
            [.. terms.Where(item => !item.Term.Weight.IsZero).Select(item => $"{item}").Order()];
    }

    [Theory]
    [InlineData("tuned FIR")]
    [InlineData("tuned matrix")]
    public void The_table_holds_each_tuned_run_in_one_piece_and_every_weight(string name)
    {
        SimulatorPlan plan = Cases[name].System.Plan();
        WeightTable table = plan.Tuning!.Table!;
        IReadOnlyList<Coefficient>[] runs = [.. plan.Step.Frame.WeightRuns.Where(run => run.Any(weight => !weight.IsConstant))];

        Assert.NotEmpty(runs);
        Assert.All(runs, run => Assert.Equal(run, table.Entries.Skip(table.PlaceOf(run)).Take(run.Count)));
        Assert.All(plan.Graph.TunedWeights, weight => Assert.Equal(weight, table.Entries[table.PlaceOf(weight)]));
    }

    private static Declaration Dense(int size, string gain) => States(
        $"{gain} {Matrix(size, (i, j) => 2 + (i * size) + j)}/{size * size * size}", $"ones({size}, 1)", $"ones(1, {size})");

    private static Declaration Banded(int size) => States(
        $"{Matrix(size, (i, j) => i - j is >= 0 and < 4 ? 2 + i - j : 0)}/16", $"ones({size}, 1)", $"ones(1, {size})");

    private static string Matrix(int size, Func<int, int, int> entry) =>
        new Algebra.Matrix<int>(size, size, entry).ToString(value => $"{value}");

    private static IEnumerable<WireTerm> TermsOf(SumPlan sum) => sum.Chains.SelectMany(chain => chain)
        .SelectMany(product => new[] { product.Term, product.Partner }).OfType<WireTerm>()
        .Concat(sum.Runs.SelectMany(run => run.Weights.Select((weight, n) => new WireTerm(run.Source, run.Oldest - n, weight))));

    private static IEnumerable<(Wire, WireTerm)> TermsOf(MatrixPlan matrix) =>
        from column in Enumerable.Range(0, matrix.Targets.Length)
        from row in matrix.Pattern?[column] ?? Enumerable.Range(0, matrix.Values.Length)
        select (
            matrix.Targets[column],
            new WireTerm(matrix.Values[row].Source, matrix.Values[row].Delay, matrix.Weights[row, column]));

    private static IEnumerable<string> PartsOf(FramePlan frame) =>
    [
        .. frame.Levels.SelectMany(level => level.Matrices).Select(matrix => matrix.Pattern is null ? "dense" : "sparse"),
        .. frame.Sums.Select(sum => sum.Runs.Count > 0 ? "run" : sum.Chains.Count > 1 ? "chains" : "plain"),
        .. frame.Sums.SelectMany(sum => sum.Chains[^1]).Where(product => product.Partner is not null).Select(_ => "pair"),
    ];
}
