using System.Reflection;
using System.Text.RegularExpressions;

namespace ArmaGen.Generator.Tests.Manual;

/// <summary>A Markdown file of the repository, by its path from the root.</summary>
internal sealed partial class Page(string path)
{
    public static readonly string Root = typeof(Page).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "RepositoryRoot").Value!;

    private readonly string _text = File.ReadAllText(Path.Combine(Root, path)).ReplaceLineEndings("\n");

    public static IEnumerable<string> Paths => Directory.EnumerateFiles(Root, "*.md")
        .Concat(Directory.EnumerateFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories))
        .Select(FromRoot)
        .Order(StringComparer.Ordinal);

    public string Text => _text;

    /// <summary>The blocks that are fenced as <c>csharp</c>, each with the number of its first line.</summary>
    public IEnumerable<(int Line, string Code)> Snippets => Fence().Matches(_text)
        .Where(fence => fence.Groups["language"].Value == "csharp")
        .Select(fence => fence.Groups["code"])
        .Select(code => (_text.AsSpan(0, code.Index).Count('\n') + 1, code.Value));

    /// <summary>The links that stay in the repository: a path from the root, and an anchor or nothing.</summary>
    public IEnumerable<(string Path, string Anchor)> Links => Link().Matches(InlineCode().Replace(Prose, ""))
        .Select(link => (Resolve(link.Groups["path"].Value), link.Groups["anchor"].Value));

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(Prose)
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private string Prose => Fence().Replace(_text, "");

    public static bool Exists(string path) => Path.Exists(Path.Combine(Root, path));

    public string Line(int number) => _text.Split('\n')[number - 1];

    private static string FromRoot(string fullPath) => Path.GetRelativePath(Root, fullPath).Replace('\\', '/');

    private string Resolve(string target) =>
        target.Length == 0 ? path : FromRoot(Path.Combine(Root, Path.GetDirectoryName(path)!, target));

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<code>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("`[^`]*`")]
    private static partial Regex InlineCode();

    [GeneratedRegex(@"\]\((?<path>[^:#)\s]*)(#(?<anchor>[^)\s]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
