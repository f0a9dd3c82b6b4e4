using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary><c>Resume</c>.</summary>
internal sealed class ResumeMember(EmitContext context) : Emitter(context)
{
    private int History => Plan.Model.HistoryLength;

    private Variable Age => Local("age", Types.Int);

    public void Write()
    {
        if (Surface.Resume is not { Parameters: [var pastU, var pastY] } resume)
        {
            return;
        }

        using IDisposable body = Code.Define(resume.Documented(
            "Continues from the last <see cref=\"HistoryLength\"/> + <see cref=\"Lookahead\"/> input frames "
                + "and the last <see cref=\"HistoryLength\"/> output frames, oldest first. Missing older frames are 0."));
        Code.Assign(pastU, RuntimeCall(
            "Frames.History", pastU.Type, pastU, Surface.HistoryLength + Surface.Lookahead, Buffers.FrameSizes[0], 'U'));
        Code.Assign(pastY, RuntimeCall("Frames.History", pastY.Type, pastY, Surface.HistoryLength, Buffers.FrameSizes[1], 'Y'));
        Tuning.EnsureSet();
        Buffers.ForEachChannel(Buffers.OfChannel(resume), () => WriteChannel(Plan.Resume!));
    }

    private void WriteChannel(ResumePlan plan)
    {
        LinearMapCode map = new(Context, plan.Assignments.Map, Buffers.Interleaved);
        foreach ((Wire wire, Operand newest) in plan.Copied)
        {
            Storage.Load(wire, map.Span(newest.Area), newest.Index, newest.Area == Area.PastInputs ? Inputs : Outputs);
        }

        Graph.StoredWires.Where(wire => wire == Graph.Constant).ForEach(wire => Storage.Fill(wire, 1));
        plan.Tables.ForEach(table => WriteTable(table, map));
        map.Assign(plan.Assignments.Targets);
        foreach ((Wire wire, double weight, Operand newest) in plan.Lines)
        {
            int stride = newest.Table!.RowsPerFrame;
            using IDisposable ages = Code.For(Age, 1, Age <= Graph.Depth(wire));
            Expression value = map.Table(newest.Table)[newest.Index + stride - (Age * stride)];
            Code.Assign(Storage.Slot(wire, Age), WeightedSums.Add(null, weight, value).As(Format.State));
        }
    }

    private void WriteTable(ReconstructionPlan plan, LinearMapCode map)
    {
        (Variable table, Variable pastY, Reconstruction reconstruction) =
            (map.Table(plan), map.Span(Area.PastOutputs), plan.Reconstruction);
        Code.Blank();
        Code.Comment("Run the last frames from unknown seeds, and solve for the seeds that give the past outputs.");
        Code.Declare(table, new New(plan.FitsStack ? Types.Double.Span : Types.Double.Array, plan.Rows * plan.Columns));
        if (plan.IsDense)
        {
            Code.Invoke(table, "Clear");
            reconstruction.Seeds.Indexed()
                .ForEach(seed => Code.Assign(table[((seed.Index + 1) * plan.Rows) + plan.Row(seed.Item)], 1));
            WriteSteps(plan, map);
            reconstruction.Known.ForEach(past =>
                Code.CallRuntime("PastSamples.Impose", table, plan.Rows, plan.Row(past), Output(past.Signal, past.Age)));
            return;
        }

        WriteSteps(plan, map);
        New steps = Filled(Types.Void.Array, reconstruction.Steps.Select(step => Describe(step, plan, map)));
        Variable seeds =
            Code.Declare(Names.Private(table.Name + "Seeds"), new New(Types.Kernel("SparseReconstruction"), table, steps));
        foreach (IGrouping<int, PastValue> known in reconstruction.Known.GroupBy(past => past.Signal))
        {
            using IDisposable ages = Code.For(Age, 1, Age <= known.Count());
            Code.Invoke(seeds, "Impose", plan.Row(new(known.Key, 0)) - (Age * plan.RowsPerFrame), Output(known.Key, Age));
        }

        Code.Invoke(seeds, "Finish");

        Expression Output(int signal, Expression age) => Buffers.Value(pastY, (History * Outputs) + signal - (age * Outputs));
    }

    // The frames in which a step runs, how far back each of its terms reads, and their weights.
    private static Expression Describe(ReconstructionStep step, ReconstructionPlan plan, LinearMapCode map)
    {
        Tap[] held = [.. step.Sum.Where(tap => plan.Holds(tap.Signal))];
        return Tuple(
            plan.FramesOf(step).First,
            plan.FramesOf(step).End,
            Integers(held.Select(tap => plan.Offset(step.Unknown, 0) - plan.Offset(tap.Signal, tap.Delay))),
            Filled(Types.Double.Array, held.Select(tap => map.Sum([(tap.Weight, null)]))));
    }

    private void WriteSteps(ReconstructionPlan plan, LinearMapCode map)
    {
        (Variable table, Variable column, Variable frame) =
            (map.Table(plan), Local("column", Types.Int), Local("frame", Types.Int));
        int start = plan.Reconstruction.Steps.Min(step => plan.FramesOf(step).First);
        using IDisposable columns = Code.For(column, 0, column < plan.Columns);
        using IDisposable frames = Code.For(frame, start, frame < plan.Frames);
        Variable at = Code.Declare(Names.Private("at"), (column * plan.Rows) + (frame * plan.RowsPerFrame));
        foreach (ReconstructionStep step in plan.Reconstruction.Steps
            .Where(step => plan.FramesOf(step).First < plan.FramesOf(step).End))
        {
            (int first, int end) = plan.FramesOf(step);
            ILookup<bool, Tap> byIsHeld = step.Sum.ToLookup(tap => plan.Holds(tap.Signal));
            Expression sum =
                map.Sum(byIsHeld[true].Select(tap => (tap.Weight, (Expression?)table[at + plan.Offset(tap.Signal, tap.Delay)])));
            Expression drive =
                Choose(column > 0, 0, map.Sum(byIsHeld[false].Select(tap => (tap.Weight, (Expression?)Input(tap)))));
            using IDisposable? range = first > start || end < plan.Frames ? Code.When(frame >= first & frame < end) : null;
            Code.Assign(table[at + plan.Offset(step.Unknown, 0)], byIsHeld[false].Any() ? sum + drive : sum);
        }

        Expression Input(Tap tap) => Buffers.Value(
            map.Span(Area.PastInputs),
            (Inputs * frame) + (((History - plan.OldestAge - tap.Delay) * Inputs) + tap.Signal - Plan.Model.Unknowns.Count));
    }
}
