using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// Runs each stage over a whole block of frames on delay lines. What a stage reads from outside itself is then already known,
/// and is summed on vectors across time. Only short feedback goes frame by frame, in several loops side by side.
/// </summary>
internal sealed class StagedKernel(EmitContext context, StagedPlan plan) : KernelEmitter(context, plan)
{
    private const int TermsPerPass = 4;

    // The JIT optimises a method only up to some size.
    private const int PassesPerMethod = 16;

    private readonly Dictionary<Wire, int> _blocks = [];
    private Expression? _room;
    private int _loops;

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

            Lines.Advance(Count);
            Context.Flush.Tick(Count);
        });
    }

    private Member WriteMethod()
    {
        Member method =
            Method("ProcessBlock", Types.Void, [.. Buffers.ChannelParameter, Surface.U, Surface.Y, Count]).With(Traits.Optimize);
        using IDisposable body = Code.Define(method);
        DeclareBlocks();
        foreach ((int index, Wire wire) in Graph.Ports.Inputs.Indexed().Where(input => !IsReadInPlace(input.Item)))
        {
            Transfer(wire, "Write", "Gather", Surface.U.Slice(Buffers.Offset(index)), Inputs * Buffers.Channels);
        }

        if (Graph.Constant is { } one)
        {
            Code.Invoke(Window(one, 0), "Fill", 1);
            Seal([one]);
        }

        foreach ((int index, StagePlan[][] part) in plan.Passes.InChunks(PassesPerMethod).Indexed())
        {
            Member? own = plan.Passes.Count <= PassesPerMethod
                ? null
                : Method($"ProcessPart{index + 1}", Types.Void, [.. Buffers.ChannelParameter, Surface.U, Count])
                    .With(Traits.Optimize);
            Code.AddRange(own.IfAny().Select(method => new Evaluate(method.Call(method.Parameters))));
            using IDisposable? outlined = own is null ? null : Code.Define(own);
            part.ForEach(WritePass);
        }

        Code.Blank();
        foreach ((int index, Wire wire) in Graph.Ports.Outputs.Indexed())
        {
            Transfer(wire, "Read", "Scatter", Surface.Y.Slice(Buffers.Offset(index)), Outputs * Buffers.Channels);
        }

        return method;
    }

    // The wires that keep no past share an array, which all channels use in turn.
    private void DeclareBlocks()
    {
        Wire[] wires = [.. Graph.Wires.Where(wire => Graph.Depth(wire) == 0 && !IsReadInPlace(wire))];
        if (wires.Length > 0)
        {
            _room = Context.Tables.Room(
                "Blocks", new(Format.State.Array, wires.Length * plan.Block), "room for the current block of other wires");
            wires.Indexed().ForEach(wire => _blocks[wire.Item] = wire.Index * plan.Block);
        }
    }

    private void Transfer(Wire wire, string ofRing, string ofBlock, Expression span, Expression stride)
    {
        if (Graph.Depth(wire) > 0)
        {
            Lines.Call(ofRing, wire, 0, Count, span, stride);
            return;
        }

        Expression[] arguments = ofBlock == "Gather" ? [span, stride, Window(wire, 0)] : [Window(wire, 0), span, stride];
        Code.Evaluate(RuntimeCall("Ring." + ofBlock, Types.Void, arguments).Of(Format.State));
    }

    private void WritePass(StagePlan[] stages)
    {
        Code.Blank();
        foreach ((
            Wire target, TapRuns known) in stages.SelectMany(stage => stage.Stage.Wires.Zip(stage.Known, ValueTuple.Create)))
        {
            WriteKnownPart(target, Code.Declare(Block(target), Start(target, 0)), known);
        }

        if (stages[0].Stage.IsLoop)
        {
            Member method = WriteFeedback(stages);
            Code.Evaluate(method.Call(method.Parameters));
        }

        Seal(stages.SelectMany(stage => stage.Stage.Wires));
    }

    private void WriteKnownPart(Wire target, Variable block, TapRuns sum)
    {
        Queue<Expression[]> terms = new(sum.Loose.Select(term =>
            new[] { Tuning.Weight(term.Weight), ByReference(Start(term.Source, Tuning.Delay(term))) }));
        bool isBegun = sum.Runs.Count > 0 || terms.Count == 0, flushes = Plan.State.LongLoops.Contains(target);
        if (isBegun)
        {
            Variable sums = Code.Declare(Names.Local(target, 0) + "Sums", Window(target, 0));
            Code.Invoke(sums, "Clear");
            foreach ((Wire source, int oldest, IReadOnlyList<Coefficient> weights) in sum.Runs)
            {
                Expression window = Lines.Window(source, oldest, Count + (weights.Count - 1));
                Code.Evaluate(RuntimeCall("Taps.Convolve", Types.Void, sums, Tuning.SpanOf(weights), window).Of(Format.State));
            }
        }

        for (bool isDue = flushes; terms.Count > 0 || isDue; (isBegun, isDue) = (true, false))
        {
            List<Expression> operands = isBegun ? [Format.StateOf(1), ByReference(block)] : [];
            while (terms.Count > 0 && operands.Count < 2 * TermsPerPass)
            {
                operands.AddRange(terms.Dequeue());
            }

            Expression floor = flushes && terms.Count == 0 ? Format.LeastNormal : Format.StateOf(0);
            Code.Evaluate(RuntimeCall("Sums.Of", Types.Void, [ByReference(block), Count, floor, .. operands]).Of(Format.State));
        }
    }

    // In a method of its own, since across a call no value stays in a register.
    private Member WriteFeedback(StagePlan[] stages)
    {
        (Wire Wire, int Depth)[] wires =
            [.. stages.SelectMany(stage => stage.Stage.Wires, (own, wire) => (wire, own.Stage.DepthOf(wire)))];
        Variable[] parameters = [.. Buffers.ChannelParameter, Count, .. wires.Select(item => Block(item.Wire))];
        Member method = Method($"RunLoops{++_loops}", Types.Void, parameters);
        using IDisposable body = Code.Define(method);
        Variable k = new("k", Plan.Host == Host.Portable ? Types.Int : Types.Offset);
        FrameCode frame = new(Context, Plan.Step.Vectors with { Type = Format.State })
        {
            Tuned = weight => Local($"weight{Tuning.IndexOf(weight)}", Format.Weight),
        };
        Code.AddRange(wires.SelectMany(
            item => Enumerable.Range(1, item.Depth),
            (item, delay) => new Declare(frame.Local(item.Wire, delay), Lines.Value(item.Wire, delay))));
        Code.AddRange(
            stages.SelectMany(stage => stage.Stage.Feedback, (_, term) => term.Weight).Where(weight => !weight.IsConstant)
            .Distinct().Select(weight => new Declare((Variable)frame.Tuned(weight), Tuning.Weight(weight))));
        using IDisposable loop = Code.For(k, 0, k < Count);
        foreach (SumPlan sum in stages.SelectMany(stage => stage.Feedback))
        {
            Code.AddRange(frame.Sum(sum, [At(Block(sum.Target), k)]));
            Code.Assign(At(Block(sum.Target), k), frame.Local(sum.Target, 0));
        }

        wires.ForEach(item => frame.Shift(item.Wire, item.Depth));
        return method;
    }

    private void Seal(IEnumerable<Wire> wires) =>
        wires.Where(wire => Graph.Depth(wire) > 0).ForEach(wire => Lines.Call("Seal", wire, 0, Count));

    private bool IsReadInPlace(Wire wire) =>
        Graph.Ports.Inputs is [Wire only] && only == wire && Graph.Depth(wire) == 0 && Buffers.Channels is Literal(1, _)
        && !Graph.Ports.Outputs.Contains(wire);

    private Expression Window(Wire wire, Expression delay) =>
        Graph.Depth(wire) == 0 ? new New(Format.State.Span, _room!, _blocks[wire], Count) : Lines.Window(wire, delay, Count);

    private Expression Start(Wire wire, Expression delay) =>
        IsReadInPlace(wire) ? First(Surface.U) : Graph.Depth(wire) == 0 ? _room![_blocks[wire]] : Lines.Start(wire, delay, Count);

    private Variable Block(Wire wire) => new(Names.Local(wire, 0) + "Block", Format.State, Passing.Reference);
}
