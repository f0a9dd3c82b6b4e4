namespace ArmaGen;

/// <summary>Generates a simulator of E x(k+1) = A x(k) + B u(k), y(k) = C x(k) + D u(k).</summary>
/// <param name="a">The state matrix.</param>
/// <param name="b">The input matrix. Without it there are no inputs.</param>
/// <param name="c">The output matrix. Without it the outputs are the states.</param>
/// <param name="d">The feedthrough. Without it there is none.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class StateSpaceAttribute(string a, string? b = null, string? c = null, string? d = null) : SystemAttribute
{
    /// <summary>The state matrix.</summary>
    public string A { get; } = a;

    /// <summary>The input matrix. Without it there are no inputs.</summary>
    public string? B { get; } = b;

    /// <summary>The output matrix. Without it the outputs are the states.</summary>
    public string? C { get; } = c;

    /// <summary>The feedthrough. Without it there is none.</summary>
    public string? D { get; } = d;

    /// <summary>Makes this a descriptor system. It may be singular.</summary>
    public string? E { get; set; }
}
