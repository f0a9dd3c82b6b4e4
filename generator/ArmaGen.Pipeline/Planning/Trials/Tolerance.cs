using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>The errors, as shares of the peak output, that decide between structures and draw the warning.</summary>
internal readonly record struct Tolerance(SampleType Type, bool IsTunable = false)
{
    /// <summary>Below this nothing better is looked for. It leaves room for inputs that fare worse than the trial's.</summary>
    public double Target => Type == SampleType.Single ? 2e-5 : 1e-12;

    /// <summary>Below this no speed is given up for accuracy.</summary>
    public double Acceptable => Type == SampleType.Single ? Limit / 2 : Limit;

    /// <summary>Tuning evaluates the user's formulas in doubles, and a cookbook biquad at 20 Hz loses six digits there.</summary>
    public double Limit => Type == SampleType.Single ? 1e-4 : IsTunable ? 1e-9 : 1e-11;

    /// <summary>Above this a point draws the warning. An unstable one has a warning of its own.</summary>
    public double LimitAt(TrialPoint point) => point.Stability == Stability.Unstable ? double.PositiveInfinity
        : point.Rings ? 100 * Limit
        : Limit;
}
