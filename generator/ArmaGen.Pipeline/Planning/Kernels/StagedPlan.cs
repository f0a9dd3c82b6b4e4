using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>A stage over a block of frames.</summary>
/// <param name="Stage">Its statements.</param>
/// <param name="Known">The terms of each that are known for the whole block, and are summed on vectors across time.</param>
/// <param name="Feedback">The other terms of each, which go frame by frame.</param>
internal sealed record StagePlan(Stage Stage, IReadOnlyList<TapRuns> Known, IReadOnlyList<SumPlan> Feedback);

/// <summary>Each stage over a whole block of frames, on delay lines.</summary>
internal sealed record StagedPlan(int Block, IReadOnlyList<StagePlan> Stages)
    : KernelPlan(8, "blocks of frames on vectors, over ring buffers")
{
    public override int Block { get; } = Block;

    public override IEnumerable<IReadOnlyList<Coefficient>> WeightRuns =>
        Stages.SelectMany(stage => stage.Known).SelectMany(sum => sum.Runs, (_, run) => run.Weights);

    // It adds in another order than a step does. Its loops keep their past in locals, where no tuned delay can pick a value.
    public static StagedPlan? For(KernelRequest request) =>
        request is { Declaration.Reproducible: false, Cost: { CanUnroll: true, State.UsesLines: true } cost }
        && cost.Graph.StagesWithin(cost.State.Block) is var stages
        && stages.All(stage => stage.Feedback.All(term => term.Shift is null))
            ? new(cost.State.Block, [.. stages.Select(stage => Plan(stage, new(cost)))])
            : null;

    private static StagePlan Plan(Stage stage, FramePlanner planner)
    {
        HashSet<WireTerm> feedback = [.. stage.Feedback];
        return new(
            stage,
            [.. stage.Statements.Select(statement => TapRuns.Of([.. statement.Terms.Where(term => !feedback.Contains(term))]))],
            [.. stage.Statements
                .Select(statement => planner.Sum(statement.Target, new([], [.. statement.Terms.Where(feedback.Contains)])))]);
    }
}
