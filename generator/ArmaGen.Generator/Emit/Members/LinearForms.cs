using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>A sum of weighted expressions, where null stands for 1, and how it is added up.</summary>
internal sealed record LinearForm(IReadOnlyList<(Coefficient Weight, string? Value)> Terms, FormulaStep Kind = FormulaStep.Sum);

/// <summary>Prints sums of weighted expressions in double, for the members that set or read the state.</summary>
internal sealed class LinearForms
{
    private const int MostPrintedTerms = 512;

    private readonly Dictionary<Coefficient, string> _tuned = [];

    // Two floats with weights of 1 would be added as floats.
    private readonly bool _widens;

    /// <summary>Writes what is needed for those weights that depend on parameters.</summary>
    private LinearForms(Simulator simulator, IEnumerable<Coefficient> weights)
    {
        _widens = simulator.CastsOperations;
        Coefficient[] tuned = [.. weights.Where(weight => !weight.IsConstant).Distinct()];
        bool areCells = FormulaTable.IsNeededFor(tuned);
        string[] expressions = simulator.Workspace.Evaluate(tuned, simulator.Tuning.Parameters);
        for (int index = 0; index < tuned.Length; index++)
        {
            _tuned[tuned[index]] = areCells ? expressions[index] : simulator.Names.Private($"gain{index}");
            simulator.Writer.Lines(areCells ? [] : [$"double {_tuned[tuned[index]]} = {expressions[index]};"]);
        }
    }

    /// <summary>Writes what the forms need, as code or from a table, and gives an expression for each.</summary>
    /// <param name="simulator">The type being written.</param>
    /// <param name="forms">The sums.</param>
    /// <param name="replays">The replays whose values they read.</param>
    public static string[] Write(Simulator simulator, IReadOnlyList<LinearForm> forms, params ReplayTable[] replays)
    {
        Coefficient[] weights = [.. forms.SelectMany(Nonzero, (_, term) => term.Weight)];
        bool areMany = weights.Length > MostPrintedTerms;
        LinearForms printer = new(simulator, (areMany ? [] : weights).Concat(replays.SelectMany(replay => replay.Weights)));
        foreach (ReplayTable replay in replays)
        {
            replay.Write(printer);
        }

        return areMany ? Tabulate(simulator, forms, weights) : [.. forms.Select(form => form.Kind switch
        {
            FormulaStep.PreciseSum => PreciseSums.Print(form.Terms),
            FormulaStep.SumOfSizes => printer.Size(form.Terms),
            _ => printer.Sum(form.Terms),
        })];
    }

    /// <summary>
    /// The sum. A null expression stands for 1, and what is zero stays zero even where a tuned weight is not finite.
    /// </summary>
    public string Sum(IEnumerable<(Coefficient Weight, string? Value)> terms)
    {
        string sum =
            string.Join(" + ", terms.Where(term => !term.Weight.IsZero).Select(term => Product(term.Weight, term.Value)));
        return sum.Length == 0 ? "0" : sum.Replace("+ -", "- ");
    }

    private static IEnumerable<(Coefficient Weight, string? Value)> Nonzero(LinearForm form) =>
        form.Terms.Where(term => !term.Weight.IsZero);

    private static string[] Tabulate(Simulator simulator, IReadOnlyList<LinearForm> forms, Coefficient[] weights)
    {
        IReadOnlyList<string> parameters = simulator.Tuning.Parameters;
        string[] arguments =
            [.. parameters.Concat(forms.SelectMany(Nonzero, (_, term) => term.Value).OfType<string>().Distinct())];
        Dictionary<string, int> places = Enumerable.Range(0, arguments.Length).ToDictionary(index => arguments[index]);
        FormulaTable table = new(arguments.Length, weights);
        int[] sums =
        [
            .. forms.Select(form => table.Sum(
                form.Kind, Nonzero(form).Select(term => (term.Weight, term.Value is null ? (int?)null : places[term.Value])))),
        ];
        string cells = simulator.Workspace.Evaluate(table, arguments);
        return [.. sums.Select(cell => $"{cells}[{cell}]")];
    }

    /// <summary>A sum of the terms' magnitudes, beside which the rounding of their sum can be judged.</summary>
    private string Size(IEnumerable<(Coefficient Weight, string? Value)> terms) =>
        string.Join(
            " + ",
            terms.Where(term => !term.Weight.IsZero).Select(term => $"{CodeNames.Math}Abs({Product(term.Weight, term.Value)})"));

    private string Product(Coefficient weight, string? value)
    {
        string factor = weight.IsConstant ? CSharp.AnyDouble(weight.ToDouble()) : _tuned[weight];
        return value is null ? factor
            : factor == "1.0" ? (_widens ? "(double)" : "") + value
            : weight.IsConstant ? $"{factor} * {value}"
            : $"({value} == 0 ? 0 : {factor} * {value})";
    }
}
