namespace ArmaGen.Generator.Utilities;

/// <summary>Makes users' text safe within a message or a comment.</summary>
internal static class Escapes
{
    /// <summary>Text with everything that could end a comment line, or hide in one, replaced by a space.</summary>
    public static string OneLine(string text) => new([.. text.Select(c => IsInvisible(c) ? ' ' : c)]);

    public static string Xml(string text) => OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static bool IsInvisible(char c) =>
        char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or >= '\uFFFE';
}
