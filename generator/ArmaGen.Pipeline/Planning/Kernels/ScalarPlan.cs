using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Planning;

/// <summary>A loop with the state in locals, or with the place in the delay lines.</summary>
/// <param name="IsUnchecked">With several signals the JIT checks each index, and that can cost more than the arithmetic.</param>
internal sealed record ScalarPlan(bool IsUnchecked) : KernelPlan(1, "frame by frame")
{
    private const int MostGlidingWeights = 64;

    /// <summary>Whether it has a second loop, in which the weights glide.</summary>
    public bool Glides { get; init; }

    public override int Rehearsed => StatePlan.FlushPeriod;

    public static ScalarPlan? For(KernelRequest request) =>
        request is { Declaration.IsBank: false, Step.IsLong: false, Cost: { CanUnroll: true, Runs: [] } cost }
            ? new(request.Host != Host.Portable && (cost.Signals > 2 || cost.State.UsesLines))
            {
                Glides = !cost.State.UsesLines && cost.Graph.TunedWeights.Count <= MostGlidingWeights,
            }
            : null;
}

/// <summary>One step after another, where a step is long enough to be vector work itself, or few frames are left.</summary>
internal sealed record StepwisePlan() : KernelPlan(1, "frame by frame")
{
    public static StepwisePlan For(KernelRequest _) => new();
}
