using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Tests.Simulation;

/// <summary>Random systems on every kernel and instruction set, beside exact arithmetic.</summary>
public sealed class InstructionSetTests(InstructionSetTests.Runs runs) : IClassFixture<InstructionSetTests.Runs>
{
    private static readonly Dictionary<string, Trial> Trials = MakeTrials().ToDictionary(trial => trial.Name);

    public static TheoryData<string> All => [.. Trials.Keys];

    public static TheoryData<string> Reproducible =>
        [.. Trials.Values.Where(trial => trial.IsReproducible).Select(trial => trial.Name)];

    [Theory]
    [MemberData(nameof(All))]
    public void Process_errs_at_most_four_times_as_much_as_a_plain_loop_or_by_16_last_places(string name)
    {
        Trial trial = Trials[name];
        AssertAccurate(trial, ChildRun.Paths.Select(path => runs.Child.Output(name, path)));
    }

    // The first trials of each kind stand for it, as the hosts differ only in spelling.
    [Theory]
    [InlineData("Net8", "Lanes.MultiplyAdd")]
    [InlineData("Portable", "Lanes.At")]
    public void Each_kernel_is_as_accurate_in_the_spelling_of_an_older_host(string host, string spelling)
    {
        string[] kinds =
            [
                "Sections1",
                "Sections4",
                "Stereo",
                "Bank",
                "Dense",
                "Huge",
                "Fir",
                "Echo",
                "Histories",
                "LockstepBank",
                "LockstepEcho"
            ];
        Trial[] trials = [.. kinds.SelectMany(kind => new[] { Trials[kind + "Double"], Trials[kind + "Single"] })];
        using ChildRun child = new(
            string.Concat(trials.Select(trial => trial.Declaration)),
            trials.ToDictionary(trial => trial.Name, trial => trial.Input),
            host: Enum.Parse<Host>(host));

        Assert.Contains(spelling, child.Build.Source("BankDouble"));
        Assert.All(trials, trial => AssertAccurate(trial, ChildRun.Paths.Select(path => child.Output(trial.Name, path))));
        Assert.All(trials.Where(trial => trial.IsReproducible), trial =>
            Assert.Equal(runs.Child.Output(trial.Name, "widest"), child.Output(trial.Name, "widest")));
    }

    [Theory]
    [MemberData(nameof(Reproducible))]
    public void Reproducible_gives_the_same_bits_on_each_path_and_in_each_split(string name) =>
        Assert.Single(
            ChildRun.Paths.Select(path => string.Join(',', runs.Child.Output(name, path).Select(BitConverter.DoubleToInt64Bits)))
                .Distinct());

    [Theory]
    [InlineData("Sections1", "BlockLift")]
    [InlineData("Bank", "RunChannels512")]
    [InlineData("Fir", "Taps.Convolve")]
    [InlineData("Echo", "Sums.Of")]
    [InlineData("Huge", "Taps.Multiply")]
    [InlineData("Dense", "Vector256.Create")]
    [InlineData("Histories", "Ring.Window")]
    public void The_trials_reach_each_kernel(string name, string kernel) =>
        Assert.Contains(kernel, runs.Child.Build.Source(name + "Double"));

    private static void AssertAccurate(Trial trial, IEnumerable<double[]> outputs)
    {
        double[] u = trial.LastChannel(trial.Input), exact = trial.System.Exact(u);
        double[] byHand = trial.IsSingle ? trial.System.ByHand<float>(u) : trial.System.ByHand<double>(u);
        double peak = exact.Max(Math.Abs), lastPlace = Math.ScaleB(1, Math.ILogB(peak) - (trial.IsSingle ? 23 : 52));
        double allowed = Math.Max(4 * Error(byHand), 16 * lastPlace);

        Assert.All(outputs, y => Assert.InRange(Error(trial.LastChannel(y)) / allowed, 0, 1));

        double Error(double[] y) =>
            exact.Zip(y, (expected, actual) => double.IsNaN(actual) ? double.MaxValue : Math.Abs(expected - actual)).Max();
    }

    private static IEnumerable<Trial> MakeTrials()
    {
        RandomSystems random = new(seed: 20);
        (string, Recurrences, int Channels, bool IsReproducible)[] systems =
        [
            ("Sections1", random.Sections(1, 0.9, 1), 1, false),
            ("Sections4", random.Sections(4, 0.97, 0.2), 1, false),
            ("NearOne", random.Sections(1, 0.9995, 0.002), 1, false),
            ("NearMinusOne", random.Sections(1, 0.999, 3.13), 1, false),
            ("Ringing", random.Sections(2, 0.9999, 0.7), 1, false),
            ("OnCircle", random.Sections(1, 1, 0.05), 1, false),
            ("DoubleIntegrator", random.Sections(1, 1, 0), 1, false),
            ("Growing", random.Sections(1, 1.01, 0.3), 1, false),
            ("Decaying", random.Sections(2, 0.1, 2), 1, false),
            ("Dense", random.Coupled(2, 4, 2, 1), 1, false),
            ("Sparse", random.Coupled(5, 3, 4, 0.3), 1, false),
            ("Large", random.Coupled(1, 12, 2, 1), 1, false),
            ("Huge", random.Coupled(2, 20, 4, 1), 1, false),
            ("ShortFir", random.Fir(20), 1, false),
            ("Fir", random.Fir(150), 1, false),
            ("Echo", random.Echo(333), 1, false),
            ("Stereo", random.Sections(2, 0.95, 0.5), 2, false),
            ("Bank", random.Sections(1, 0.95, 0.5), 32, false),
            ("Lockstep", random.Coupled(2, 2, 2, 1), 1, true),
            ("LockstepBank", random.Sections(1, 0.5, 1), 27, true),
            ("LockstepFir", random.Fir(70), 1, true),
            ("LockstepEcho", random.Echo(50), 1, true),
            ("Histories", random.Coupled(6, 1, 20, 1), 1, false),
            ("Wide", random.Coupled(3, 5, 1, 0.3), 1, false),
        ];
        return
            from system in systems
            from isSingle in (bool[])[false, true]
            select new Trial(
                system.Item1 + (isSingle ? "Single" : "Double"), system.Item2, isSingle, system.Channels, system.IsReproducible);
    }

    public sealed class Runs : IDisposable
    {
        internal ChildRun Child { get; } =
            new(
                string.Concat(Trials.Values.Select(trial => trial.Declaration)),
                Trials.Values.ToDictionary(trial => trial.Name, trial => trial.Input));

        public void Dispose() => Child.Dispose();
    }

    private sealed record Trial(string Name, Recurrences System, bool IsSingle, int Channels, bool IsReproducible)
    {
        public string Declaration => $"[{System.Attribute(Options)}] internal partial class {Name} {{ }}\n";

        public double[] Input
        {
            get
            {
                var random = new Random(Name.Length);
                return [.. Enumerable.Range(0, ChildRun.Frames * System.Inputs * Channels)
                    .Select(_ => (double)((2 * random.NextSingle()) - 1))];
            }
        }

        private string Options => (IsSingle ? ", SampleType = SampleType.Single" : "")
            + (Channels > 1 ? $", Channels = {Channels}" : "")
            + (IsReproducible ? ", Reproducible = true" : "");

        public double[] LastChannel(double[] values) => [.. values.Where((_, index) => index % Channels == Channels - 1)];
    }
}
