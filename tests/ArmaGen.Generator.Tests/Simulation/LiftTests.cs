namespace ArmaGen.Generator.Tests.Simulation;

/// <summary>Slow, clustered and undamped poles, which strain the lift's tables, on each vector width.</summary>
public sealed class LiftTests(LiftTests.Runs runs) : IClassFixture<LiftTests.Runs>
{
    private const int Rate = 48_000;
    private const string Single = ", SampleType = SampleType.Single";
    private const string Tustin = ", Discretization = Discretization.Tustin, SampleRate = 48000";
    private const string Hold = ", Discretization = Discretization.ZeroOrderHold, SampleRate = 1000";

    private static readonly Dictionary<string, Trial> Trials = MakeTrials().ToDictionary(trial => trial.Name);

    public static TheoryData<string> All => [.. Trials.Keys];

    [Theory]
    [MemberData(nameof(All))]
    public void Process_errs_at_most_four_times_as_much_as_Step_or_a_plain_loop_or_by_16_last_places(string name)
    {
        Trial trial = Trials[name];
        (Recurrences reference, double[] u) = (trial.Reference, trial.Input);
        double[] expected = Last(trial.IsSingle ? reference.ByHand<double>(u) : reference.Exact(u));
        double byHand = Error(Last(trial.IsSingle ? reference.ByHand<float>(u) : reference.ByHand<double>(u)));
        double peak = expected.Max(Math.Abs), lastPlace = Math.ScaleB(1, Math.ILogB(peak) - (trial.IsSingle ? 23 : 52));

        Assert.All(ChildRun.Paths, path =>
        {
            double error = Error(runs.Child.Output(name, path));
            Assert.InRange(error, 0, Math.Max(4 * Math.Max(Error(runs.Child.Steps(name, path)), byHand), 16 * lastPlace));
            Assert.InRange(error / peak, 0, trial.IsSingle ? 1e-4 : 1e-11);
        });

        double[] Last(double[] signals) => [.. signals.Chunk(reference.Sums.Count).Select(frame => frame[^1])];

        double Error(double[] y) => expected.Zip(y, (x, z) => double.IsNaN(z) ? double.MaxValue : Math.Abs(x - z)).Max();
    }

    [Theory]
    [InlineData("Rumble")]
    [InlineData("LagsAsStates")]
    [InlineData("EightPolesAsStates")]
    public void Everyday_systems_stay_on_vectors(string name) =>
        Assert.All(ChildRun.Paths, path => Assert.Equal(path != "scalar", runs.Child.IsLifted(name, path)));

    private static IEnumerable<Trial> MakeTrials()
    {
        const string gain = """, Parameters = "K = 1" """, cutoff = """, Parameters = "f = 1000", Constants = "w = 2 pi f" """;
        double[] ones = [.. Enumerable.Repeat(1.0, 96_000)], alternating = [.. Enumerable.Range(0, 100_000).Select(Alternate)];
        Recurrences lags = HeldLags(6, 0.001m), trapezoid = new(1, [[(0, 0, 0.1m), (0, 1, 0.1m), (1, 1, 1)]]);
        decimal half = 3.1415926535897932384626433833m * 2 / Rate;
        Recurrences eight = Cascade(
            Enumerable.Repeat<decimal[]>([half / (1 + half), half / (1 + half), 0, (1 - half) / (1 + half), 0], 8));
        double w = 2 * Math.PI * 5;
        return
        [
            new("Lags", """TransferFunction("K/(s+1)^6" """ + gain + Hold + Single, lags, ones),
            new("LagsAsStates", Chain(6, "1", "K") + gain + Hold + Single, lags, ones),
            new("LagsAsCompanion", Companion("-1 -6 -15 -20 -15 -6", "K") + gain + Hold + Single, lags, ones),
            new("EightPoles", """TransferFunction("w^8/(s+w)^8" """ + cutoff + Tustin, eight, ones[..60_000], "F = 2;"),
            new("EightPolesAsStates", Chain(8, "w", "w") + cutoff + Tustin, eight, ones[..60_000], "F = 2;"),
            new(
                "EightPolesAsCompanion",
                Companion("-w^8, -8*w^7, -28*w^6, -56*w^5, -70*w^4, -56*w^3, -28*w^2, -8*w", "w^8") + cutoff + Tustin,
                eight,
                ones[..60_000],
                "F = 2;"),
            new(
                "Trapezoid",
                """DifferenceEquations("y[k] = y[k-1] + 0.1 x[k] + 0.1 x[k-1]", Inputs = "x" """ + Single,
                trapezoid,
                alternating),
            new("TrapezoidAsStates", """StateSpace("0", "9600", "1" """ + Tustin + Single, trapezoid, alternating),
            new(
                "Rumble",
                """TransferFunction("w^2/(s^2 + sqrt(2) w s + w^2)", Constants = "w = 2 pi 5" """ + Tustin + Single,
                Cascade([Bilinear([0, 0, w * w], [1, Math.Sqrt(2) * w, w * w])]),
                Noise(50_000)),
        ];

        static double Alternate(int k) => k % 2 == 0 ? -0.7f : 0.7f;
    }

    private static double[] Noise(int frames)
    {
        Random random = new(frames);
        return [.. Enumerable.Range(0, frames).Select(_ => (double)(random.NextSingle() - 0.5f))];
    }

    // Lags in series, with a state each.
    private static string Chain(int order, string rate, string gain) => StateSpace(
        order, (i, j) => i == j ? "-" + rate : i == j + 1 ? rate : "0", (0, gain), output: order - 1);

    private static string Companion(string lastRow, string gain)
    {
        string[] entries = lastRow.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        int last = entries.Length - 1;
        return StateSpace(entries.Length, (i, j) => i == last ? entries[j] : j == i + 1 ? "1" : "0", (last, gain), output: 0);
    }

    private static string StateSpace(int order, Func<int, int, string> a, (int State, string Gain) input, int output)
    {
        string b = Matrix(order, 1, (i, _) => i == input.State ? input.Gain : "0");
        return $"StateSpace({Matrix(order, order, a)}, {b}, {Matrix(1, order, (_, j) => j == output ? "1" : "0")}";
    }

    private static string Matrix(int rows, int columns, Func<int, int, string> entry) => "\"[" + string.Join(
        "; ", Enumerable.Range(0, rows).Select(i => string.Join(", ", Enumerable.Range(0, columns).Select(j => entry(i, j)))))
        + "]\"";

    // Over a step T, a lag passes e^−T Tⁿ/n! of its value to the nth after it. A held input makes up the rest of a gain of 1.
    private static Recurrences HeldLags(int order, decimal step)
    {
        decimal[] series = new decimal[12];
        for (int n = 0; n < series.Length; n++)
        {
            series[n] = n == 0 ? 1 : series[n - 1] * step / n;
        }

        decimal decay = 1 / series.Sum();
        return new(1,
        [
            .. Enumerable.Range(0, order).Select(lag => Enumerable.Range(0, lag + 1)
                .Select(n => (1 + lag - n, 1, decay * series[n])).Append((0, 1, decay * series[(lag + 1)..].Sum())).ToArray()),
        ]);
    }

    // Each section is b0, b1, b2, −a1, −a2.
    private static Recurrences Cascade(IEnumerable<decimal[]> sections) => new(1,
    [
        .. sections.Select((weights, index) => weights
            .Select((weight, place) => (index + (place / 3), place < 3 ? place : place - 2, weight))
            .Where(term => term.weight != 0).ToArray()),
    ]);

    private static decimal[] Bilinear(double[] numerator, double[] denominator)
    {
        (decimal[] b, decimal[] a) = (Sampled(numerator), Sampled(denominator));
        return [b[0] / a[0], b[1] / a[0], b[2] / a[0], -a[1] / a[0], -a[2] / a[0]];

        static decimal[] Sampled(double[] p)
        {
            decimal second = 4m * Rate * Rate * (decimal)p[0], first = 2m * Rate * (decimal)p[1], zeroth = (decimal)p[2];
            return [second + first + zeroth, 2 * (zeroth - second), second - first + zeroth];
        }
    }

    public sealed class Runs : IDisposable
    {
        internal ChildRun Child { get; } =
            new(
                string.Concat(Trials.Values.Select(trial => trial.Declaration)),
                Trials.Values.ToDictionary(trial => trial.Name, trial => trial.Input),
                comparesKernels: true);

        public void Dispose() => Child.Dispose();
    }

    /// <summary>A declaration without its closing parenthesis, and recurrences whose last one gives the same output.</summary>
    private sealed record Trial(string Name, string Attribute, Recurrences Reference, double[] Input, string Tuning = "")
    {
        public bool IsSingle => Attribute.EndsWith(Single, StringComparison.Ordinal);

        public string Declaration => $"[{Attribute})] internal partial class {Name} {{ public {Name}() {{ {Tuning} }} }}\n";
    }
}
