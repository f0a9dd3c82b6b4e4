using System.ComponentModel;
using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>A parameter's value outside its range; the default stands for none. Only the exception allocates.</summary>
/// <param name="name">The parameter.</param>
/// <param name="value">Its value.</param>
/// <param name="low">The lower bound, at the new values.</param>
/// <param name="high">The upper bound, likewise.</param>
/// <param name="written">The range as it was declared.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct RangeViolation(string name, double value, double low, double high, string written)
{
    /// <summary>Whether every value lies in its range.</summary>
    public bool IsNone => name is null;

    private bool IsDemand { get; init; }

    /// <summary>A value that a filter or a delay cannot have.</summary>
    /// <param name="name">The value as it was written.</param>
    /// <param name="value">What it came to.</param>
    /// <param name="demand">What it must be, up to the number that ends the sentence.</param>
    /// <param name="bound">That number.</param>
    public static RangeViolation Unmet(string name, double value, string demand, double bound) =>
        new(name, value, bound, double.NaN, demand) { IsDemand = true };

    /// <summary>The exception that refuses the value; null if there is none to refuse.</summary>
    /// <param name="argument">The argument to blame; null where the parameter is an argument itself.</param>
    public ArgumentOutOfRangeException? Refusal(string? argument)
    {
        if (IsNone)
        {
            return null;
        }

        if (IsDemand)
        {
            // A number that is written out needs no name. Another parameter has moved its bound.
            string subject = name == Invariant($"{value:G15}") ? name : Invariant($"{name} = {value:G15}, but");
            return new(argument ?? name, Invariant($"{subject} must be {written} {low:G15}."));
        }

        string bounds = Invariant($"[{low:G15}, {high:G15}]");
        return new(
            argument ?? name,
            Invariant($"{name} = {value:R} is outside its range, {written}{(bounds == written ? "" : " = " + bounds)}."));
    }
}
