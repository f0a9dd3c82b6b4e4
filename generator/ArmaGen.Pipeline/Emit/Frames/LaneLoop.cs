using ArmaGen.Generator.Code;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The method that advances some neighbouring lanes of memory laid out in rows: a row per state value, and a row per signal and
/// frame. A bank's channels are such lanes, and so are a lift's chunks of time.
/// </summary>
internal sealed class LaneLoop(EmitContext context, LaneGroup group) : FrameLoop(context)
{
    private CodeType Lanes => group.Lanes.Type;

    private CodeType Offset => Plan.Host == Host.Portable ? Types.Int : Lanes.IsVector ? Types.UnsignedOffset : Types.Offset;

    private Variable Frame => new("k", Offset);

    private Variable Pitch => new("pitch", Offset);

    private Variable Width => new("width", Offset);

    private Variable[] Parameters =>
    [
        Start("state", Format.State), Start("u", Format.Sample), Start("y", Format.Sample), new("frames", Types.Int),
        .. new Variable("channels", Types.Int).OnlyIf(Buffers.IsDynamic),
    ];

    public static Expression CountOf(CodeType lanes) => lanes.IsVector ? new TypeName(lanes).Get("Count", Types.Int) : 1;

    /// <param name="name">The method's name.</param>
    /// <param name="traits">Its traits.</param>
    /// <param name="frame">The statements.</param>
    /// <param name="vectorsPerRow">The length of a row; null where it has a lane per channel.</param>
    /// <param name="owner">The members of the nested type that it belongs to, if any.</param>
    public Member Write(string name, Traits traits, FramePlan frame, int? vectorsPerRow = null, List<Member>? owner = null)
    {
        Member method = new(MemberKind.Method, name, Types.Void, traits | Traits.Optimize, Parameters);
        using IDisposable body = Code.Define(method, owner);
        Code.AddRange(new Declare(Width, CountOf(Lanes).As(Offset)).OnlyIf(group.IsPaired || vectorsPerRow is not null));
        Code.Declare(
            Pitch,
            vectorsPerRow is int vectors ? vectors * Width : Buffers.IsDynamic ? Parameters[4].As(Offset) : Surface.ChannelCount);
        Variable end = Code.Declare("end", Parameters[3].As(Offset) * Pitch);
        WriteLoop(frame, group, () => Code.For(Frame, 0, Frame < end, Pitch));
        return method;
    }

    protected override Expression State(int row, int stream) => Lane(Parameters[0], 0, row, stream);

    protected override Expression Input(int index, int stream) => Lane(Parameters[1], Inputs, index, stream);

    protected override Expression Output(int index, int stream) => Lane(Parameters[2], Outputs, index, stream);

    private static Variable Start(string name, CodeType type) => new(name, type, Passing.Reference);

    private Expression Lane(Variable first, int rowsPerFrame, int row, int stream) =>
        At(first, (rowsPerFrame * Frame) + (row * Pitch) + (stream * Width), Lanes);
}
