using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>Takes the frames one at a time with the state in locals, in pieces that end where it is flushed.</summary>
internal sealed class ScalarKernel(EmitContext context, ScalarPlan plan) : KernelEmitter(context, plan)
{
    public override Member ShortCall => Method("ProcessScalar", Types.Void, Call).With(Traits.Optimize);

    public override Expression Write(Expression done)
    {
        new Loop(Context, plan.IsUnchecked).Write(ShortCall);
        if (Context.Flush.Remaining is not { } remaining)
        {
            Code.Evaluate(ShortCall.Call([.. Buffers.From(done), Frames - done]));
            return Frames;
        }

        return WritePieces(done, k => k < Frames, remaining, k =>
        {
            Code.Evaluate(ShortCall.Call([.. Buffers.From(k), Count]));
            Context.Flush.Tick(Count);
        });
    }

    private sealed class Loop(EmitContext context, bool isUnchecked) : FrameLoop(context)
    {
        private readonly Expression[] _state =
        [
            .. context.Storage.Slots.Select(slot => context.Storage.Slot(slot.Wire, slot.Delay)),
            .. context.Plan.Graph.TunedWeights.Select(context.Tuning.Weight),
        ];

        private Variable Frame => new("k", isUnchecked ? Types.Offset : Types.Int);

        public void Write(Member method)
        {
            using IDisposable body = Code.Define(method);
            if (isUnchecked)
            {
                Code.Comment("Process has checked the lengths.");
                Code.AddRange(
                    Surface.U.OnlyIf(Inputs > 0).Append(Surface.Y).Select(span => new Declare(Start(span), First(span))));
            }

            WriteLoop(Plan.Step.Frame, new(Plan.Step.Scalars), () => Code.For(Frame, 0, Frame < Frames));
        }

        protected override Expression State(int row, int stream) => _state[row];

        protected override Expression Input(int index, int stream) => Element(Surface.U, (Inputs * Frame) + index);

        protected override Expression Output(int index, int stream) => Element(Surface.Y, (Outputs * Frame) + index);

        private Variable Start(Variable span) => new(Names.Private(span.Name + "Start"), Format.Sample, Passing.Reference);

        private Expression Element(Variable span, Expression index) => isUnchecked ? At(Start(span), index) : span[index];
    }
}

/// <summary>Takes the frames by a step each.</summary>
internal sealed class StepwiseKernel(EmitContext context, StepwisePlan plan) : KernelEmitter(context, plan)
{
    public override Expression Write(Expression done)
    {
        Variable k = Position(done);
        using IDisposable loop = Code.For(k, null, k < Frames);
        if (Surface.Step is { } step)
        {
            new StepMembers(Context).CallOnSpans(step, k);
        }
        else
        {
            Code.Evaluate(Surface.SpanStep.Call(Buffers.From(k, alone: true)));
        }

        return k;
    }
}
