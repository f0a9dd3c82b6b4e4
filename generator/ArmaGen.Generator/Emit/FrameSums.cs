using ArmaGen.Algebra;
using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit;

/// <summary>The statements of one frame. On plain numbers, runs of taps and dense blocks go to vector code first.</summary>
/// <param name="simulator">The type being written.</param>
/// <param name="dialect">The type of lane.</param>
/// <param name="value">The expression for what a wire held that many frames ago.</param>
/// <param name="tuned">The expression for a tuned weight, by its number.</param>
internal sealed class FrameSums(Simulator simulator, Dialect dialect, Func<Wire, int, string> value, Func<int, string> tuned)
{
    private readonly SumPrinter _printer = new(simulator, dialect, value, tuned);
    private readonly Dictionary<Wire, List<string>> _ready = [];
    private readonly Dictionary<Wire, IReadOnlyList<Term>> _rest = [];
    private int _products;

    private bool UsesMatrices => simulator.Layout.UsesMatrices && dialect.Functions is null;

    public void Write(IReadOnlyList<Statement> statements)
    {
        foreach (Statement statement in statements)
        {
            TapRuns runs = simulator.Storage is LineStorage ? TapRuns.Of(statement) : new([], statement.Terms);
            (_ready[statement.Target], _rest[statement.Target]) = ([.. runs.Runs.Select(Dot)], runs.Loose);
        }

        if (_ready.Values.Sum(dots => dots.Count) > MethodParts.MostReads)
        {
            foreach (Statement statement in statements)
            {
                _ready[statement.Target] = [.. MethodParts.Split(_ready[statement.Target]).Select(simulator.Parts.Sum)];
            }
        }

        Wire[] targets = [.. statements.Select(statement => statement.Target)];
        int together = simulator.Layout.SumsTogether;
        WriteProducts(targets, term => !_rest.ContainsKey(term.Source) || term.Delay > 0);
        foreach (Wire[] level in UsesMatrices || together > 1 ? Levels(targets) : [targets])
        {
            WriteProducts(level, term => term.Delay == 0);
            for (int first = 0; first < level.Length; first += together)
            {
                WriteSums([.. level.Skip(first).Take(together)]);
            }
        }
    }

    private void WriteSums(Wire[] targets)
    {
        _printer.WriteInTurns(targets.Select(target => new Sum(target, _rest[target], _ready[target])));
        foreach (string name in targets.Where(simulator.Clock.IsInLongLoop).Select(target => value(target, 0)))
        {
            simulator.Writer.Line($"{name} = {CodeNames.Math}Abs({name}) < {simulator.Clock.Least} ? 0 : {name};");
        }
    }

    private string Dot(TapRun run)
    {
        string window = $"{((LineStorage)simulator.Storage).Line(run.Source)}.Window({run.Oldest}, {run.Weights.Count})";
        string weights = simulator.Tables.Samples(run.Weights);
        return $"{CodeNames.Kernels}Taps.Dot<{simulator.T}>({weights}, {window}, {simulator.ReproducibleArgument})";
    }

    // Wires of one level need no current value of each other.
    private IEnumerable<Wire[]> Levels(Wire[] targets)
    {
        Dictionary<Wire, int> levels = [];
        foreach (Wire target in targets)
        {
            levels[target] = _rest[target].Where(term => term.Delay == 0)
                .Max(term => levels.TryGetValue(term.Source, out int level) ? level + 1 : (int?)0) ?? 0;
        }

        return targets.GroupBy(target => levels[target]).OrderBy(level => level.Key).Select(level => level.ToArray());
    }

    private void WriteProducts(Wire[] targets, Func<Term, bool> isKnown)
    {
        WriteProduct(targets, term => term.Weight.IsConstant && isKnown(term));
        WriteProduct(targets, term => !term.Weight.IsConstant && simulator.Layout.TabulatesWeights && isKnown(term));
    }

    // A wire's own last value stays out of the product, since it must be added to the finished increment.
    private void WriteProduct(Wire[] targets, Func<Term, bool> belongs)
    {
        ILookup<Wire, Term> taken = targets
            .SelectMany(target => _rest[target], (target, term) => (target, term))
            .Where(item => UsesMatrices && Takes(item.target, item.term))
            .ToLookup(item => item.target, item => item.term);
        if (taken.Sum(terms => terms.Count()) < Layout.FewestMatrixTerms)
        {
            return;
        }

        Wire[] rows = [.. taken.Select(terms => terms.Key)];
        (Wire Source, int Delay)[] columns =
        [
            .. taken.SelectMany(terms => terms).Select(term => (term.Source, term.Delay)).Distinct()
                .OrderBy(column => _rest.ContainsKey(column.Source))
                .ThenByDescending(column => column.Delay),
        ];
        Dictionary<(Wire, (Wire, int)), Coefficient> weights = rows
            .SelectMany(row => Statement.Merge(taken[row]), (row, term) => (row, term))
            .ToDictionary(item => (item.row, (item.term.Source, item.term.Delay)), item => item.term.Weight);
        Matrix<Coefficient> byColumn = new(columns.Length, rows.Length, (column, row) =>
            weights.TryGetValue((rows[row], columns[column]), out Coefficient? weight) ? weight : 0);

        string[] values = [.. columns.Select(column => value(column.Source, column.Delay))];
        string[] sums = new MatrixProduct(simulator, ++_products)
            .Write(byColumn, values, index => columns[index].Delay > 0 && simulator.Storage is LineStorage);
        for (int row = 0; row < rows.Length; row++)
        {
            Wire target = rows[row];
            _ready[target].Add(sums[row]);
            _rest[target] = [.. _rest[target].Where(term => !Takes(target, term))];
        }

        bool Takes(Wire target, Term term) => belongs(term) && !(term.Source == target && term.Weight.IsOne);
    }
}
