using ArmaGen.Generator.Utilities;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Numbers;

/// <summary>What a node does with its operands.</summary>
internal enum Operation
{
    Parameter,
    Add,
    Multiply,
    Reciprocal,
    Pow,
    Sqrt,
    Exp,

    /// <summary>(eˣ − 1)/x, which is 1 at 0.</summary>
    Exprel,
    Log,
    Sin,
    Cos,
    Tan,
    Abs,
    Min,
    Max,
    Round,
    Floor,
    Ceil,
    Log10,
    Log2,
    Atan2,
    Sinh,
    Cosh,
    Tanh,

    /// <summary>z to the power of minus the operand. It is no number, and no finished model holds one.</summary>
    Delay,

    /// <summary>The exponential of the square matrix whose entries are the operands, row by row.</summary>
    MatrixExponential,

    /// <summary>The divided differences exp[a, b] and exp[0, a, b], from the operands a + b and a b.</summary>
    ExponentialDifferences,

    /// <summary>A⁻¹ B, from the size of A and then the entries of A beside B, row by row.</summary>
    LinearSolve,

    /// <summary>One result of an operand that has several.</summary>
    Result,
}

/// <summary>An expression in the parameters. A graph holds each just once, so nodes compare by reference.</summary>
internal sealed class ExpressionNode
{
    public required ExpressionGraph Graph { get; init; }

    /// <summary>Higher than that of every operand, so that sorting by it gives an order of evaluation.</summary>
    public required int Id { get; init; }

    public required Operation Operation { get; init; }

    public required IReadOnlyList<Coefficient> Operands { get; init; }

    /// <summary>What the operation makes of constant operands; null for a parameter or a result.</summary>
    public Func<Coefficient[], IReadOnlyList<Coefficient>>? OfConstants { get; init; }

    /// <summary>Which parameter, or which result.</summary>
    public required int Index { get; init; }

    /// <summary>A bit for each parameter that it uses.</summary>
    public required ulong Parameters { get; init; }

    /// <summary>The value at the generic point. It is never zero.</summary>
    public required Real Generic { get; init; }

    /// <summary>The constant that this is at the parameters' defaults; null where it is undefined there.</summary>
    public required Coefficient? AtDefaults { get; init; }

    /// <summary>Whether it is a tunable delay, or is built on one.</summary>
    public required bool HasDelay { get; init; }

    /// <summary>The step of the runtime's formulas that computes it.</summary>
    public FormulaStep Step => (FormulaStep)Enum.Parse(typeof(FormulaStep), Operation.ToString());

    /// <summary>The nodes that the values are made of.</summary>
    public static HashSet<ExpressionNode> Within(IEnumerable<Coefficient> values)
    {
        HashSet<ExpressionNode> nodes = [];
        for (Stack<Coefficient> pending = new(values); pending.Count > 0;)
        {
            if (pending.Pop().Node is { } node && nodes.Add(node))
            {
                node.Operands.ForEach(pending.Push);
            }
        }

        return nodes;
    }
}
