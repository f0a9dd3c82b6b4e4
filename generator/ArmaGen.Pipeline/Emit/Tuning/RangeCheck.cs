using ArmaGen.Generator.Code;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The method that holds new values against the parameters' ranges.</summary>
internal sealed class RangeCheck(EmitContext context) : Emitter(context)
{
    private Member? CheckRanges => Plan.Tuning!.Ranges.Count == 0 ? null
        : Method("CheckRanges", Types.Kernel("RangeViolation"), Surface.Arguments).With(Traits.Static);

    /// <summary>Its call; null where no parameter has a range.</summary>
    public Expression? Check(Expression[] values) => CheckRanges?.Call(values);

    public void Write()
    {
        if (CheckRanges is not { } method)
        {
            return;
        }

        using IDisposable body = Code.Define(method);
        foreach ((int index, ParameterRange range, Evaluation lower, Evaluation upper) in Plan.Tuning!.Ranges)
        {
            (Expression low, Expression least) = WriteBound(lower, range.IsLiteral.Low, $"low{index + 1}", -RangePlan.Slack);
            (Expression high, Expression most) = WriteBound(upper, range.IsLiteral.High, $"high{index + 1}", RangePlan.Slack);
            Variable value = method.Parameters[index];
            Code.If(
                !(value >= least & value <= most), new Return(new New(method.Type, value.Name, value, low, high, range.Text)));
        }

        Code.Return(new Literal(null, method.Type));
    }

    // The bound, and the last value that is accepted on that side.
    private (Expression Bound, Expression Limit) WriteBound(Evaluation bound, bool isLiteral, string wish, double slack)
    {
        if (bound.Values[0].IsConstant)
        {
            double value = bound.Values[0].ToDouble(), widened = value + (slack * Math.Abs(value));
            return (value, isLiteral || double.IsInfinity(widened) ? value : widened);
        }

        Expression[] values = Context.Formulas.Evaluate(bound, Surface.Arguments, wish + "t");
        Variable local = Code.Declare(Local(wish, Types.Double), values[0]);
        return (local, WeightedSums.Add(local, slack, WeightedSums.Total(values.Skip(1).DefaultIfEmpty(local).Select(Abs))));
    }
}
