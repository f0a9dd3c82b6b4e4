using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>One way for <c>Process</c> to get through frames.</summary>
/// <param name="ShortestCall">The fewest frames that it takes. From 1 on, it leaves none to another kernel.</param>
/// <param name="Description">What it does, for the doc comment.</param>
internal abstract record KernelPlan(int ShortestCall, string Description)
{
    /// <summary>The frames that it writes to a delay line at once.</summary>
    public virtual int Block => 1;

    /// <summary>The weights that its loops read one after another.</summary>
    public virtual IEnumerable<IReadOnlyList<Coefficient>> WeightRuns => [];
}

/// <summary>What a strategy decides by.</summary>
/// <param name="Cost">The operations of a frame.</param>
/// <param name="Step">How a single frame is computed.</param>
/// <param name="Declaration">The options and the kind of type.</param>
/// <param name="Host">What the generated code may use.</param>
/// <param name="MayDecay">Whether the system may forget its past, at some values of its parameters.</param>
internal sealed record KernelRequest(FrameCost Cost, StepPlan Step, Declaration Declaration, Host Host, bool MayDecay)
{
    public int Channels => Declaration.Channels ?? 1;

    /// <summary>Whether no other kernel has accepted yet, so that this one gets the long calls.</summary>
    public bool IsFirst { get; init; }
}

/// <summary>Chooses the kernels of a system. A strategy counts operations, and never recognises a system.</summary>
internal static class KernelStrategies
{
    // Those for longer calls come first. Each may decline, but the last never does.
    private static readonly Func<KernelRequest, KernelPlan?>[] s_strategies =
        [StagedPlan.For, LiftedPlan.For, BankPlan.For, ScalarPlan.For, StepwisePlan.For];

    public static IReadOnlyList<KernelPlan> Choose(KernelRequest request)
    {
        List<KernelPlan> kernels = [];
        for (int next = 0; kernels is not [.., { ShortestCall: 1 }]; next++)
        {
            kernels.AddRange(s_strategies[next](request with { IsFirst = kernels.Count == 0 }).IfAny());
        }

        return kernels;
    }
}
