using ArmaGen.Generator.Code;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>Moves between the lanes of 256 bits, by the instructions that are quick on every processor with AVX2.</summary>
internal sealed class Shuffles(NumberFormat format)
{
    private int Half => format.Width / 2;

    private CodeType Vector => format.State.Vector(256);

    /// <summary>Whether any lane of these vectors is NaN.</summary>
    public static Expression AnyIsNaN(IEnumerable<Expression> vectors) => Avx(
        "MoveMask",
        Types.Int,
        vectors.InChunks(2).Select(pair => Avx("CompareUnordered", pair[0].Type, pair[0], pair[^1]))
            .Aggregate((left, right) => Avx("Or", left.Type, left, right))).IsNot(0);

    public static Expression AreEqual(Expression left, Expression right) => Avx("CompareEqual", left.Type, left, right);

    public static Expression Where(Expression mask, Expression chosen, Expression otherwise) =>
        Avx("BlendVariable", mask.Type, otherwise, chosen, mask);

    /// <summary>The half that holds a lane, in both halves.</summary>
    public Expression HalfOf(Expression vector, int lane) =>
        Avx("Permute2x128", Vector, vector, vector, lane < Half ? 0x00 : 0x11);

    /// <summary>A lane in all lanes, given its <see cref="HalfOf"/>.</summary>
    public Expression Spread(Expression half, int lane) =>
        Avx("Permute", Vector, half, (Half == 4 ? 0x55 : 0x0F) * (lane % Half));

    public Expression Last(Expression vector) => Spread(HalfOf(vector, format.Width - 1), format.Width - 1);

    /// <summary>The lanes of up to half a vector earlier, in a stream of vectors.</summary>
    public Expression Earlier(Expression before, Expression now, int lanes)
    {
        Expression between = Avx("Permute2x128", Vector, before, now, 0x21);
        CodeType bytes = Types.Library("System.Byte").Vector(256);
        return lanes == Half ? between : Reinterpret(
            Avx2("AlignRight", bytes, AsBytes(now), AsBytes(between), 16 - (lanes * format.Bytes)), Vector);

        Expression AsBytes(Expression vector) => OnVectors(Vector, "AsByte", bytes, vector);
    }

    /// <summary>Each lane from so many lanes above it, with the lowest going round to the top.</summary>
    public Expression Lower(Expression vector, int lanes) => (lanes * format.Bytes) switch
    {
        16 => Avx("Permute2x128", Vector, vector, vector, 0x01),
        8 => Reinterpret(
            Avx2("Permute4x64", Types.Double.Vector(256), Reinterpret(vector, Types.Double.Vector(256)), 0x39), Vector),
        _ => Avx2("PermuteVar8x32", Vector, vector, new Primitive(Operator.Pack, Types.Int.Vector(256), 1, 2, 3, 4, 5, 6, 7, 0)),
    };

    /// <summary>The vector, with a group of so many lanes replaced by the values that lie from a variable on.</summary>
    public Expression Insert(Expression vector, int group, int lanes, Expression first) =>
        Avx("Blend", Vector, vector, (lanes * format.Bytes) switch
        {
            16 => new Primitive(Operator.Pack, Vector, Quarters(first), Quarters(first)),
            8 => Reinterpret(Broadcast(Reinterpret(first, Types.Double), Types.Double.Vector(256)), Vector),
            _ => Broadcast(first, Vector),
        }, ((1 << lanes) - 1) << (group * lanes));

    /// <summary>Stores such a group.</summary>
    public Assign Extract(Expression vector, int group, int lanes, Expression first) => (lanes * format.Bytes) switch
    {
        16 => new(Quarters(first), OnVectors(Vector, group == 0 ? "GetLower" : "GetUpper", format.State.Vector(128), vector)),
        8 => new(Reinterpret(first, Types.Double), Reinterpret(vector, Types.Double.Vector(256))[group]),
        _ => new(first, vector[group]),
    };

    private static Call Avx(string name, CodeType result, params Expression[] arguments) =>
        new TypeName(Types.Intrinsics("Avx")).Invoke(name, result, arguments);

    private static Call Avx2(string name, CodeType result, params Expression[] arguments) =>
        new TypeName(Types.Intrinsics("Avx2")).Invoke(name, result, arguments);

    private Expression Quarters(Expression first) => At(first, 0, format.State.Vector(128));
}
