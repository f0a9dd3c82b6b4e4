namespace ArmaGen;

/// <summary>How a continuous model, written in <c>s</c>, is sampled.</summary>
public enum Discretization
{
    /// <summary>The model is already discrete.</summary>
    None,

    /// <summary>Exact where each input is held between samples.</summary>
    ZeroOrderHold,

    /// <summary>The bilinear transform, s = (2/Ts)(z − 1)/(z + 1). It keeps a stable model stable.</summary>
    Tustin,

    /// <summary>s = (z − 1)/Ts.</summary>
    ForwardEuler,

    /// <summary>s = (z − 1)/(Ts z).</summary>
    BackwardEuler,
}
