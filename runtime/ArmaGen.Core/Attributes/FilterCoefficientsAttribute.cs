namespace ArmaGen;

/// <summary>Generates a filter from b and a, as scipy's <c>lfilter</c> and MATLAB's <c>filter</c> read them.</summary>
/// <param name="b">The numerator, ascending in z⁻¹.</param>
/// <param name="a">The denominator, ascending in z⁻¹. Without it the filter is FIR.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FilterCoefficientsAttribute(string b, string? a = null) : SystemAttribute
{
    /// <summary>The numerator, ascending in z⁻¹.</summary>
    public string B { get; } = b;

    /// <summary>The denominator, ascending in z⁻¹. Without it the filter is FIR.</summary>
    public string? A { get; } = a;
}
