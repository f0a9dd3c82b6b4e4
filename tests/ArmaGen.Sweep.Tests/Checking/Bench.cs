using System.Numerics;
using ArmaGen.Sweep.Tests.Drawing;
using ArmaGen.Sweep.Tests.Reference;

namespace ArmaGen.Sweep.Tests.Checking;

/// <summary>One case at one setting of its parameters: its inputs, the expected outputs, and how near they must be met.</summary>
internal sealed class Bench<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MostProducts = 2_000_000;

    private readonly Type _type;
    private readonly Memo _memo;
    private readonly bool _isWarned;

    public Bench(Case drawn, Type type, bool isWarned, bool isTuned, Memo memo)
    {
        (Case, _type, _isWarned, IsTuned, _memo) = (drawn, type, isWarned, isTuned, memo);
        Setting = [.. drawn.Draw.Knobs.Select(knob => isTuned ? knob.Tuned : knob.Default)];
        Network = drawn.System.At(Setting);
        int most = Math.Max(600, MostProducts / Network.Sums.Sum(sum => sum.Length + (drawn.Channels ?? 1)));
        Random random = new(drawn.Seed);
        Noise = Frames.Of(Math.Min(most, 5000), Network.Inputs, (_, _) => (2 * random.NextDouble()) - 1);
        Signals = new Dictionary<string, Frames>
        {
            ["noise"] = Noise,
            ["a step"] = Frames.Of(Math.Min(most, 30_000), Network.Inputs, (_, input) => Level(input)),
            ["alternating input"] = Frames.Of(Noise.Count, Network.Inputs, (k, input) => (k % 2 == 0 ? 1 : -1) * Level(input)),
        };
        Peak = Signals.Keys.Max(signal => Expected(signal).Max(Math.Abs));
    }

    public static double Roundoff => double.CreateTruncating(T.BitIncrement(T.One) - T.One);

    public Case Case { get; }

    public bool IsTuned { get; }

    public double[] Setting { get; }

    public Network Network { get; }

    public Frames Noise { get; }

    public IReadOnlyDictionary<string, Frames> Signals { get; }

    public double Peak { get; }

    /// <summary>The share of the peak that the manual allows: four times what draws the warning.</summary>
    public double Tolerance => _isWarned ? double.PositiveInfinity
        : 4 * (Case.IsSingle ? 1e-4 : Setting is [] ? 1e-11 : 1e-9) * (Case.Draw.Poles == Poles.Ring ? 100 : 1);

    public static double Level(int input) => (float)(0.7 - (0.13 * input));

    /// <summary>The largest difference, which a NaN makes infinite.</summary>
    public static double Error(double[] expected, double[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        double largest = 0;
        for (int index = 0; index < expected.Length; index++)
        {
            largest = Math.Max(largest, Math.Abs(expected[index] - actual[index]));
        }

        return double.IsNaN(largest) ? double.PositiveInfinity : largest;
    }

    /// <summary>A simulator at rest. It is left at its defaults where those are the setting.</summary>
    public Subject<T> New() => new Subject<T>(Activator.CreateInstance(_type)!).Tuned(IsTuned ? Setting : []);

    public double[] Recall(string name, Func<double[]> compute) => _memo.Recall($"{IsTuned} {name}", compute);

    public double[] Expected(string signal) => Recall(signal, () => new Simulation(Network).Run(Signals[signal]));

    /// <summary>
    /// The values for all channels. Each has a factor of its own that rounds nothing, where the response is linear.
    /// </summary>
    public double[] Spread(double[] values)
    {
        double[] factors =
        [
            .. Enumerable.Range(0, Case.Channels ?? 1)
                .Select(channel => Case.System.HasOffset ? 1 : Math.ScaleB(channel % 2 == 0 ? 1 : -1, -(channel % 3))),
        ];
        double[] all = new double[values.Length * factors.Length];
        for (int index = 0, at = 0; index < values.Length; index++)
        {
            foreach (double factor in factors)
            {
                all[at++] = values[index] * factor;
            }
        }

        return all;
    }

    public Frames Spread(Frames u) => new(u.Count, u.Width * (Case.Channels ?? 1), Spread(u.Values));

    /// <summary>Asserts that all channels follow the expected values of one, and gives the error.</summary>
    public double AssertNear(string what, double[] expected, double[] actual, double peak = 0, double slack = 0)
    {
        peak = expected.Select(Math.Abs).Append(Math.Max(peak, Peak)).Max();
        double error = Error(Spread(expected), actual);
        Assert.True(_isWarned || error <= (Tolerance * peak) + slack, $"{what} errs by {error / peak:0.0e0} of the peak.");
        return error;
    }
}
