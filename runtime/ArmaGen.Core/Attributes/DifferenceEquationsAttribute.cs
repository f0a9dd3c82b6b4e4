namespace ArmaGen;

/// <summary>Generates a simulator of equations such as <c>y[k] = 0.9 y[k-1] + 0.1 x[k]</c>, implicit ones too.</summary>
/// <param name="text">The equations, one a line or separated by semicolons.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class DifferenceEquationsAttribute(string text) : SystemAttribute
{
    /// <summary>The equations, one a line or separated by semicolons.</summary>
    public string Text { get; } = text;
}
