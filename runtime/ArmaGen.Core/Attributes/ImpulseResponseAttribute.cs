namespace ArmaGen;

/// <summary>Generates the smallest system whose impulse response starts with the given samples.</summary>
/// <param name="samples">The response from k = 0. With several signals, a row per sample holds its matrix row by row.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ImpulseResponseAttribute(string samples) : SystemAttribute
{
    /// <summary>The response from k = 0. With several signals, a row per sample holds its matrix row by row.</summary>
    public string Samples { get; } = samples;
}
