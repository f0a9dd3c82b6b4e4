using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Planning;

/// <summary>A loop with the state in locals.</summary>
/// <param name="IsUnchecked">With several signals the JIT checks each index, and that can cost more than the arithmetic.</param>
internal sealed record ScalarPlan(bool IsUnchecked) : KernelPlan(1, "frame by frame")
{
    public static ScalarPlan? For(KernelRequest request) =>
        request is { Declaration.Channels: null, Step.IsLong: false, Cost.KeepsStateInLocals: true }
            ? new(request.Host != Host.Portable && request.Cost.Signals > 2)
            : null;
}

/// <summary>One step after another, where a step is long enough to be vector work itself, or few frames are left.</summary>
internal sealed record StepwisePlan() : KernelPlan(1, "frame by frame")
{
    public static StepwisePlan For(KernelRequest _) => new();
}
