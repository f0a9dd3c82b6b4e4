extern alias runtime;

using System.Numerics;

namespace ArmaGen.Generator.Tests.Filters;

/// <summary>Makes and runs simulators of one input and one output, whose members are then reached by name.</summary>
internal static class Compiled
{
    /// <summary>An instance for each attribute, after asserting that none draws a diagnostic.</summary>
    public static dynamic[] All(params IEnumerable<string> attributes)
    {
        Build build =
            Expect.Diagnostics(string.Concat(attributes.Select((text, n) => $"[{text}] public partial class S{n} {{ }}\n")));
        return [.. attributes.Select((_, n) => Activator.CreateInstance(build.Assembly.GetType($"S{n}")!)!)];
    }

    public static dynamic One(string attribute) => All(attribute)[0];

    public static double[] Run(object system, double[] u) => system is runtime::ArmaGen.ISimulator<float> single
        ? Run(single, u)
        : Run((runtime::ArmaGen.ISimulator<double>)system, u);

    public static double[] Impulse(object system, int frames) => Run(system, [1, .. new double[frames - 1]]);

    public static Complex At(object system, double hertz) => ((dynamic)system).FrequencyResponse(hertz);

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double share, string what = "")
    {
        double error = expected.Zip(actual, (x, y) => double.IsNaN(y) ? 1 : Math.Abs(x - y)).Max() / expected.Max(Math.Abs);
        Assert.True(expected.Count() == actual.Count() && error <= share, $"{what} errs by {error:0.0e0} of the peak.");
    }

    private static double[] Run<T>(runtime::ArmaGen.ISimulator<T> system, double[] u)
        where T : unmanaged, INumber<T>
    {
        T[] values = Array.ConvertAll(u, T.CreateTruncating);
        system.Process(values, values);
        return Array.ConvertAll(values, double.CreateTruncating);
    }
}
