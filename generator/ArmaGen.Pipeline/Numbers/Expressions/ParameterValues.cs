using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Numbers;

/// <summary>One setting of the parameters, at which expressions are evaluated exactly, or as tuning does at run time.</summary>
/// <param name="values">A value for each parameter.</param>
internal sealed class ParameterValues(IReadOnlyList<double> values)
{
    private readonly Dictionary<ExpressionNode, IReadOnlyList<Coefficient>> _exact = [];
    private readonly Dictionary<ExpressionNode, double[]> _computed = [];

    public IReadOnlyList<double> Values => values;

    /// <summary>The constant that a coefficient is here.</summary>
    /// <exception cref="ArithmeticException">It is undefined.</exception>
    public Coefficient Exact(Coefficient value) =>
        value.Node is { } node ? value.Factor * Evaluate(node, _exact, Exactly)[0] : value;

    /// <summary>What arithmetic in doubles makes of it. Where terms cancel, that can be far from the nearest double.</summary>
    /// <exception cref="ArithmeticException">It is undefined.</exception>
    public double Computed(Coefficient value) =>
        value.Node is { } node ? value.Factor.ToDouble() * Evaluate(node, _computed, InDoubles)[0] : value.ToDouble();

    // Operands come first by their numbers. An expression can be too deep for recursion.
    private static T Evaluate<T>(ExpressionNode root, Dictionary<ExpressionNode, T> known, Func<ExpressionNode, T> evaluate)
    {
        if (!known.ContainsKey(root))
        {
            HashSet<ExpressionNode> missing = [root];
            for (Stack<ExpressionNode> pending = new([root]); pending.Count > 0;)
            {
                foreach (ExpressionNode operand in pending.Pop().Operands.Select(value => value.Node).OfType<ExpressionNode>()
                    .Where(operand => !known.ContainsKey(operand) && missing.Add(operand)))
                {
                    pending.Push(operand);
                }
            }

            foreach (ExpressionNode node in missing.OrderBy(node => node.Id))
            {
                WorkBudget.Charge(200L * (1 + node.Operands.Count));
                known[node] = evaluate(node);
            }
        }

        return known[root];
    }

    private static Coefficient FromDouble(double value) =>
        Binary64.IsFinite(value) ? (Real)Rational.FromBinary(value) : throw new OverflowException();

    private IReadOnlyList<Coefficient> Exactly(ExpressionNode node) => node.Operation switch
    {
        Operation.Parameter => [FromDouble(values[node.Index])],

        // Beside a step, either side is right. It must be the one that tuning takes.
        Operation.Round or Operation.Floor or Operation.Ceil => [FromDouble(Computed(Coefficient.Of(node)))],
        Operation.Result => [_exact[node.Operands[0].Node!][node.Index]],
        _ => node.OfConstants!([.. node.Operands.Select(Exact)]),
    };

    private double[] InDoubles(ExpressionNode node)
    {
        double[] x = [.. node.Operands.Select(Computed)];
        switch (node.Operation)
        {
            case Operation.Parameter:
                return [values[node.Index]];
            case Operation.Result:
                return [_computed[node.Operands[0].Node!][node.Index]];
            case Operation.Add:
                return [x[0] + x[1]];
            case Operation.Multiply:
                return [x[0] * x[1]];
            case Operation.Reciprocal or (>= Operation.Abs and < Operation.Delay):
                return [PortableMath.Apply(node.Step, x[0], x[^1])];
            case Operation.MatrixExponential:
                int size = (int)Math.Sqrt(x.Length);
                WorkBudget.Charge(30L * size * x.Length);
                MatrixExponential.Compute(x, size, new double[MatrixExponential.ScratchLength(size)]);
                return x;
            default:
                return [.. node.OfConstants!([.. x.Select(FromDouble)]).Select(result => result.ToDouble())];
        }
    }
}
