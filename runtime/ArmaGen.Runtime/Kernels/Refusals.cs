using System.ComponentModel;
using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>The exceptions of generated code, kept out of its hot paths.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Refusals
{
    /// <summary>For parameter values at which the system has no simulator of the generated shape.</summary>
    /// <param name="argument">The argument to blame.</param>
    /// <param name="names">The parameters' names, separated by commas.</param>
    /// <param name="values">Their values.</param>
    public static ArgumentOutOfRangeException Tuning(string argument, string names, params double[] values) => new(
        argument,
        $"Cannot tune to {Assignments(names, values)}: a coefficient would not be finite, "
            + "or the order or the look-ahead would change.");

    /// <summary>For an input under which some signal never comes to rest.</summary>
    /// <param name="names">The inputs' names, separated by commas.</param>
    /// <param name="u">Their values.</param>
    public static ArgumentException NoSteadyState(string names, params double[] u) => Unsettled("There is", names, u);

    /// <summary>The same for one channel of a bank.</summary>
    public static ArgumentException NoSteadyState(int channel, string names, params double[] u) =>
        Unsettled(Invariant($"Channel {channel} has"), names, u);

    /// <summary>For a name that no output has.</summary>
    public static ArgumentException NoSuchOutput(string name) =>
        new($"No output is called '{name}'. Spell it as the declaration does, in the same case.", nameof(name));

    private static ArgumentException Unsettled(string opening, string names, double[] u) => new(
        $"{opening} no steady state{(u.Length == 0 ? "" : " for " + Assignments(names, u))}: "
            + (Array.TrueForAll(u, value => value - value == 0)
                ? "a pole at z = 1 would integrate it for ever."
                : "it is not finite."),
        nameof(u));

    private static string Assignments(string names, double[] values)
    {
        string[] parts = names.Split(',');
        for (int index = 0; index < parts.Length; index++)
        {
            parts[index] = Invariant($"{parts[index].Trim()} = {values[index]}");
        }

        return string.Join(", ", parts);
    }
}
