using ArmaGen.Generator.Code;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The static data of a simulator. It lies in a nested class, so that it is ready even when the user's own static fields
/// create an instance.
/// </summary>
internal sealed class Tables(EmitContext context) : Emitter(context)
{
    private readonly Dictionary<(CodeType, EquatableArray<double>), Expression> _arrays = [];
    private readonly List<Member> _members = [];
    private Expression? _shared;

    public bool HasPerThread => _members.Any(member => member.Has(Traits.PerThread));

    private Member Holder => new(MemberKind.Class, Names.Private("Tables"), Types.Void, Traits.Static) { Members = _members };

    /// <summary>Adds a static member, and gives the way to it.</summary>
    public Expression Add(
        MemberKind kind, string name, CodeType type, Traits traits, Expression? value = null, params string[] notes)
    {
        Member member = new(kind, name, type, traits | Traits.Internal | Traits.Static) { Notes = notes };
        _members.Add(kind == MemberKind.Field ? member with { Value = value } : member.Returning(value!));
        return Holder.Get(name, type);
    }

    /// <summary>
    /// Working space: an array of the instance, or for a struct, which has no constructor to make one, of the thread.
    /// </summary>
    public Expression Room(string name, New created, string remark)
    {
        if (IsStruct)
        {
            return OnFirstUse(Add(MemberKind.Field, name + "OfThread", created.Type, Traits.PerThread), created);
        }

        Member field = Field(Names.Private("_" + name.ToLowerInvariant()), created.Type, created, remark);
        Context.Unshared.Add((field, created));
        return field;
    }

    /// <summary>An object that all instances share.</summary>
    public Expression Shared(string name, New created) =>
        _shared = Add(MemberKind.Field, name, created.Type, Traits.ReadOnly, created);

    public Expression Weights(IEnumerable<Coefficient> weights) =>
        Array("Weights", Format.Weight, weights.Select(weight => weight.Round(Format.Rounding)));

    public Expression Doubles(IEnumerable<double> values) => Array("Constants", Types.Double, values);

    public Expression Numbers(string wish, IEnumerable<int> values) =>
        Array(wish, Types.Int, values.Select(value => (double)value));

    public void Write()
    {
        if ((_shared ?? _arrays.Values.FirstOrDefault()) is { } any && !IsStruct)
        {
            const string note = "Has the tables allocated with the first instance, and not in its first step.";
            Field(Names.Private("_tables"), Types.Library("System.Object"), any, note);
        }

        Code.Members.AddRange(Holder.OnlyIf(_members.Count > 0));
    }

    private Expression Array(string wish, CodeType type, IEnumerable<double> values)
    {
        EquatableArray<double> content = new(values);
        return _arrays.TryGetValue((type, content), out Expression? known) ? known : _arrays[(type, content)] = Add(
            MemberKind.Field,
            $"{wish}{_arrays.Count + 1}",
            type.Array,
            Traits.ReadOnly,
            Filled(
                type.Array,
                content.Select(value => type.IsInteger || value == 0 ? (Expression)(int)value : new Literal(value, type))));
    }
}
