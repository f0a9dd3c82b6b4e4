using ArmaGen.Generator.Code;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The method that holds new values against the parameters' ranges, and then against what filters and delays ask.
/// </summary>
internal sealed class RangeCheck(EmitContext context) : Emitter(context)
{
    private Member? CheckRanges => !Plan.Tuning!.ChecksRanges ? null
        : Method("CheckRanges", Types.Kernel("RangeViolation"), Surface.Arguments).With(Traits.Static);

    /// <summary>Its call; null where there is nothing to check.</summary>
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

        Queue<Expression> values = new(Context.Formulas.Evaluate(Plan.Tuning.Requirements.Values, Surface.Arguments));
        foreach ((int index, (string name, _, Relation relation, _, string demand)) in Plan.Tuning.Requirements.All.Indexed())
        {
            (Expression value, Expression bound) = (Named($"given{index + 1}"), Named($"bound{index + 1}"));
            Expression holds = relation == Relation.Near ? Abs(value - bound) <= Requirement.Nearness
                : relation == Relation.Above ? value > bound
                : value < bound;
            Code.If(!holds, new Return(RuntimeCall("RangeViolation.Unmet", method.Type, name, value, demand, bound)));
        }

        Code.Return(new Literal(null, method.Type));

        Expression Named(string wish) =>
            values.Peek() is Literal or Variable ? values.Dequeue() : Code.Declare(Local(wish, Types.Double), values.Dequeue());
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
