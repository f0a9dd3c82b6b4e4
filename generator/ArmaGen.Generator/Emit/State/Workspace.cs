using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.State;

/// <summary>
/// The cells in which tables of formulas are evaluated. A few are on the stack. Many are an array of the instance, or for a
/// struct, which has no constructor to make one, of the thread.
/// </summary>
internal sealed class Workspace(Simulator simulator)
{
    private const int MostOnStack = 8192;

    private int _length;
    private int _evaluations;

    private CodeWriter Writer => simulator.Writer;

    private string Field => simulator.Names.Private("_workspace");

    private string Length => simulator.Names.Private("WorkspaceLength");

    /// <summary>Writes what these coefficients need, as code or from a table, and gives an expression for each.</summary>
    public string[] Evaluate(IReadOnlyList<Coefficient> values, IReadOnlyList<string> parameters)
    {
        if (!FormulaTable.IsNeededFor(values))
        {
            return CoefficientPrinter.Write(Writer, values, parameters, simulator.Declaration.Reproducible);
        }

        FormulaTable table = new(parameters.Count, values);
        int first = table.Copy(values);
        string cells = Evaluate(table, parameters);
        return [.. Enumerable.Range(first, values.Count).Select(cell => $"{cells}[{cell}]")];
    }

    /// <summary>Writes the evaluation of a table, and gives the name of its cells. They hold until the next evaluation.</summary>
    public string Evaluate(FormulaTable table, IReadOnlyList<string> arguments)
    {
        string cells = simulator.Names.Private($"cells{++_evaluations}");
        string memory = table.Length <= MostOnStack ? $"stackalloc double[{table.Length}]"
            : simulator.IsStruct ? $"{simulator.Tables.Name}.WorkspaceOfThread ??= new double[{Length}]"
            : Field;
        _length = Math.Max(_length, table.Length <= MostOnStack ? 0 : table.Length);
        Writer.Line($"global::System.Span<double> {cells} = {memory};");
        Writer.Lines(arguments.Select((argument, index) => $"{cells}[{1 + index}] = {argument};"));
        Writer.Line($"{CodeNames.Kernels}Formulas.Evaluate({simulator.Tables.Numbers("Steps", table.Steps)}, "
            + $"{simulator.Tables.Doubles(table.Constants)}, {cells}, {arguments.Count}, {simulator.ReproducibleArgument});");
        return cells;
    }

    /// <summary>Gives a member-wise copy an array of its own.</summary>
    public void WriteDetach(string copy) =>
        Writer.LateLine(() => _length == 0 ? null : $"{copy}.{Field} = new double[{Length}];");

    public void WriteField()
    {
        if (_length == 0)
        {
            return;
        }

        Writer.Blank();
        Writer.Line($"private const int {Length} = {_length};");
        if (simulator.IsStruct)
        {
            simulator.Tables.Add(() =>
                Writer.Lines(["[global::System.ThreadStatic]", "internal static double[]? WorkspaceOfThread;"]));
        }
        else
        {
            Writer.Line($"private double[] {Field} = new double[{Length}];");
        }
    }
}
