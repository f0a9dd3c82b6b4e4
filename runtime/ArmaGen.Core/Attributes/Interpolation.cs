namespace ArmaGen;

/// <summary>How a delay that is no whole number of frames is read.</summary>
public enum Interpolation
{
    /// <summary>Every delay must be whole.</summary>
    None,

    /// <summary>A straight line between two frames.</summary>
    Linear,

    /// <summary>Lagrange's cubic through four frames, which loses less of the high frequencies.</summary>
    Cubic,
}
