using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>The method that holds new values against the parameters' ranges, and its calls.</summary>
internal sealed class RangeCheck(Simulator simulator)
{
    private const string Violation = CodeNames.Kernels + "RangeViolation";

    // A caller who computes a bound rounds it otherwise, by a few units in the last place of its terms.
    private const double Slack = 2e-15;
    private const int DepthOfSums = 4;

    public bool IsNeeded => Parameters.Any(parameter => parameter.Range is not null);

    private IReadOnlyList<Parameter> Parameters => simulator.Model.Parameters;

    private string Method => simulator.Names.Private("CheckRanges");

    /// <summary>A condition that evaluates <paramref name="apply"/> only for values in range.</summary>
    public string Guard(IEnumerable<string> values, string apply) => IsNeeded ? $"({Call(values)}.IsNone && {apply})" : apply;

    /// <summary>The exception for a value out of range, or else the other one.</summary>
    /// <param name="values">An expression per parameter.</param>
    /// <param name="blamed">The argument to name; null for the parameter at fault.</param>
    /// <param name="otherwise">The exception for values in range.</param>
    public string Refusal(IEnumerable<string> values, string? blamed, string otherwise) =>
        IsNeeded ? $"{Call(values)}.Refusal({blamed ?? "null"}) ?? {otherwise}" : otherwise;

    public void Write(string signature, string[] arguments)
    {
        if (!IsNeeded)
        {
            return;
        }

        CodeWriter writer = simulator.Writer;
        writer.Blank();
        using IDisposable body = writer.Block($"private static {Violation} {Method}({signature})");

        // In this order a bad value is blamed itself, and not the range that it spoils.
        foreach (int index in ParameterRange.InOrder(Parameters))
        {
            ParameterRange range = Parameters[index].Range!;
            (string low, string least) = WriteBound(range.Low, range.IsLiteral.Low, $"low{index + 1}", -1, arguments);
            (string high, string most) = WriteBound(range.High, range.IsLiteral.High, $"high{index + 1}", 1, arguments);
            (string name, string value) = (CSharp.Literal(Parameters[index].Name), arguments[index]);
            writer.If(
                $"!({value} >= {least} && {value} <= {most})",
                $"return new {Violation}({name}, {value}, {low}, {high}, {CSharp.Literal(range.Text)});");
            writer.Blank();
        }

        writer.Line("return default;");
    }

    private static IEnumerable<Coefficient> Terms(Coefficient sum, int depth) =>
        depth > 0 && sum.Node is { Operation: Operation.Add } node
            ? node.Operands.SelectMany(term => Terms(sum.Factor * term, depth - 1))
            : [sum];

    private string Call(IEnumerable<string> values) => $"{Method}({string.Join(", ", values)})";

    // The bound, and the last value that is accepted on that side.
    private (string Bound, string Limit) WriteBound(Coefficient bound, bool isLiteral, string wish, int side, string[] arguments)
    {
        if (bound.IsConstant)
        {
            double value = bound.ToDouble(), widened = value + (side * Slack * Math.Abs(value));
            return (CSharp.Literal(value), CSharp.Literal(isLiteral || double.IsInfinity(widened) ? value : widened));
        }

        string name = simulator.Names.Private(wish);
        Coefficient[] terms = bound.Node!.Operation == Operation.Add ? [.. Terms(bound, DepthOfSums)] : [];
        string[] printed = CoefficientPrinter.Write(
            simulator.Writer, [bound, .. terms], arguments, simulator.Declaration.Reproducible, name + "t");
        simulator.Writer.Line($"double {name} = {printed[0]};");
        string size = string.Join(" + ", printed.Skip(1).DefaultIfEmpty(name).Select(term => $"{CodeNames.Math}Abs({term})"));
        return (name, $"{name} {(side < 0 ? '-' : '+')} {CSharp.Literal(Slack)} * {(terms.Length == 0 ? size : $"({size})")}");
    }
}
