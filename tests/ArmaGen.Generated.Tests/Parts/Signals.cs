namespace ArmaGen.Generated.Tests.Parts;

/// <summary>Inputs, and plain loops in double to hold generated systems against.</summary>
internal static class Signals
{
    public const double Rate = 48_000;

    /// <summary>Uniform within ±0.5, and exact in a float.</summary>
    public static double[] Noise(int frames, int seed = 1)
    {
        Random random = new(seed);
        return [.. Enumerable.Range(0, frames).Select(_ => (double)(float)(random.NextDouble() - 0.5))];
    }

    public static double[] Constant(int frames, double level = 1) => [.. Enumerable.Repeat(level, frames)];

    /// <summary>The outputs of one long call, or of single steps.</summary>
    public static double[] Run(ISimulator<float> system, double[] u, bool bySteps = false) =>
        [.. Run<float>(system, [.. u.Select(value => (float)value)], bySteps).Select(value => (double)value)];

    public static double[] Run(ISimulator<double> system, double[] u, bool bySteps = false) => Run<double>(system, u, bySteps);

    /// <summary>A row of six numbers in s, by Tustin's method, in transposed direct form II.</summary>
    public static double[] Section(double[] u, double[] row, double rate = Rate)
    {
        double k = 2 * rate;
        double[] Sampled(int at) =>
        [
            (row[at] * k * k) + (row[at + 1] * k) + row[at + 2],
            2 * (row[at + 2] - (row[at] * k * k)),
            (row[at] * k * k) - (row[at + 1] * k) + row[at + 2],
        ];
        (double[] b, double[] a, double first, double second) = (Sampled(0), Sampled(3), 0, 0);
        return
        [
            .. u.Select(x =>
            {
                double y = ((b[0] * x) + first) / a[0];
                (first, second) = ((b[1] * x) - (a[1] * y) + second, (b[2] * x) - (a[2] * y));
                return y;
            }),
        ];
    }

    public static void AssertClose(double[] expected, double[] actual, double tolerance)
    {
        double error = expected.Zip(actual, (x, y) => double.IsNaN(y) ? double.MaxValue : Math.Abs(x - y)).Max();
        Assert.InRange(error / expected.Max(Math.Abs), 0, tolerance);
    }

    private static T[] Run<T>(ISimulator<T> system, T[] u, bool bySteps)
        where T : unmanaged
    {
        T[] y = new T[u.Length];
        for (int k = 0; bySteps && k < u.Length; k++)
        {
            system.Step(u.AsSpan(k, 1), y.AsSpan(k, 1));
        }

        system.Process(bySteps ? default : u, bySteps ? default : y);
        return y;
    }
}
