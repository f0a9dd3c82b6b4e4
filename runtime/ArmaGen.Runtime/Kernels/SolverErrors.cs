using System.Diagnostics.CodeAnalysis;

namespace ArmaGen.Kernels;

/// <summary>What several solvers say about their arguments <c>u</c> and <c>y</c>.</summary>
[SuppressMessage("Usage", "CA2208", Justification = "The parameters are those of the public solver that throws.")]
internal static class SolverErrors
{
    public static ArgumentException Inadmissible(string subject, string reason) =>
        new($"The {subject} are not admissible: {reason}. MakeAdmissible moves them to the nearest that are.", "y");

    public static ArgumentException NotFinite(string sample, bool isOutput, double value) =>
        new(FormattableString.Invariant($"{sample} must be a finite number, but is {value}."), isOutput ? "y" : "u");
}
