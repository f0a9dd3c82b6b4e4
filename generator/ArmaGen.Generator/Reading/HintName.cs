using System.Globalization;
using ArmaGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Reading;

/// <summary>Names generated files. Two files of one name would stop the whole generator, and the compiler ignores case.</summary>
internal static class HintName
{
    private const int LongestStem = 80;

    public static string Of(TargetType target)
    {
        string[] names = [.. target.Namespace?.Split('.') ?? [], .. target.Nesting.Select(part => part.Name)];
        string stem =
            string.Join(".", names.Select(name => new string([.. name.Where(c => char.IsLetterOrDigit(c) || c == '_')])));
        string identity =
            target.Namespace + string.Concat(target.Nesting.Select(part => $"/{part.Keyword} {part.NameWithParameters}"));
        string hash = Fnv1a(identity).ToString("x8", CultureInfo.InvariantCulture);
        return $"{stem[Math.Max(0, stem.Length - LongestStem)..].TrimStart('.')}.{hash}.g.cs";
    }

    /// <summary>Whether a tree is the generated part of the type, which the analyzer sees and the generator does not.</summary>
    public static bool IsGenerated(SyntaxTree tree, string hintName) =>
        tree.FilePath.EndsWith(hintName, StringComparison.Ordinal);

    private static uint Fnv1a(string text) => text.Aggregate(2166136261, (hash, c) => unchecked((hash ^ c) * 16777619));
}
