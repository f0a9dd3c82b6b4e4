using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit;

/// <summary>Evaluates coefficients, as straight code or from a table.</summary>
internal sealed class FormulaCode : Emitter
{
    private readonly Expression? _workspace;
    private int _evaluations;

    public FormulaCode(EmitContext context)
        : base(context)
    {
        _workspace = Plan.WorkspaceLength == 0
            ? null
            : context.Tables.Room("Workspace", new(Types.Double.Array, Plan.WorkspaceLength), "room for the formulas of tuning");
    }

    /// <summary>Writes what the coefficients need, and gives an expression for each, which should be used once.</summary>
    public Expression[] Evaluate(Evaluation evaluation, IReadOnlyList<Expression> parameters, string prefix = "t")
    {
        Expression? cells = evaluation.Table is null ? null : Evaluate(evaluation.Table, parameters);
        return cells is null
            ? new CoefficientCode(Code, parameters, Plan.Declaration.Reproducible, number => Names.Private(prefix + number))
                .Write(evaluation.Values)
            : [.. evaluation.Values.Select((_, index) => cells[evaluation.First + index])];
    }

    /// <summary>Writes the evaluation of a table, and gives its cells. They hold until the next evaluation.</summary>
    public Expression Evaluate(FormulaTable table, IReadOnlyList<Expression> arguments)
    {
        Variable cells = Local($"cells{++_evaluations}", Types.Double.Span);
        Code.Declare(cells, table.FitsStack ? new New(cells.Type, table.Length) : _workspace);
        Code.AddRange(arguments.Select((argument, index) => new Assign(cells[1 + index], argument)));
        Code.CallRuntime(
            "Formulas.Evaluate",
            Context.Tables.Numbers("Steps", table.Steps),
            Context.Tables.Doubles(table.Constants),
            cells,
            arguments.Count,
            Reproducible);
        return cells;
    }
}
