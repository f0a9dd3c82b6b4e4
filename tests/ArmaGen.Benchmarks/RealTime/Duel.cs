using System.Reflection;
using ArmaGen.Benchmarks.Kernels;

namespace ArmaGen.Benchmarks.RealTime;

/// <summary>
/// A job in float, done by hand and by a generated type. Each way is a class with <c>void Call(int k, u, y)</c>, which is given
/// the number of the call's first frame.
/// </summary>
/// <param name="Name">What the table calls it.</param>
/// <param name="Frames">The frames of a call.</param>
/// <param name="Width">The values of a frame.</param>
/// <param name="ByHand">The members of the one class.</param>
/// <param name="Generated">The members of the other.</param>
internal sealed record Duel(string Name, int Frames, int Width, string ByHand, string Generated)
{
    public int Calls { get; init; } = 32;

    /// <summary>
    /// The mean difference of the outputs that is allowed, as a share of the peak. Structures differ as knobs move.
    /// </summary>
    public double Tolerance { get; init; } = 3e-3;

    /// <summary>The seconds of a call, by hand and generated.</summary>
    public double[] Measure()
    {
        Assembly assembly = Compiler.Load(Way(nameof(ByHand), ByHand) + Way(nameof(Generated), Generated));
        var random = new Random(5);
        float[] u = [.. Enumerable.Range(0, Calls * Frames * Width).Select(_ => (2 * random.NextSingle()) - 1)];
        float[] expected = new float[u.Length], y = new float[u.Length];
        (Action byHand, Action generated) = (Create(nameof(ByHand), expected), Create(nameof(Generated), y));
        byHand();
        generated();
        double error = y.Zip(expected, (left, right) => Math.Abs(left - right)).Average();
        return error <= Tolerance * expected.Max(Math.Abs)
            ? [.. Timing.Seconds(byHand, generated).Select(seconds => seconds / Calls)]
            : throw new InvalidOperationException($"{Name}: outputs differ by {error}.");

        Action Create(string way, float[] output)
        {
            object instance = Activator.CreateInstance(assembly.GetType(way)!)!;
            Action<float[], float[]> run =
                instance.GetType().GetMethod("Run")!.CreateDelegate<Action<float[], float[]>>(instance);
            return () => run(u, output);
        }
    }

    private string Way(string name, string members) => $$"""
        public sealed partial class {{name}}
        {
            public void Run(float[] u, float[] y)
            {
                for (int k = 0; k < {{Calls * Frames}}; k += {{Frames}})
                    Call(k, u.AsSpan({{Width}} * k, {{Width * Frames}}), y.AsSpan({{Width}} * k, {{Width * Frames}}));
            }

            {{members}}
        }

        """;
}
