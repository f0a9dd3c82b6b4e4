using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Consecutive frames in the lanes. A loop is solved by a parallel scan, whose tables are so cheap that each call makes its own
/// from the current weights.
/// </summary>
/// <param name="Stages">Each is a loop, or else a plain sum.</param>
/// <param name="Cost">What it costs.</param>
/// <param name="ScalarCycles">What a frame costs without it.</param>
/// <param name="Stride">The lanes of a vector.</param>
internal sealed record ScanPlan(
    IReadOnlyList<(ScanLoop? Loop, SumPlan? Sum)> Stages, KernelCost Cost, double ScalarCycles, int Stride)
    : RegisterPlan(Cost, ScalarCycles, Stride, "a frame in each vector lane, with a scan")
{
    private const int MostLoops = 4;

    public static ScanPlan? For(KernelRequest request)
    {
        (FrameCost cost, FlowGraph graph, int width) = (request.Cost, request.Cost.Graph, request.Cost.Format.Width);

        // Frames must lie side by side, and a delay reaches back by at most half a vector.
        if (request is not { Declaration.IsBank: false, MayDecay: true } || cost.State.Loops.Count > MostLoops
            || graph.Ports is not { Inputs.Count: 1, Outputs.Count: 1 } || graph.Wires.Max(graph.Depth) > width / 2)
        {
            return null;
        }

        FramePlanner planner = new(cost);
        (ScanLoop? Loop, SumPlan? Sum)[] stages =
        [
            .. graph.Stages.Select(stage => stage is { IsLoop: false, Statements: [var only] }
                ? (null, planner.Sum(only.Target, new([], only.Terms)))
                : (ScanLoop.Of(stage, cost, planner), (SumPlan?)null)),
        ];
        ScanLoop[] loops = [.. stages.Select(stage => stage.Loop).OfType<ScanLoop>()];
        int rounds = width == 8 ? 3 : 2;
        double operations =
            cost.Terms + (2 * graph.StateCount) + loops.Sum(loop => loop.Order * (rounds + 1) * (loop.Order + 1.5));
        double wait =
            loops.Max(loop => (int?)((Latency.MultiplyAdd * (loop.Order + 1)) + (Latency.Add * (1 + loop.Residues.Count))))
            ?? 0;
        KernelCost price = new(25 + loops.Sum(loop => 35 * loop.Order), Math.Max(operations / 2.5, wait) / width);
        return stages.All(stage => stage is not (null, null)) && price.Beats(request.ScalarCycles)
            ? new(stages, price, request.ScalarCycles, width)
            : null;
    }
}
