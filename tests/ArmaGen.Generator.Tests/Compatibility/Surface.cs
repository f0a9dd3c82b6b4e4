using ArmaGen.Generator.Declarations;
using ArmaGen.Tests;

namespace ArmaGen.Generator.Tests.Compatibility;

/// <summary>A declared type, and all that a program can see of it.</summary>
/// <param name="Attribute">The attribute, without brackets.</param>
/// <param name="Keyword"><c>class</c> or <c>struct</c>.</param>
/// <param name="Members">Its interfaces, and the signatures of its public members.</param>
internal sealed record Surface(string Attribute, string Keyword, IReadOnlyList<string> Members)
{
    private const string Indent = "    ";
    private const string Constant = "const int ";

    public string Declaration => $"[{Attribute}] partial {Keyword} S {{ }}";

    public GeneratedType Today(Host host) => GeneratedType.Of(Declaration, host);

    /// <summary>The members that a later surface lacks. It may have more, and may have made a member <c>readonly</c>.</summary>
    public IEnumerable<string> MissingFrom(IReadOnlyList<string> later) =>
        Members.Except(later).Where(member => !later.Contains("readonly " + member));

    /// <summary>Writes a paragraph for each set of members: a line of those, and one for each type with its constants.</summary>
    public static void Write(Release release, IEnumerable<Surface> surfaces) => File.WriteAllText(
        release.PathOf("members.txt"),
        string.Join(
            "\n",
            from surface in surfaces
            let values = surface.Members.Where(HasValue).Select(member => member[Constant.Length..])
            group $"{Indent}{surface.Keyword} | {surface.Attribute} | {string.Join(" | ", values)}\n"
                by string.Join(" | ", surface.Members.Where(member => !HasValue(member)).Order(StringComparer.Ordinal)) into lines
            select $"{lines.Key}\n{string.Concat(lines)}"));

    public static Surface[] Read(Release release) =>
    [
        .. from paragraph in File.ReadAllText(release.PathOf("members.txt")).Split("\n\n")
           let lines = paragraph.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
           from fields in lines.Skip(1).Select(line => line.Split(" | "))
           select new Surface(fields[1], fields[0], [.. lines[0].Split(" | "), .. fields[2..].Select(value => Constant + value)]),
    ];

    private static bool HasValue(string member) => member.StartsWith(Constant, StringComparison.Ordinal) && member.Contains('=');
}
