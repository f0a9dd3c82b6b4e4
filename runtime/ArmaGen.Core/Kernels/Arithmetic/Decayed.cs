namespace ArmaGen.Kernels;

/// <summary>The sum of magnitudes below which the values of a feedback loop count as decayed, and are cleared.</summary>
internal static class Decayed
{
    public const double Double = 1e-300;
    public const float Single = 1e-32f;
}
