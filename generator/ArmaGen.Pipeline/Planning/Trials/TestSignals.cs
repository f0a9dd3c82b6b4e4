namespace ArmaGen.Generator.Planning;

/// <summary>The inputs of a trial, the same on every machine.</summary>
internal static class TestSignals
{
    /// <summary>The height of a step. It is no short binary fraction, which would spare the sums their rounding.</summary>
    public static double Level(int signal) => 0.85 + (0.1 * Noise(-1 - signal));

    /// <summary>Uniform in [−1, 1), by the SplitMix64 finalizer.</summary>
    public static double Noise(long index)
    {
        ulong bits = unchecked((ulong)(index + 1000) * 0x9E3779B97F4A7C15);
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return ((bits >> 11) / (double)(1UL << 52)) - 1;
    }
}
