namespace ArmaGen.Algebra;

/// <summary>Where a Laurent series converges.</summary>
public enum ExpansionPoint
{
    /// <summary>
    /// Beyond all poles. The powers fall from a highest one. In z, it is the response that runs forward in time.
    /// </summary>
    Infinity,

    /// <summary>Nearer to 0 than any other pole. The powers rise from a lowest one. In z, the response runs backward.</summary>
    Zero,
}
