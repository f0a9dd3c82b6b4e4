using ArmaGen.Generator.Code;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using ArmaGen.Kernels;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The code of a <see cref="LinearMap"/>, for the current channel. Making it writes the tuned weights that it needs.
/// </summary>
internal sealed class LinearMapCode : Emitter
{
    private readonly LinearMap _map;
    private readonly SpanLayout _layout;
    private readonly Dictionary<Coefficient, Expression> _gains;

    public LinearMapCode(EmitContext context, LinearMap map, SpanLayout layout)
        : base(context)
    {
        Expression[] values = context.Formulas.Evaluate(map.Gains, Tuning.Parameters());
        (_map, _layout, _gains) = (map, layout, map.Gains.Values.Indexed().ToDictionary(
            gain => gain.Item,
            gain => map.Gains.Table is null
                ? Code.Declare(Local($"gain{gain.Index}", Types.Double), values[gain.Index])
                : values[gain.Index]));
    }

    /// <summary>Writes what the sums need, and gives an expression for each.</summary>
    public Expression[] Sums()
    {
        Expression? cells = _map.Table is null
            ? null
            : Context.Formulas.Evaluate(_map.Table, [.. Tuning.Parameters(), .. _map.Operands.Select(Value)]);
        return cells is null ? [.. _map.Forms.Select(Sum)] : [.. _map.Cells.Select(cell => cells[cell])];
    }

    public void Assign(IEnumerable<Operand> targets) =>
        Code.Assign(targets.Select(Value), Sums().Select(sum => sum.As(Format.State)));

    /// <summary>
    /// A sum in double, where a null value stands for 1. What is zero stays so, even where a tuned weight is not finite.
    /// </summary>
    public Expression Sum(IEnumerable<(Coefficient Weight, Expression? Value)> terms) =>
        WeightedSums.Of(terms.Where(term => !term.Weight.IsZero).Select(term => Factors(term.Weight, term.Value)));

    public Variable Table(ReconstructionPlan table) =>
        Local($"past{Plan.Resume!.Tables.Positions()[table] + 1}", table.IsDense ? Types.Double.Span : Types.Double.Array);

    public Variable Span(Area area) =>
        new(
            area switch { Area.Inputs => "u", Area.StateVector => "x", Area.PastInputs => "pastU", _ => "pastY" },
            Format.Sample.Span);

    private (Expression Weight, Expression? Value) Factors(Coefficient weight, Expression? value) =>
        weight.IsConstant ? (weight.ToDouble(), value)
        : value is null ? (_gains[weight], null)
        : (1.0, Choose(value.Is(0), 0, _gains[weight] * value));

    private Expression Value(Operand operand) => operand.Area switch
    {
        Area.Stored => Storage.Slot(operand.Wire!, operand.Index),
        Area.Reconstructed => Table(operand.Table!)[operand.Index],
        _ => _layout.Value(Span(operand.Area), operand.Index),
    };

    private Expression Sum(LinearForm form)
    {
        (Coefficient Weight, Expression? Value)[] terms =
            [.. form.Nonzero.Select(term => (term.Weight, term.Value is null ? null : Value(term.Value)))];
        return form.Kind switch
        {
            FormulaStep.SumOfSizes => WeightedSums.Total(terms.Select(term => Abs(Sum([term])).As(Types.Double))),
            FormulaStep.PreciseSum => RuntimeCall("PastSamples.PreciseSum", Types.Double, Filled(
                Types.Double.Span,
                from term in terms
                let weight = term.Weight.ToDoubleDouble()
                from part in new[] { weight.High, weight.Low, term.Value ?? 1 }
                select part)),
            _ => Sum(terms),
        };
    }
}
