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
        return WriteCalls(done, ShortCall, glides: false);
    }

    public override Expression WriteGlide(Expression done)
    {
        if (!plan.Glides)
        {
            return base.WriteGlide(done);
        }

        Member method = Method("GlideScalar", Types.Void, Call).With(Traits.Optimize);
        new Loop(Context, plan.IsUnchecked) { Glides = true }.Write(method);
        return WriteCalls(done, method, glides: true);
    }

    private Variable WriteCalls(Expression done, Member method, bool glides)
    {
        if (Context.Flush.Remaining is not { } remaining)
        {
            WriteCall(done, Frames - done);
            return Frames;
        }

        return WritePieces(done, k => k < Frames, remaining, k =>
        {
            WriteCall(k, Count);
            Context.Flush.Tick(Count);
        });

        void WriteCall(Expression first, Expression count)
        {
            Code.Evaluate(method.Call([.. Buffers.From(first), count]));
            Code.AddRange(glides ? Context.Glide.Tick(count) : []);
        }
    }

    private sealed class Loop(EmitContext context, bool isUnchecked) : FrameLoop(context)
    {
        private Variable Frame => new("k", isUnchecked ? Types.Offset : Types.Int);

        protected override Expression? FramesLeft => Glides ? (Context.Glide.Left - Frame).As(Format.Weight) : null;

        public bool Glides { get; init; }

        public void Write(Member method)
        {
            using IDisposable body = Code.Define(method);
            if (isUnchecked)
            {
                Code.Comment("Process has checked the lengths.");
                Code.AddRange(
                    Surface.U.OnlyIf(Inputs > 0).Append(Surface.Y).Select(span => new Declare(Start(span), First(span))));
            }

            if (Plan.State.UsesLines)
            {
                Storage.InLocals(WriteSteps);
            }
            else
            {
                WriteLoop(Plan.Step.Frame, new(Plan.Step.Scalars), () => Code.For(Frame, 0, Frame < Frames));
            }
        }

        protected override Expression State(int row, int stream) => row < Graph.StateCount
            ? ((RowStorage)Storage).Rows.At(row, 0)
            : Tuning.Weight(Graph.TunedWeights[row - Graph.StateCount]);

        protected override Expression Input(int index, int stream) => Element(Surface.U, (Inputs * Frame) + index);

        protected override Expression Output(int index, int stream) => Element(Surface.Y, (Outputs * Frame) + index);

        private void WriteSteps()
        {
            using IDisposable loop = Code.For(Frame, 0, Frame < Frames);
            Variable[] inputs =
                [.. Graph.Ports.Inputs.Select((wire, index) => Code.Declare(Names.Local(wire, 0), Input(index, 0)))];
            Expression[] outputs = new StepMembers(Context).WriteStep(index => inputs[index]);
            Code.Assign(outputs.Select((_, index) => Output(index, 0)), outputs);
            Storage.Advance(1);
        }

        private Variable Start(Variable span) => new(Names.Private(span.Name + "Start"), Format.Sample, Passing.Reference);

        private Expression Element(Variable span, Expression index) => isUnchecked ? At(Start(span), index) : span[index];
    }
}

/// <summary>Takes the frames by a step each.</summary>
internal sealed class StepwiseKernel(EmitContext context, StepwisePlan plan) : KernelEmitter(context, plan)
{
    public override Expression Write(Expression done) => WriteSteps(done);
}
