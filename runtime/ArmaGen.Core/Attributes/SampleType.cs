using System.Diagnostics.CodeAnalysis;

namespace ArmaGen;

/// <summary>The type of a simulator's samples, state and coefficients.</summary>
[SuppressMessage("Naming", "CA1720:Identifier contains type name", Justification = "The members stand for those types.")]
public enum SampleType
{
    /// <summary><see cref="double"/>.</summary>
    Double,

    /// <summary><see cref="float"/>.</summary>
    Single,
}
