using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>How coefficients are computed from the parameters: by straight code, or where they are many, from a table.</summary>
/// <param name="Values">The coefficients.</param>
/// <param name="Table">The table, if any.</param>
/// <param name="First">The first of the consecutive cells in which it leaves them.</param>
internal sealed record Evaluation(IReadOnlyList<Coefficient> Values, FormulaTable? Table = null, int First = 0)
{
    public static Evaluation Of(IReadOnlyList<Coefficient> values, int parameters, int scratch = 0) =>
        FormulaTable.IsNeededFor(values) ? Tabulated(values, parameters, scratch) : Straight(values);

    /// <exception cref="LimitExceededException">A number in them is too large for a double.</exception>
    public static Evaluation Straight(IReadOnlyList<Coefficient> values)
    {
        RequireFinite(values);
        return new(values);
    }

    /// <exception cref="LimitExceededException">A number in them is too large for a double.</exception>
    public static void RequireFinite(IReadOnlyList<Coefficient> values) =>
        ExpressionNode.Within(values).SelectMany(node => node.Operands).Concat(values)
            .ForEach(value => FormulaTable.FactorOf(value));

    /// <exception cref="LimitExceededException">A number in them is too large for a double.</exception>
    public static Evaluation Tabulated(IReadOnlyList<Coefficient> values, int parameters, int scratch = 0)
    {
        FormulaTable table = new(parameters, values);
        return new(values, table, table.Copy(values, scratch));
    }
}
