using ArmaGen.Generator.Code;

namespace ArmaGen.Generator.Surface;

/// <summary>
/// The struct in which a step returns several outputs: a field as each is spelled, and a property in .NET's casing.
/// </summary>
internal sealed class OutputFrameSurface(IReadOnlyList<string> outputs, CodeType sample)
{
    public static CodeType Self { get; } = Types.Nested("OutputFrame");

    public static Member Text { get; } = new(MemberKind.Method, "ToString", Types.Text, Traits.Public | Traits.Override);

    /// <summary>The names that no output may have.</summary>
    public static string[] OwnNames => [Self.Name, nameof(Deconstruct), Text.Name];

    public Member[] Fields { get; } =
    [
        .. outputs.Select(name => new Member(MemberKind.Field, name, sample, Traits.Public | Traits.ReadOnly)
            .With(Traits.Hiding, TypeSurface.ObjectMembers.Contains(name))),
    ];

    /// <summary>The properties whose names are free, each with its field.</summary>
    public IEnumerable<(Member Property, Member Field)> Properties => Fields
        .GroupBy(output => TypeSurface.PropertyName(output.Name), (name, alike) =>
            (new Member(MemberKind.Property, name, sample, Traits.Public), alike.First()))
        .Where(pair => !outputs.Concat(OwnNames).Concat(TypeSurface.ObjectMembers).Contains(pair.Item1.Name));

    // Visual Basic ignores case, so it can name neither a field nor a property. It calls this indexer as frame!name.
    public Member Indexer => new(
        MemberKind.Indexer,
        Enumerable.Range(0, int.MaxValue).Select(n => n == 0 ? "Item" : $"Item{n}")
            .First(item => !outputs.Any(name => name.EndsWith(item, StringComparison.OrdinalIgnoreCase))),
        sample,
        Traits.Public,
        new Variable("name", Types.Text));

    public Member Constructor => new(MemberKind.Constructor, Self.Name, Self, Traits.Public, Parameters(Passing.Value));

    public Member Deconstruct =>
        new(MemberKind.Method, nameof(Deconstruct), Types.Void, Traits.Public, Parameters(Passing.Output));

    public Member Type => new(MemberKind.Struct, Self.Name, Self, Traits.Public | Traits.ReadOnly)
    {
        Members = [.. Fields, .. Properties.Select(pair => pair.Property), Indexer, Constructor, Deconstruct, Text],
    };

    private Variable[] Parameters(Passing passing) => [.. outputs.Select(name => new Variable(name, sample, passing))];
}
