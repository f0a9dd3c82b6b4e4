using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Planning;

/// <summary>A block of frames as one matrix product, with an output or a state value in each lane.</summary>
internal sealed record BlockPlan(BlockForm Form, KernelCost Cost, double ScalarCycles)
    : RegisterPlan(Cost, ScalarCycles, Form.Frames, "blocks of frames as a matrix product")
{
    /// <summary>The most products that follow each other on the way from one block's state to the next.</summary>
    public const int LongestStateChain = 3;

    private const int LongestBlock = 16, MostVectors = 6, MostProducts = 160;

    public static BlockPlan? For(KernelRequest request)
    {
        (FlowGraph graph, NumberFormat format) = (request.Cost.Graph, request.Cost.Format);
        if (request.Declaration.IsBank || graph is not { TunedWeights: [], Ports.Inputs.Count: > 0 }
            || graph.StateCount > MostVectors * format.Width)
        {
            return null;
        }

        int[] lengths =
        [
            .. Enumerable.Range(1, LongestBlock).Where(frames => (frames & (frames - 1)) == 0
                && frames * graph.Ports.Outputs.Count is var rows && rows % format.Width == 0
                && rows <= MostVectors * format.Width),
        ];

        if (Cheapest(Carrying.Plain) is not { } plain || BlockTrial.Of(graph, request.Point, format) is not { } trial)
        {
            return null;
        }

        return trial.Accepts(plain.Form) ? plain : new[] { Carrying.Decorrelated, Carrying.Changes }.Select(Cheapest)
            .FirstOrDefault(dearer => dearer is not null && trial.Accepts(dearer.Form));

        BlockPlan? Cheapest(Carrying carrying) => (
            from frames in lengths
            let form = new BlockForm(graph, request.Point, format, frames, carrying)
            let products = Enumerable.Range(0, form.Vectors).Sum(vector => form.Columns(vector).Count())
            let cost = CostOf(form, products)
            where form.Vectors <= MostVectors && products <= MostProducts && cost.Beats(request.ScalarCycles)

            // A longer block leaves more frames to the scalar loop.
            orderby cost.Usual + (frames * request.ScalarCycles / 4)
            select new BlockPlan(form, cost, request.ScalarCycles)).FirstOrDefault();
    }

    // Each product loads its weights, and a core keeps up with about five loads in three cycles.
    private static KernelCost CostOf(BlockForm form, int products)
    {
        int states = form.Carried.Count, chains = (states + LongestStateChain - 1) / LongestStateChain;
        double work = 2 + (0.6 * (products + Math.Max(form.InputColumns, states)));
        double wait = states == 0 ? 0
            : (Latency.MultiplyAdd * (1 + Math.Min(states, LongestStateChain)))
                + (Latency.Add * (Math.Ceiling(Math.Log(chains, 2))
                    + (form.AddsChanges || form.Basis.Cast<double>().Any(factor => factor != 0) ? 1 : 0)));
        return new(20 + (2 * states) + (form.AddsChanges ? 10 : 0), Math.Max(work, wait) / form.Frames);
    }
}
