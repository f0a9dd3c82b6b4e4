using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>Prints sums of weighted expressions in double, for the members that set or read the state.</summary>
internal sealed class LinearForms
{
    private readonly Dictionary<Coefficient, string> _tuned = [];

    // Two floats with weights of 1 would be added as floats.
    private readonly bool _widens;

    /// <summary>Writes the locals for those weights that depend on parameters.</summary>
    public LinearForms(Simulator simulator, IEnumerable<Coefficient> weights)
    {
        _widens = simulator.CastsOperations;
        Coefficient[] tuned = [.. weights.Where(weight => !weight.IsConstant).Distinct()];
        string[] expressions =
            CoefficientPrinter.Write(simulator.Writer, tuned, simulator.Tuning.Parameters, simulator.Declaration.Reproducible);
        for (int index = 0; index < tuned.Length; index++)
        {
            _tuned[tuned[index]] = simulator.Names.Private($"gain{index}");
            simulator.Writer.Line($"double {_tuned[tuned[index]]} = {expressions[index]};");
        }
    }

    /// <summary>
    /// The sum. A null expression stands for 1, and what is zero stays zero even where a tuned weight is not finite.
    /// </summary>
    public string Sum(IEnumerable<(Coefficient Weight, string? Value)> terms)
    {
        string sum =
            string.Join(" + ", terms.Where(term => !term.Weight.IsZero).Select(term => Product(term.Weight, term.Value)));
        return sum.Length == 0 ? "0" : sum.Replace("+ -", "- ");
    }

    /// <summary>A sum of the terms' magnitudes, beside which the rounding of their sum can be judged.</summary>
    public string Size(IEnumerable<(Coefficient Weight, string? Value)> terms) =>
        string.Join(
            " + ",
            terms.Where(term => !term.Weight.IsZero).Select(term => $"{CodeNames.Math}Abs({Product(term.Weight, term.Value)})"));

    private string Product(Coefficient weight, string? value)
    {
        string factor = weight.IsConstant ? Literal(weight) : _tuned[weight];
        return value is null ? factor
            : factor == "1.0" ? (_widens ? "(double)" : "") + value
            : weight.IsConstant ? $"{factor} * {value}"
            : $"({value} == 0 ? 0 : {factor} * {value})";
    }

    private static string Literal(Coefficient weight) => weight.ToDouble() is var value && double.IsInfinity(value)
        ? $"{(value < 0 ? "-" : "")}double.PositiveInfinity"
        : CSharp.Literal(value);
}
