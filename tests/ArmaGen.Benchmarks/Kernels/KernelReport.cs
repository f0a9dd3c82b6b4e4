namespace ArmaGen.Benchmarks.Kernels;

internal sealed class KernelReport : IReport
{
    public string Name => "kernels";

    public string Title => "Kernels: speed beside the hand-written C# loop, on 2,048 frames";

    public void Run(TextWriter output)
    {
        Contest[] classes = Contest.For([.. Workloads.Standard.Select(workload => workload with { IsClass = true })]);
        double peak = MultiplyAddPeak.Measure();
        output.WriteLine(
            "| Workload | By hand, ns a frame | `Process`, ns | Speed | On silence | `Step` | Class beside class | C | NWaves | "
            + "NAudio | "
            + "Products a frame | Share of FMA peak | Bytes |");
        output.WriteLine("|" + string.Concat(Enumerable.Repeat(" --- |", 13)));
        foreach ((Contest contest, Contest inClass) in Contest.For(Workloads.Standard).Zip(classes))
        {
            (Action byHand, Action process, Action step) = (contest.Run("ByHand"), contest.Run("Process"), contest.Run("Step"));
            Action?[] rivals =
                [
                    byHand,
                    process,
                    contest.Silence(),
                    step,
                    inClass.Run("Step"),
                contest.Run("StepByHand"),
                    contest.InC(),
                    contest.NWaves(),
                    contest.NAudio(),
                ];
            Queue<double> timed = new(Timing.Seconds([.. rivals.OfType<Action>()]));
            double?[] seconds = [.. rivals.Select(rival => rival is null ? null : (double?)timed.Dequeue())];
            IEnumerable<string> ratios =
            [
                $"{1e9 * seconds[1] / contest.Frames:0.000}",
                .. seconds[1..4].Select(Ratio),
                $"{seconds[5] / seconds[4]:0.0}×",
                .. seconds[6..].Select(Ratio),
            ];

            Workload workload = contest.Workload;
            int products = workload.Terms * workload.Channels;
            double share = products * contest.Frames / seconds[1]!.Value / (workload.IsSingle ? 2 * peak : peak);
            long before = GC.GetAllocatedBytesForCurrentThread();
            process();
            step();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            output.WriteLine($"| {workload.Name} | {1e9 * seconds[0] / contest.Frames:0.00} | {string.Join(" | ", ratios)} | "
                + $"{products} | {share:0%} | {bytes} |");

            string Ratio(double? time) => time is null ? "" : $"{seconds[0] / time:0.0}×";
        }
    }
}
