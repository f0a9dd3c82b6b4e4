using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// Takes the frames with a channel in each lane: on the widest vectors first, and the last channels on numbers.
/// </summary>
internal sealed class BankKernel(EmitContext context, BankPlan plan) : KernelEmitter(context, plan)
{
    private Member FramesPerPass =>
        Context.Constant("FramesPerPass", plan.FramesPerPass, "frames that stay in the cache between channels");

    private Member Pass => Method("ProcessChannels", Types.Void, Surface.U, Surface.Y, Count).With(Traits.Optimize);

    public override Expression Write(Expression done)
    {
        WritePass();
        return WritePieces(
            done,
            k => k < Frames,
            Context.Flush.Remaining is not { } remaining ? FramesPerPass
                : plan.FramesPerPass >= StatePlan.FlushPeriod ? remaining
                : Min(FramesPerPass, remaining),
            k => Code.Evaluate(Pass.Call([.. Buffers.From(k), Count])));
    }

    public override Expression WriteGlide(Expression done)
    {
        Variable k = Position(done);
        using IDisposable loop = Code.For(k, null, k < Frames);
        Code.Evaluate(Pass.Call([.. Buffers.From(k), 1]));
        Code.AddRange(Context.Glide.Tick(1));
        return k;
    }

    private void WritePass()
    {
        using IDisposable body = Code.Define(Pass);
        Variable input = Code.Declare(new Variable("input", Format.Sample, Passing.Reference), First(Surface.U));
        Variable output = Code.Declare(new Variable("output", Format.Sample, Passing.Reference), First(Surface.Y));
        Variable channel = Code.Declare(Surface.Channel, 0);
        foreach ((int index, LaneGroup group) in plan.Groups.Indexed())
        {
            CodeType lanes = group.Lanes.Type;
            (string name, Expression? isSupported) = !lanes.IsVector ? ("RunChannel", null)
                : lanes == Format.State.Vector() ? ("RunChannels", new TypeName(lanes).Get("IsHardwareAccelerated", Types.Bool))
                : ("RunChannels512", RuntimeValue("Lanes.Has512", Types.Bool));
            name += index > 0 && plan.Groups[index - 1].Lanes == group.Lanes ? "Once" : "";
            Member method = new LaneLoop(Context, group).Write(Names.Private(name), Traits.Static, Plan.Step.Frame);
            Expression width = (group.IsPaired ? 2 : 1) * LaneLoop.CountOf(lanes);
            Expression fits = isSupported is null
                ? channel < Buffers.ChannelCount
                : isSupported & (channel + width <= Buffers.ChannelCount);
            using IDisposable loop = Code.For(channel, null, fits, width);
            Code.Evaluate(method.Call(
                ((RowStorage)Storage).Rows.At(0, channel),
                Inputs == 0 ? input : At(input, channel),
                At(output, channel),
                Count,
                Buffers.ChannelCount));
        }

        Context.Flush.Tick(Count);
    }
}
