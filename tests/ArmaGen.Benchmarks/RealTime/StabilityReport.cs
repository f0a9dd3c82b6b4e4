using System.Reflection;
using ArmaGen.Benchmarks.Kernels;

namespace ArmaGen.Benchmarks.RealTime;

/// <summary>
/// How soon <c>TryTune</c> answers on long feedback. Each system is stable just where its gain is less than 1 in size.
/// </summary>
internal sealed class StabilityReport : IReport
{
    private static readonly double[] Gains = [0.7, 0.99, -0.99, 1.01, -1.01];
    private static readonly int[] Delays = [1031, 1327, 1523, 1871];
    private static readonly string[] Signs = ["++++", "+-+-", "++--", "+--+"];

    public string Name => "stability";

    public string Title => "TryTune on long feedback, in microseconds, by the gain of the loop";

    public void Run(TextWriter output)
    {
        (string Name, string Equations)[] systems =
        [
            ("Echo of 24,000 frames", "y[k] = x[k] + g y[k-24000]"),
            ("The same with a damping filter", "low[k] = d low[k-1] + (1 - d) y[k-24000]; y[k] = x[k] + g low[k]"),
            ("The same with a mean of two frames", "y[k] = x[k] + g (d y[k-24001] + (1 - d) y[k-24000])"),
            ("Network of four damped lines", Network(_ => "g")),
            ("The same with a gain for each line", Network(line => $"g (g^2)^{line / 8.0}")),
        ];
        output.WriteLine($"| System | {string.Join(" | ", Gains)} |");
        output.WriteLine("| --- |" + string.Concat(Gains.Select(_ => " --- |")));
        foreach ((string name, string equations) in systems)
        {
            Assembly assembly = Compiler.Load($"""
                [DifferenceEquations("{equations}", Inputs = "x", Outputs = "y", Parameters = "g = 0.8; d = 0.3")]
                partial class Loop;
                """);
            object loop = Activator.CreateInstance(assembly.GetType("Loop")!)!;
            Func<double, double, bool> tryTune =
                loop.GetType().GetMethod("TryTune")!.CreateDelegate<Func<double, double, bool>>(loop);
            output.WriteLine($"| {name} | {string.Join(" | ", Gains.Select(Time))} |");

            string Time(double gain) => tryTune(gain, 0.2) == Math.Abs(gain) < 1
                ? $"{1e6 * Timing.Seconds(() => tryTune(gain, 0.2))[0]:N1}"
                : throw new InvalidOperationException($"{name}: wrong at {gain}.");
        }
    }

    private static string Network(Func<int, string> gain) => "y[k] = s0[k] + s1[k] + s2[k] + s3[k]" + string.Concat(
        Delays.Select((delay, line) => $"; s{line}[k] = d s{line}[k-1] + (1 - d) ({gain(line)}) v{line}[k-{delay}]; "
            + $"v{line}[k] = x[k] + (0 {string.Concat(Signs[line].Select((sign, other) => $"{sign} s{other}[k]"))})/2"));
}
