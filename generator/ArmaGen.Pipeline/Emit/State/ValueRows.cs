using ArmaGen.Generator.Code;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The name of a row's field, and for a weight what it is.</summary>
internal sealed record Row(string Name, string? Remark = null);

/// <summary>
/// Rows of a value per channel. A single system has a field for each, which the JIT can keep in a register. A bank has one
/// array, so that neighbouring channels load as a vector.
/// </summary>
internal sealed class ValueRows : Emitter
{
    private readonly Member[] _fields = [];

    public ValueRows(EmitContext context, string wish, CodeType type, IReadOnlyList<Row> rows, string? note = null)
        : base(context)
    {
        if (!Buffers.IsBank)
        {
            _fields = [.. rows.Select((row, n) => Field(row.Name, type, null, ((n == 0 ? note : null) ?? row.Remark).IfAny()))];
        }
        else if (rows.Count > 0 || note is not null)
        {
            string[] notes =
            [
                $"Rows of a value per channel. {note}".TrimEnd(),
                .. rows.SelectMany((row, n) => $"Row {n} is the weight {row.Remark}.".OnlyIf(row.Remark is not null)),
            ];
            Array = new(context, wish, type, Math.Max(rows.Count, 1) * Buffers.Channels, notes);
        }
    }

    public InstanceArray? Array { get; }

    public Expression At(Expression row, Expression channel) =>
        Array?[Buffers.Offset(row, channel)] ?? _fields[(int)((Literal)row).Value!];
}

/// <summary>An array of the instance: on the heap for a class, and inline in a struct, so that assignment copies it.</summary>
internal sealed class InstanceArray : Emitter
{
    private readonly CodeType _type;

    public InstanceArray(EmitContext context, string wish, CodeType type, Expression length, params string[] notes)
        : base(context)
    {
        (_type, string name) = (type, Names.Private("_" + wish));
        if (IsStruct)
        {
            string holder = Names.Private(TypeSurface.PropertyName(wish) + "Buffer");
            Member[] items =
                [.. Enumerable.Range(0, (int)((Literal)length).Value!)
                    .Select(n => new Member(MemberKind.Field, $"Item{n}", type, Traits.Public))];
            context.Add(new(MemberKind.Struct, holder, Types.Void, Traits.Sequential) { Members = items });
            Whole = Field(name, Types.Nested(holder), null, notes);
        }
        else
        {
            Whole = Field(name, type.Array, new New(type.Array, length), notes);
            context.Unshared.Add((Whole, Cloned(Whole)));
        }
    }

    public Member Whole { get; }

    public Expression this[Expression offset] => !IsStruct ? Whole[offset]
        : offset is Literal(int item, _) ? Whole.Get($"Item{item}", _type)
        : At(Whole.Get("Item0", _type), offset);
}
