using System.Reflection;
using ArmaGen.Benchmarks.Kernels;

namespace ArmaGen.Benchmarks.RealTime;

/// <summary>The time of a frame as sparse systems grow, which should follow their terms.</summary>
internal sealed class SparsityReport : IReport
{
    private const int Frames = 256;

    public string Name => "sparsity";

    public string Title => "Sparse systems as they grow";

    public void Run(TextWriter output)
    {
        (string Name, int Terms, string Attribute)[] systems =
            [.. new[] { 25, 100, 200, 250 }.Select(Modes), .. new[] { 3, 10, 20 }.Select(DeadTimes)];
        output.WriteLine("| System | Terms | ns a frame | ns a term |");
        output.WriteLine("| --- | --- | --- | --- |");
        foreach ((string name, int terms, string attribute) in systems)
        {
            Assembly assembly = Compiler.Load($"[{attribute}] partial class Sparse;");
            var system = (ISimulator<double>)Activator.CreateInstance(assembly.GetType("Sparse")!)!;
            double[] u = [.. Enumerable.Range(0, Frames * system.InputCount).Select(index => Math.Sin(index))];
            double[] y = new double[Frames * system.OutputCount];
            double time = 1e9 * Timing.Seconds(() => system.Process(u, y))[0] / Frames;
            output.WriteLine($"| {name} | {terms:N0} | {time:N1} | {time / terms:0.00} |");
        }
    }

    private static (string, int, string) Modes(int count)
    {
        IEnumerable<string> modes = Enumerable.Range(0, count)
            .Select(
                n => $"{1.0 / (n + 2):0.000000}/(1 - ({1.98 * Math.Cos(3.0 * (n + 1) / count):0.000000}) z^-1 + 0.9801 z^-2)");
        return ($"{count} uncoupled modes", 4 * count, $"TransferFunction(\"{string.Join(" + ", modes)}\")");
    }

    private static (string, int, string) DeadTimes(int size)
    {
        IEnumerable<string> rows = Enumerable.Range(0, size).Select(i => string.Join(", ", Enumerable.Range(0, size)
            .Select(j => $"{1 + i + j} exp(-{1 + (((7 * i) + (13 * j)) % 40)} s)/({5 + i + (j / 32.0)} s + 1)")));
        return (
            $"{size}×{size} lags with dead times",
            3 * size * size,
            $"TransferFunction(\"[{string.Join("; ", rows)}]\", Discretization = Discretization.ZeroOrderHold, SampleTime = 1)");
    }
}
