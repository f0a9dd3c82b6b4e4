using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Code;

/// <summary>Builds every sum of products in generated code, on numbers and on vectors.</summary>
internal static class WeightedSums
{
    // Compilers recurse into each cast of a chain of additions.
    private const int LongestChain = 32;

    /// <summary>
    /// The sum so far, if any, plus a product. A weight of ±1 takes no multiplication, and a null value stands for 1.
    /// </summary>
    public static Expression Add(Expression? sum, Expression weight, Expression? value, bool fuses = false)
    {
        double? constant = weight is Literal(double number, _) ? number : null;
        CodeType lanes = value?.Type ?? weight.Type;
        if (sum is null)
        {
            return value is not null && constant is 1 or -1 ? (constant > 0 ? value : -value) : Times(weight);
        }

        if (fuses && value is not null && constant is not (1 or -1))
        {
            return new Primitive(Operator.MultiplyAdd, sum.Type, Broadcast(weight, lanes), value, sum);
        }

        // Two floats with weights of 1 would otherwise be added as floats.
        sum = sum.Type == Types.Single && weight.Type == Types.Double ? sum.As(Types.Double) : sum;
        return constant < 0 ? sum - Add(null, new Literal(-constant, weight.Type), value) : sum + Add(null, weight, value);

        Expression Times(Expression factor) => value is null ? factor : Broadcast(factor, lanes) * value;
    }

    public static Expression Of(IEnumerable<(Expression Weight, Expression? Value)> terms) =>
        terms.Aggregate((Expression?)null, (sum, term) => Add(sum, term.Weight, term.Value)) ?? 0;

    public static Expression Total(IEnumerable<Expression> addends) => addends.ToArray() switch
    {
        [] => 0,
        { Length: <= LongestChain } few => few.Aggregate((sum, addend) => sum + addend),
        var many => Total(many.InChunks(LongestChain).Select(Total)),
    };
}
