using ArmaGen.Benchmarks.Kernels;

namespace ArmaGen.Benchmarks.RealTime;

internal sealed class RealTimeReport : IReport
{
    private const int Call = 64;

    public string Name => "realtime";

    public string Title => "As real-time code calls it: 64 frames at a time";

    public void Run(TextWriter output)
    {
        output.WriteLine("| Workload | By hand, ns a call | Generated, ns a call | Speed | C | NWaves | NAudio |");
        output.WriteLine("|" + string.Concat(Enumerable.Repeat(" --- |", 7)));
        foreach (Contest contest in Contest.For(Workloads.Cascades))
        {
            Action?[] others = [contest.InC(Call), contest.NWaves(), contest.NAudio()];
            Queue<double> seconds = new(
                Timing.Seconds([contest.Run("ByHand", Call), contest.Run("Process", Call), .. others.OfType<Action>()])
                    .Select(time => time * Call / contest.Frames));
            (double byHand, double generated) = (seconds.Dequeue(), seconds.Dequeue());
            WriteRow(
                contest.Workload.Name,
                byHand,
                generated,
                [.. others.Select(rival => rival is null ? "" : $"{byHand / seconds.Dequeue():0.0}×")]);
        }

        foreach (Duel duel in Duels.All)
        {
            double[] seconds = duel.Measure();
            WriteRow(duel.Name, seconds[0], seconds[1], ["", "", ""]);
        }

        void WriteRow(string name, double byHand, double generated, string[] others) => output.WriteLine(
            $"| {name} | {1e9 * byHand:N0} | {1e9 * generated:N0} | {byHand / generated:0.0}× | {string.Join(" | ", others)} |");
    }
}
