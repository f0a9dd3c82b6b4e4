namespace ArmaGen.Generator.Diagnostics;

/// <summary>What the analyzer tells the code fixes, through a diagnostic's properties.</summary>
internal static class FixHints
{
    /// <summary>The property that holds <see cref="Finding.FixHint"/>.</summary>
    public const string Property = "FixHint";

    /// <summary>The type needs the modifier <c>partial</c>.</summary>
    public const string Partial = "partial";

    /// <summary>The struct needs to be a class.</summary>
    public const string Class = "class";

    /// <summary>
    /// Reads a hint such as <c>Inputs=x, w</c>, which sets an option. Without a value, the user must choose one.
    /// </summary>
    public static (string Option, string Value)? AsOption(string? fixHint) =>
        fixHint?.IndexOf('=') is > 0 and int equals ? (fixHint[..equals], fixHint[(equals + 1)..]) : null;
}
