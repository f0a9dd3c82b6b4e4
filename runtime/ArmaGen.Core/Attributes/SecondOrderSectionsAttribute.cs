namespace ArmaGen;

/// <summary>Generates a cascade of second-order sections.</summary>
/// <param name="sos">A row <c>b0 b1 b2 a0 a1 a2</c> per section.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SecondOrderSectionsAttribute(string sos) : SystemAttribute
{
    /// <summary>A row <c>b0 b1 b2 a0 a1 a2</c> per section.</summary>
    public string Sos { get; } = sos;

    /// <summary>A factor on the whole cascade: a number, or text in the notation.</summary>
    public object? Gain { get; set; }
}
