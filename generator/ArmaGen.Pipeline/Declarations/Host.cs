namespace ArmaGen.Generator.Declarations;

/// <summary>What the user's target framework offers to generated code.</summary>
internal enum Host
{
    /// <summary>.NET Standard and Unity: no intrinsics.</summary>
    Portable,

    /// <summary>.NET 8: vector intrinsics.</summary>
    Net8,

    /// <summary>.NET 9 and later: also <c>MultiplyAddEstimate</c>, which fuses where the processor can.</summary>
    Net9,
}
