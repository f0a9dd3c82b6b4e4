using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>Where the outermost pole lies with respect to the unit circle. The values rise from best to worst.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum PolePlace
{
    /// <summary>Every mode decays.</summary>
    Inside,

    /// <summary>A pole is on the circle, as that of an integrator is, and none is outside.</summary>
    On,

    /// <summary>A mode grows exponentially, or a value is not finite.</summary>
    Outside,
}
