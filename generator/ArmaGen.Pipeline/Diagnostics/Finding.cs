namespace ArmaGen.Generator.Diagnostics;

/// <summary>Where a finding points.</summary>
/// <param name="Argument">The attribute's parameter or option; null for the attribute as a whole.</param>
/// <param name="Offset">The first character within that argument's text.</param>
/// <param name="Length">The number of characters; null for the whole argument.</param>
internal readonly record struct Place(string? Argument, int Offset = 0, int? Length = null)
{
    public static Place Attribute => default;
}

/// <summary>A diagnostic that holds no Roslyn object, so that it can be cached.</summary>
/// <param name="Rule">Which diagnostic it is.</param>
/// <param name="Message">One line that says what is wrong, in the user's names, and what to do.</param>
/// <param name="Place">What to underline.</param>
/// <param name="FixHint">What a code fix needs, such as the suggested name.</param>
internal sealed record Finding(Rule Rule, string Message, Place Place, string? FixHint = null)
{
    public bool IsError => Rule < Rule.Unstable;

    /// <summary>The finding as text, for where no diagnostic can show it.</summary>
    public string Quotation => $"ARMA{(int)Rule:000}: {Message}";
}

/// <summary>Ends a stage that cannot go on.</summary>
internal sealed class FindingException(Finding finding) : Exception(finding.Message)
{
    public FindingException(Rule rule, string message, Place place, string? fixHint = null)
        : this(new Finding(rule, message, place, fixHint))
    {
    }

    public Finding Finding => finding;
}
