using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>
/// Prints sums in twice the precision of a double. The wires between factored sections follow from past samples by huge weights
/// that all but cancel, and a plain sum would lose far more than the samples' own rounding does.
/// </summary>
internal static class PreciseSums
{
    private const double LeastWeight = 1e3;
    private const double MostWeight = 1e100;

    /// <summary>False where a plain sum will do.</summary>
    public static bool AreNeededFor(IReadOnlyList<(Coefficient Weight, string? Value)> terms) =>
        terms.Count >= 3 && terms.All(term => term.Weight.IsConstant)
            && terms.Max(term => Math.Abs(term.Weight.ToDouble())) is >= LeastWeight and <= MostWeight;

    /// <summary>The sum, in which a null value stands for 1.</summary>
    public static string Print(IReadOnlyList<(Coefficient Weight, string? Value)> terms)
    {
        IEnumerable<string> triples =
            from term in terms
            where !term.Weight.IsZero
            let weight = term.Weight.ToDoubleDouble()
            select $"{CSharp.Literal(weight.High)}, {CSharp.Literal(weight.Low)}, {term.Value ?? "1"}";
        return $"{CodeNames.Kernels}PastSamples.PreciseSum(stackalloc double[] {{ {string.Join(", ", triples)} }})";
    }
}
