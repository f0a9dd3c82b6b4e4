using System.Diagnostics;
using ArmaGen.Algebra;

namespace ArmaGen.Benchmarks.Inverses;

/// <summary>Smith forms and Diophantine equations of dense random polynomials, each checked by its defining identity.</summary>
internal sealed class NormalFormReport : IReport
{
    private static readonly InverseOptions OneThread = new() { MaxThreads = 1 };

    public string Name => "normal-forms";

    public string Title => "Smith forms with multipliers and Diophantine equations, ms on one thread";

    public void Run(TextWriter output)
    {
        output.WriteLine("| Problem | First call | Best |");
        output.WriteLine("| --- | --- | --- |");
        Smith("8×8 of degree 3", DenseMatrices.Draw(8, 8, 3, "z"));
        Smith("8×8 of degree 3 and rank 6", DenseMatrices.Draw(8, 6, 1, "z") * DenseMatrices.Draw(6, 8, 2, "z"));
        PolynomialMatrix repeated = PolynomialMatrix.Parse("diag([1, 1, 1, 1, z, z, z - 1, z - 1])");
        Smith("8×8 with repeated zeros", DenseMatrices.Draw(8, 8, 1, "z") * repeated * DenseMatrices.Draw(8, 8, 1, "z"));
        Equation("a x + b y = c of degree 30", DenseMatrices.Draw(1, 2, 30, "z"), DenseMatrices.Draw(1, 1, 59, "z"));
        Equation("2×4 of degree 30", DenseMatrices.Draw(2, 4, 30, "z"), DenseMatrices.Draw(2, 2, 59, "z"));
        Equation("a x + b y = c of degree 300", DenseMatrices.Draw(1, 2, 300, "z"), DenseMatrices.Draw(1, 1, 599, "z"));

        void Smith(string name, PolynomialMatrix a) => Row(
            $"Smith form, {name}",
            () => a.SmithForm(OneThread),
            found => found.Left * a * found.Right == found.Form && found.InvariantFactors.SequenceEqual(a.InvariantFactors()));

        void Equation(string name, PolynomialMatrix a, PolynomialMatrix b) =>
            Row($"Diophantine, {name}", () => Diophantine.Solve(a, b, OneThread), x => x is not null && a * x == b);

        void Row<T>(string problem, Func<T> solve, Func<T, bool> isRight)
        {
            long start = Stopwatch.GetTimestamp();
            T result = solve();
            double first = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            output.WriteLine(isRight(result)
                ? $"| {problem} | {first:F0} | {Timing.Seconds(() => solve())[0] * 1e3:F1} |"
                : throw new InvalidOperationException($"The result is wrong: {problem}."));
        }
    }
}
