using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// Runs each stage over a whole block of frames on delay lines. What a stage reads from outside itself is then already known,
/// and is summed on vectors across time. Only short feedback goes frame by frame.
/// </summary>
internal sealed class StagedKernel(EmitContext context, StagedPlan plan) : KernelEmitter(context, plan)
{
    private LineStorage Lines => (LineStorage)Storage;

    public override Expression Write(Expression done)
    {
        Member method = WriteMethod();
        Expression longest = Context.Constant("LongestBlock", plan.Block, "frames that the delay lines take at once");
        Expression? repays = null;
        if (Graph.TunedFeedback.Count > 0)
        {
            Code.Comment("A block ends before any tuned feedback returns.");
            longest = Code.Declare(Local("block", Types.Int), longest);
            repays = longest >= Shortest;
            using IDisposable? channels = Buffers.PerChannel();
            Graph.Terms.Where(term => Graph.TunedFeedback.Contains(term) && term.FixedDelay == 0)
                .ForEach(term => Code.Assign(longest, Min(longest, Tuning.Delay(term))));
        }

        return WritePieces(done, k => All([.. repays.IfAny(), Frames - k >= Shortest]), longest, k =>
        {
            using (Buffers.PerChannel())
            {
                Code.Evaluate(method.Call([.. Buffers.ChannelParameter, .. Buffers.From(k), Count]));
            }

            Context.Flush.Now();
        });
    }

    private Member WriteMethod()
    {
        Member method =
            Method("ProcessBlock", Types.Void, [.. Buffers.ChannelParameter, Surface.U, Surface.Y, Count]).With(Traits.Optimize);
        using IDisposable body = Code.Define(method);
        foreach ((int index, Wire wire) in Graph.Ports.Inputs.Indexed().Where(input => !IsReadInPlace(input.Item)))
        {
            Code.Invoke(Lines.Line(wire), "Write", Surface.U.Slice(Buffers.Offset(index)), Inputs * Buffers.Channels, Count);
        }

        if (Graph.Constant is { } one)
        {
            Code.Invoke(Window(one, 0), "Fill", 1);
            Tell("Seal", [one]);
        }

        plan.Stages.ForEach(WriteStage);
        Code.Blank();
        foreach ((int index, Wire wire) in Graph.Ports.Outputs.Indexed())
        {
            Code.Invoke(Lines.Line(wire), "Read", Surface.Y.Slice(Buffers.Offset(index)), Outputs * Buffers.Channels, Count);
        }

        Tell("Advance", Graph.Wires);
        return method;
    }

    private void WriteStage(StagePlan stage)
    {
        Code.Blank();
        foreach ((int index, Wire target) in stage.Stage.Wires.Indexed())
        {
            WriteKnownPart(target, Code.Declare(Block(target), Window(target, 0)), stage.Known[index]);
        }

        if (stage.Stage.IsLoop)
        {
            WriteFeedback(stage.Stage, stage.Feedback);
        }

        Tell("Seal", stage.Stage.Wires);
    }

    private void WriteKnownPart(Wire target, Variable block, TapRuns sum)
    {
        List<Expression[]> parts =
            [.. sum.Loose.Select(term => new[] { Tuning.Weight(term.Weight), Window(term.Source, Tuning.Delay(term)) })];
        Labeled[] floor = new Labeled("floor", Format.LeastNormal).OnlyIf(Plan.State.LongLoops.Contains(target));
        Expression[] itself = [1, block];
        if (sum.Runs.Count > 0 || parts.Count == 0)
        {
            Code.Invoke(block, "Clear");
            foreach ((Wire source, int oldest, IReadOnlyList<Coefficient> weights) in sum.Runs)
            {
                Code.Add(Taps("Convolve", Tuning.SpanOf(weights), Lines.Window(source, oldest, Count + (weights.Count - 1))));
            }

            parts.InsertRange(0, itself.OnlyIf(parts.Count + floor.Length > 0));
        }

        Code.AddRange(parts is [var only]
            ? [Taps("Scale", [.. only, .. floor])]
            : parts.Skip(1).Select(
                (part, n) => Taps("Combine", [.. n == 0 ? parts[0] : itself, .. part, .. n == parts.Count - 2 ? floor : []])));

        Evaluate Taps(string routine, params Expression[] arguments) =>
            new(RuntimeCall("Taps." + routine, Types.Void, [block, .. arguments]).Of(Format.State));
    }

    private void WriteFeedback(Stage stage, IEnumerable<SumPlan> sums)
    {
        (FrameCode frame, Variable k) = (new(Context, Plan.Step.Scalars), new("k", Types.Int));
        Code.AddRange(stage.Wires.SelectMany(
            wire => Enumerable.Range(1, stage.DepthOf(wire)),
            (wire, delay) => new Declare(frame.Local(wire, delay), Lines.Slot(wire, delay))));
        using IDisposable loop = Code.For(k, 0, k < Count);
        foreach (SumPlan sum in sums)
        {
            Code.AddRange(frame.Sum(sum, [Block(sum.Target)[k]]));
            Code.Assign(Block(sum.Target)[k], frame.Local(sum.Target, 0));
        }

        stage.Wires.ForEach(wire => frame.Shift(wire, stage.DepthOf(wire)));
    }

    // Only a line that keeps a past needs to know of a block.
    private void Tell(string method, IEnumerable<Wire> wires) =>
        wires.Where(wire => Graph.Depth(wire) > 0).ForEach(wire => Code.Invoke(Lines.Line(wire), method, Count));

    private bool IsReadInPlace(Wire wire) =>
        Graph.Ports.Inputs is [Wire only] && only == wire && Graph.Depth(wire) == 0 && Buffers.Channels == 1;

    private Expression Window(Wire wire, Expression delay) =>
        IsReadInPlace(wire) ? Surface.U : Lines.Window(wire, delay, Count);

    private Variable Block(Wire wire) => new(Names.Local(wire, 0) + "Block", Format.State.Span);
}
