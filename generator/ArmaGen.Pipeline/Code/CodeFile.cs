using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Code;

/// <summary>The generated part of a type, ready for a printer.</summary>
/// <param name="Target">The type.</param>
/// <param name="Contract">The interface that it implements.</param>
/// <param name="Overview">Its doc comment, as lines of XML.</param>
/// <param name="Members">Its members, in order.</param>
internal sealed record CodeFile(
    TargetType Target, CodeType Contract, IReadOnlyList<string> Overview, IReadOnlyList<Member> Members)
{
    public Host Host { get; init; }

    /// <summary>Whether the type is malformed, perhaps by an old language version, which the file must then suit.</summary>
    public bool IsPlaceholder { get; init; }

    /// <summary>Whether each operation must round to its type, whatever precision the host computes in.</summary>
    public bool IsReproducible { get; init; }

    /// <summary>A comment before the members.</summary>
    public IReadOnlyList<string> Preamble { get; init; } = [];

    /// <summary>What a debugger shows for an instance.</summary>
    public Primitive? Display { get; init; }

    /// <summary>The names that a private member must avoid, if it has to give up its own.</summary>
    public IReadOnlyCollection<string> Names { get; init; } = [];

    /// <summary>The names that make the text differ, if the user has one of them.</summary>
    public IEnumerable<string> YieldingNames =>
        PrivateNames.Concat(Members.Where(member => member.Has(Traits.Yields)).Select(member => member.Name));

    public IEnumerable<string> PrivateNames => Members.Where(member => !member.IsVisible).Select(member => member.Name);
}
