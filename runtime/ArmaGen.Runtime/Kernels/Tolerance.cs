namespace ArmaGen.Kernels;

/// <summary>How far given values may be from admissible ones.</summary>
/// <param name="Relative">The caller's tolerance.</param>
/// <param name="Epsilon">The rounding of the sample type.</param>
/// <param name="Underflow">The size below which the sample type loses digits.</param>
internal readonly record struct Tolerance(double Relative, double Epsilon, double Underflow)
{
    // A value near zero still carries the rounding of the larger ones that it was computed from.
    private const double ShareOfScale = 0.01;
    private const double Roundings = 16;

    public static Tolerance For<T>(double tolerance) => tolerance is >= 0 and <= double.MaxValue
        ? new(tolerance, Samples.Epsilon<T>(), Samples.SmallestNormal<T>())
        : throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "The tolerance must be finite and not negative.");

    /// <summary>The error allowed in one value of a signal of the given scale.</summary>
    public double Allowance(double value, double scale) =>
        (Relative * Math.Abs(value)) + (Math.Max(Relative * ShareOfScale, Roundings * Epsilon) * scale) + Underflow;
}
