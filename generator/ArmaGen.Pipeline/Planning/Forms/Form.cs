namespace ArmaGen.Generator.Planning;

/// <summary>The ways to run one block, from the cheapest to the one least harmed by rounding.</summary>
internal enum Form
{
    /// <summary>The recurrence as it stands.</summary>
    Recurrence,

    /// <summary>The recurrence on backward differences, which keeps the digits of poles near 1.</summary>
    Differences,

    /// <summary>Second-order sections in series, factored at high precision.</summary>
    Sections,

    /// <summary>Those sections on backward differences.</summary>
    SectionDifferences,

    /// <summary>Orthonormal sections, into which the inputs are tapped.</summary>
    Lattice,
}
