using ArmaGen.Generator.Code;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// Gives a malformed system members that throw, so that its one real error is not buried under one at each use.
/// </summary>
internal static class Placeholders
{
    /// <summary>A private constant that tells the analyzer that the generator could not evaluate the attribute.</summary>
    public const string UnevaluatedMark = "HasUnevaluatedArmaGenArgument";

    /// <summary>The members of the surface, except those that would clash.</summary>
    public static CodeFile Of(TypeSurface surface, IReadOnlyList<TakenName> names, Finding? error)
    {
        string reason = error?.Quotation ?? "An argument of the attribute has no constant value.";
        Instruction[] failure = [new Throw(new New(Types.Library("System.InvalidOperationException"), reason))];
        ILookup<bool, Member> byClashes = surface.Members.ToLookup(member => names.Any(name => Clash.Exists(member, name)));

        // What is left out must not leave the interface unimplemented, nor a signature without its nested type.
        Member[] members =
        [
            .. byClashes[false]
                .Where(member => !byClashes[true].Any(lost => lost.Kind == MemberKind.Struct && lost.Type == member.Type)),
            .. byClashes[true].Where(member => member.Has(Traits.Implements))
                .Select(member => member with { Traits = Traits.Implements }),
            .. new Member(MemberKind.Constant, UnevaluatedMark, Types.Bool, Traits.None) { Value = true }.OnlyIf(error is null),
        ];
        string[] overview = [$"The members of this system are placeholders. {Escapes.Xml(reason)}"];
        return new(surface.Declaration.Target, surface.Contract, overview, [.. members.Select(Failing)]) { IsPlaceholder = true };

        // Readonly methods need C# 8.
        Member Failing(Member member) => member with
        {
            Traits = member.Kind is MemberKind.Method or MemberKind.Property ? member.Traits & ~Traits.ReadOnly : member.Traits,
            Body = failure,
            Setter = failure,
            Members = [.. member.Members.Select(Failing)],
        };
    }
}
