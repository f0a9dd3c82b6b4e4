using ArmaGen.Generator.Code;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>Where the current channel's values lie in a span: from a start on, so far apart.</summary>
internal sealed record SpanLayout(Expression Start, Expression Pitch)
{
    public Expression Value(Expression span, Expression row) => span[(Pitch * row) + Start];
}

/// <summary>
/// Where values lie in spans and arrays: in rows, each with a value per channel. A single system is a bank of one, whose
/// offsets fold to constants.
/// </summary>
internal sealed class BufferLayout(EmitContext context) : Emitter(context)
{
    public bool IsBank => Plan.Declaration.IsBank;

    public bool IsDynamic => Plan.Declaration.DynamicChannels;

    /// <summary>The number of channels, as a number where it is fixed.</summary>
    public Expression Channels => Plan.Declaration.FixedChannels is int count ? count : Surface.ChannelCount;

    public Expression ChannelCount => IsBank ? Surface.ChannelCount : 1;

    /// <summary>The current channel.</summary>
    public Expression Channel => IsBank ? Surface.Channel : 0;

    /// <summary>What a method needs to know the current channel.</summary>
    public Variable[] ChannelParameter => Surface.Channel.OnlyIf(IsBank);

    /// <summary>The values in an input frame and in an output frame.</summary>
    public Expression[] FrameSizes => [Surface.InputCount * ChannelCount, Surface.OutputCount * ChannelCount];

    public SpanLayout Interleaved => new(Channel, Channels);

    /// <summary>The layout of a method that serves both a whole bank and one channel of it.</summary>
    public SpanLayout Given => IsBank ? new(Local("start", Types.Int), Local("pitch", Types.Int)) : Interleaved;

    public Expression Offset(Expression row, Expression? channel = null) => (Channels * row) + (channel ?? Channel);

    /// <summary>The current channel's value in a row of a span.</summary>
    public Expression Value(Expression span, Expression row) => Interleaved.Value(span, row);

    /// <summary>The frames of u and of y from one on, or just that one.</summary>
    public Expression[] From(Expression frame, bool alone = false)
    {
        return [Part(Surface.U, Inputs * Channels), Part(Surface.Y, Outputs * Channels)];

        Expression Part(Variable span, Expression size) => alone ? span.Slice(size * frame, size) : span.Slice(size * frame);
    }

    /// <summary>Requires a span to have so many rows, for all channels or for one.</summary>
    public void RequireRows(Variable span, Expression rows, bool ofOneChannel = false) =>
        Code.CallRuntime("Frames.RequireLength", span.Length, ofOneChannel ? rows : rows * ChannelCount, span.Name[0]);

    public void RequireChannel() =>
        Code.AddRange(new Evaluate(RuntimeCall("Frames.RequireChannel", Types.Void, Channel, ChannelCount)).OnlyIf(IsBank));

    public IDisposable? PerChannel() => IsBank ? Code.For(Surface.Channel, 0, Channel < ChannelCount) : null;

    /// <summary>The private method that does a member's work for one channel of a bank.</summary>
    public Member? OfChannel(Member member, params Variable[] more) =>
        IsBank ? Method(member.Name + "Channel", Types.Void, [Surface.Channel, .. member.Parameters, .. more]) : null;

    /// <summary>The same, for a span whose layout is <see cref="Given"/>.</summary>
    public Member? OfAnyLayout(Member member, params Variable[] more) =>
        IsBank ? OfChannel(member, [(Variable)Given.Start, (Variable)Given.Pitch, .. more]) : null;

    /// <summary>Calls a method for the current channel, whose values have that layout.</summary>
    public Call Call(Member method, SpanLayout layout, params Expression[] more) => method.Call(
    [
        .. method.Parameters.Take(method.Parameters.Length - more.Length)
            .Select(parameter => parameter == Given.Start ? layout.Start : parameter == Given.Pitch ? layout.Pitch : parameter),
        .. more,
    ]);

    /// <summary>Runs a body for each channel. A bank has it in a method, since it may need room on the stack.</summary>
    public void ForEachChannel(Member? method, Action writeBody)
    {
        using IDisposable? channels = PerChannel();
        Code.AddRange(method is null ? [] : [new Evaluate(Call(method, Interleaved))]);
        using IDisposable? body = method is null ? null : Code.Define(method);
        writeBody();
    }
}
