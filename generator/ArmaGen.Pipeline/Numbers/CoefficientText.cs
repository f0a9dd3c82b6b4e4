using System.Numerics;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Numbers;

/// <summary>Coefficients as people read them in messages and comments. The depths of a large expression are left out.</summary>
internal static class CoefficientText
{
    private const int Depth = 5;

    public static string Of(Coefficient value) => Of(value, Depth, isOperand: false);

    /// <summary>The same, in brackets where it is a sum.</summary>
    public static string AsFactor(Coefficient value) => Of(value, Depth, isOperand: true);

    private static string Of(Coefficient value, int depth, bool isOperand)
    {
        if (value.Node is not { } node)
        {
            return Constant(value);
        }

        Coefficient factor = value.Factor;
        string prefix = factor.IsOne ? "" : (-factor).IsOne ? "-" : Constant(factor) + "*";
        string text = Of(node, depth);
        return node.Operation == Operation.Add && (isOperand || prefix != "") ? $"{prefix}({text})" : prefix + text;
    }

    private static string Of(ExpressionNode node, int depth)
    {
        return node.Operation switch
        {
            Operation.Parameter => node.Graph.ParameterNames[node.Index],
            _ when depth == 0 => "…",
            Operation.Add when node.Operands[1].Factor.Sign < 0 =>
                $"{Part(0)} - {Of(-node.Operands[1], depth - 1, isOperand: true)}",
            Operation.Add => $"{Part(0)} + {Part(1)}",
            Operation.Multiply => $"{Operand(0)}*{Operand(1)}".Replace("*1/", "/"),
            Operation.Reciprocal => node.Operands[0].Node!.Operation == Operation.Parameter ? $"1/{Part(0)}" : $"1/({Part(0)})",
            Operation.Pow => $"({Part(0)})^({Part(1)})",
            Operation.Result => node.Operands[0].Node!.Operation == Operation.LinearSolve ? "solve(…)" : "expm(…)",
            Operation.Delay => node.Operands[0].Node!.Operation == Operation.Parameter && node.Operands[0].Factor.IsOne
                ? $"z^-{Part(0)}"
                : $"z^-({Part(0)})",
            _ => $"{node.Operation.ToString().ToLowerInvariant()}({string.Join(", ", node.Operands.Select((_, n) => Part(n)))})",
        };

        string Part(int index) => Of(node.Operands[index], depth - 1, isOperand: false);

        string Operand(int index) => Of(node.Operands[index], depth - 1, isOperand: true);
    }

    /// <summary>A decimal as it was typed, a short fraction as such, and anything else to six digits.</summary>
    private static string Constant(Coefficient value)
    {
        if (value.Exact is not { } exact)
        {
            return value.ToReal().ToString();
        }

        bool isDecimal = exact.BitLength < 400 && (BigInteger.Pow(10, 120) % exact.Denominator).IsZero;
        return isDecimal ? Decimals.Of(exact.ToDouble()) : exact.BitLength <= 24 ? exact.ToString() : ((Real)exact).ToString();
    }
}
