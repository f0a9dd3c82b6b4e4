namespace ArmaGen;

/// <summary>Generates a simulator of A(z) y = B(z) u, where z is the forward shift. A may be singular at either end.</summary>
/// <param name="a">A matrix of polynomials in <c>z</c> or <c>z^-1</c>: square, or with redundant rows.</param>
/// <param name="b">A matrix with a column per input. Without it there are no inputs.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ArmaSystemAttribute(string a, string? b = null) : SystemAttribute
{
    /// <summary>A matrix of polynomials in <c>z</c> or <c>z^-1</c>: square, or with redundant rows.</summary>
    public string A { get; } = a;

    /// <summary>A matrix with a column per input. Without it there are no inputs.</summary>
    public string? B { get; } = b;
}
