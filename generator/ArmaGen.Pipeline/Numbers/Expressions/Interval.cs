using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Numbers;

/// <summary>The doubles between two ends, which may be infinite.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Everything { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsBounded => Binary64.IsFinite(Low) && Binary64.IsFinite(High);

    /// <summary>The least interval that holds the values; everything, if one is no number.</summary>
    public static Interval Around(params double[] values) =>
        values.Any(double.IsNaN) ? Everything : new(values.Min(), values.Max());

    /// <summary>What an expression can be, up to rounding, while each parameter stays in its interval.</summary>
    public static Interval Of(Coefficient value, Func<int, Interval> parameter)
    {
        Dictionary<ExpressionNode, Interval> known = [];
        foreach (ExpressionNode node in ExpressionNode.Within([value]).OrderBy(node => node.Id))
        {
            WorkBudget.Charge(2000);
            known[node] = node.Operation == Operation.Parameter ? parameter(node.Index)
                : node.Operation >= Operation.Delay ? Everything
                : Apply(node.Step, Scaled(node.Operands[0]), Scaled(node.Operands[^1]));
        }

        return Scaled(value);

        Interval Scaled(Coefficient operand) => operand.Factor.ToDouble() is var factor && operand.Node is { } node
            ? Around(factor * known[node].Low, factor * known[node].High)
            : new(factor, factor);
    }

    // Between its turning points, each function is monotone in each operand.
    private static Interval Apply(FormulaStep step, Interval x, Interval y)
    {
        const double quarter = Math.PI / 2;
        double first = Math.Ceiling(x.Low / quarter);
        IEnumerable<double> turns = step is FormulaStep.Sin or FormulaStep.Cos or FormulaStep.Tan
            ? Enumerable.Range(0, 4).Select(count => (first + count) * quarter)
            : [0.0];
        double[] points = [x.Low, x.High, .. turns.Where(turn => turn > x.Low && turn < x.High)];
        return step switch
        {
            FormulaStep.Add => Around(x.Low + y.Low, x.High + y.High),
            FormulaStep.Reciprocal when x.Low <= 0 && x.High >= 0 => Everything,
            FormulaStep.Tan when points.Length > 3 || (points.Length == 3 && first % 2 != 0) => Everything,
            FormulaStep.Sin or FormulaStep.Cos when !x.IsBounded => new(-1, 1),
            FormulaStep.Atan2 when y.Low <= 0 => new(-Math.PI, Math.PI),
            _ => Around(
                [.. points.SelectMany(_ => new[] { y.Low, y.High }, (left, right) => PortableMath.Apply(step, left, right))]),
        };
    }
}
