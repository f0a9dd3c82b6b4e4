namespace ArmaGen;

/// <summary>Generates a simulator of a transfer function in <c>z</c>, or in <c>s</c> with a discretization.</summary>
/// <param name="text">A rational function, or a matrix of them with a row per output.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class TransferFunctionAttribute(string text) : SystemAttribute
{
    /// <summary>A rational function, or a matrix of them with a row per output.</summary>
    public string Text { get; } = text;
}
