using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// Hands long calls to the runtime's <c>BlockLift</c>, with the statements twice: as data, from which it finds where each
/// lane starts, and as the loop that the lanes run.
/// </summary>
internal sealed class LiftedKernel : KernelEmitter
{
    private readonly LiftedPlan _plan;
    private readonly Expression _lift;
    private readonly Member? _sinceTuning;

    // Fixed tables are shared. Tuned ones belong to an instance, or for a struct, which has no room for them, to a thread.
    public LiftedKernel(EmitContext context, LiftedPlan plan)
        : base(context, plan)
    {
        (_plan, CodeType type, bool isTuned) = (plan, Types.Kernel("BlockLift", Format.Sample), Graph.TunedWeights.Count > 0);
        New created = new(
            type,
            WriteStatements(),
            new Labeled("channels", Buffers.Channels),
            new Labeled("tunedWeights", Graph.TunedWeights.Count),
            new Labeled("shortest", plan.ShortestBatch));
        Expression lift = isTuned
            ? new Call(context.Tables.Add(MemberKind.Method, "NewLift", type, Traits.None, created), [])
            : context.Tables.Add(MemberKind.Field, "Lift", type, Traits.ReadOnly, created);
        _lift = plan.RebuildsEachCall
            ? OnFirstUse(context.Tables.Add(MemberKind.Field, "LiftOfThread", type, Traits.PerThread), lift)
            : IsStruct ? lift
            : Field(Names.Private("_lift"), type, lift);
        if (isTuned && _lift is Member field)
        {
            // Frames are counted, and not calls, so that the saved state alone decides what is lifted.
            _sinceTuning = Field(Names.Private("_sinceTuning"), Types.Int, null, "frames for which the parameters have held");
            context.Counters.Add((_sinceTuning, RebuildFrames, true));
            context.Unshared.Add((field, lift));
        }
    }

    private Member RebuildFrames =>
        Context.Constant("RebuildFrames", _plan.RebuildFrames, "frames that repay rebuilding the lift's tables");

    public override void WritePrologue() =>
        Code.AddRange(_sinceTuning is { } held ? [new Assign(held, held + Min(Frames, RebuildFrames - held))] : []);

    public override Expression Write(Expression done)
    {
        Member fewestLanes =
            Context.Constant("FewestLanes", _plan.FewestLanes, "lanes of the narrowest vector on which the lift wins");
        Expression pays = All(
        [
            Frames >= Shortest,
            .. _plan.BesideRegisters is var (narrow, wide)
                ? [Choose(RuntimeValue("Lanes.Has512", Types.Bool), Beats(wide), !RuntimeValue("Lanes.Has256", Types.Bool)
                    | Beats(narrow))]
                : Array.Empty<Expression>(),
            .. (_sinceTuning?.Is(RebuildFrames)).IfAny(),
            RuntimeCall("Lanes.Count", Types.Int).Of(Format.Sample) >= fewestLanes,
        ]);
        Variable k = Position(done);
        Code.If(pays, new Assign(k, k + WriteMethod().Call([.. Buffers.From(done), Frames - done])));
        return k;

        static Expression Beats(int? frames) => frames is int least ? Frames >= least : false;
    }

    private Member WriteMethod()
    {
        Member method = Method("ProcessOnLanes", Types.Int, Call);
        using IDisposable body = Code.Define(method);
        InstanceArray? bank = ((RowStorage)Storage).Rows.Array;
        Expression[] slots = bank is null ? [.. Graph.StoredValues.Select(slot => Storage.Slot(slot.Wire, slot.Delay))] : [];
        Variable state = Code.Declare("state", bank is null
            ? Filled(Format.State.Span, slots)
            : new TypeName(Types.Library("System.Runtime.InteropServices.MemoryMarshal"))
                .Invoke("CreateSpan", Format.State.Span, ByReference(bank[0]), Graph.StateCount * Buffers.Channels));
        Expression tuned = Graph.TunedWeights.Count == 0
            ? new Literal(null, Format.Weight.Span)
            : Code.Declare("tuned", Filled(Format.Weight.Span, Graph.TunedWeights.Select(weight => Tuning.Weight(weight))));
        Variable done = Code.Declare(
            "done", _lift.Invoke("Process", Types.Int, [new Literal(null, WriteLaneKernel()), state, tuned, .. Call]));
        Code.Assign(slots, slots.Select((_, row) => state[row]));
        Code.Return(done);
        return method;
    }

    private CodeType WriteLaneKernel()
    {
        List<Member> members =
            [new Member(MemberKind.Property, "IsPaired", Types.Bool, Traits.Public).Returning(_plan.Native.IsPaired)];
        new LaneLoop(Context, _plan.Native).Write("Run", Traits.Public, _plan.Frame, 2 * Plan.Declaration.FixedChannels, members);
        new LaneLoop(Context, _plan.Wide)
            .Write("Run512", Traits.Public, _plan.Frame, 2 * Plan.Declaration.FixedChannels, members);
        return Types.Nested(Context.Add(new(MemberKind.Struct, Names.Private("LaneKernel"), Types.Void, Traits.ReadOnly)
        {
            Contract = Types.Kernel("ILaneKernel", Format.Sample),
            Members = members,
            Notes = ["The statements of a step, with a chunk of time in each lane."],
        }).Name);
    }

    private Expression WriteStatements()
    {
        Dictionary<Wire, int> numbers = Graph.Wires.Positions();
        List<double> weights =
            [.. Graph.Terms.Where(term => term.Weight.IsConstant).Select(term => term.Weight.Round(Format.Rounding)).Distinct()];
        IEnumerable<int> terms = Graph.Statements.SelectMany(statement => statement.Terms.SelectMany(term => new[]
        {
            numbers[statement.Target], numbers[term.Source], term.Delay,
            term.Weight.IsConstant
                ? weights.IndexOf(term.Weight.Round(Format.Rounding))
                : weights.Count + Tuning.IndexOf(term.Weight),
        }));
        IEnumerable<int> loops =
            Plan.State.Loops.SelectMany(loop => new[] { Plan.State.FirstRow(loop), loop.Wires.Sum(Graph.Depth) });
        New step = new(
            Types.Kernel("LinearStep"),
            new Labeled("inputs", Inputs),
            new Labeled("outputSignals", Integers(Graph.Ports.Outputs.Select(wire => numbers[wire]))),
            new Labeled("hasConstant", Graph.Constant is not null),
            new Labeled("depths", Integers(Graph.Wires.Select(Graph.Depth))),
            new Labeled("loops", Integers(loops)),
            new Labeled("terms", Integers(terms)),
            new Labeled("weights", Filled(Types.Double.Array, weights.Select(weight => new Literal(weight, Format.Weight)))));
        const string note = "The statements as data. Each term is four numbers: its target, source, delay and weight.";
        return Context.Tables.Add(MemberKind.Field, "Statements", step.Type, Traits.ReadOnly, step, note);
    }
}
