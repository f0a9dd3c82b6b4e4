namespace ArmaGen;

/// <summary>Generates a simulator from zeros, poles and a gain. Complex roots come in conjugate pairs.</summary>
/// <param name="zeros">The roots of the numerator.</param>
/// <param name="poles">The roots of the denominator.</param>
/// <param name="gain">The factor on the quotient of the two monic polynomials: a number, or text in the notation.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ZeroPoleGainAttribute(string zeros, string poles, object gain) : SystemAttribute
{
    /// <summary>The roots of the numerator.</summary>
    public string Zeros { get; } = zeros;

    /// <summary>The roots of the denominator.</summary>
    public string Poles { get; } = poles;

    /// <summary>The factor on the quotient of the two monic polynomials: a number, or text in the notation.</summary>
    public object Gain { get; } = gain;
}
