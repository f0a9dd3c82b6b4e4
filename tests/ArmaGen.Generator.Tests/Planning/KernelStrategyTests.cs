using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Tests.Modeling;
using static ArmaGen.Generator.Tests.Modeling.Declare;

namespace ArmaGen.Generator.Tests.Planning;

public class KernelStrategyTests
{
    private static readonly Declaration Biquad = Filter("[0.02, 0.05, 0.03]", "[1, -1.6, 0.7]");
    private static readonly Declaration Echo = Transfer("1/(1 - 0.5 z^-100)");

    private static readonly Dictionary<string, (Declaration System, string Kernels)> Cases = new()
    {
        ["biquad"] = (Biquad, "Lifted Block Scalar"),
        ["reproducible"] = (Biquad with { Reproducible = true }, "Scalar"),
        ["gain"] = (Transfer("0.5"), "Scalar"),
        ["integrator"] = (Transfer("1/(z - 1)"), "Scalar"),
        ["tunable lag"] = (Transfer("1/(z - p)").With("Parameters", "p = 0.5"), "Lifted Scan Scalar"),
        ["tunable from unstable"] = (Transfer("1/(z - p)").With("Parameters", "p = 1.5"), "Lifted Scan Scalar"),
        ["tunable with an integrator"] = (Transfer("p + 0.1 p/(z - 1)").With("Parameters", "p = 0.5"), "Scalar"),
        ["stereo"] = (Biquad with { Channels = 2 }, "Lifted Wavefront Bank"),
        ["bank"] = (Biquad with { Channels = 16 }, "Bank"),
        ["echo"] = (Echo, "Staged Scalar"),
        ["stereo echo"] = (Echo with { Channels = 2 }, "Staged Stepwise"),
        ["any number of channels"] = (Biquad with { DynamicChannels = true }, "Bank"),
        ["tunable cascade"] = (Transfer(string.Concat(Enumerable.Range(1, 6).Select(n => $"(1/(z^2 - p z + 0.{n}))")))
            .With("Parameters", "p = 0.5"),
            "Lifted Wavefront Scalar"),
        ["reproducible echo"] = (Echo with { Reproducible = true }, "Scalar"),
        ["dense"] = (States("(ones(48, 48) + eye(48))/100", "ones(48, 1)", "ones(1, 48)"), "Stepwise"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_system_gets_the_kernels_that_it_can_use_and_the_last_takes_any_call(string name)
    {
        IReadOnlyList<KernelPlan> kernels = Cases[name].System.Plan().Kernels;

        Assert.Equal(Cases[name].Kernels, Show(kernels));
        Assert.Equal([kernels[^1]], kernels.Where(kernel => kernel.ShortestCall == 1));
    }

    [Fact]
    public void A_portable_host_gets_no_vectors()
    {
        Assert.Equal("Scalar", Show(Biquad.Plan(Host.Portable).Kernels));
        Assert.False(Assert.Single(Bank(64, Host.Portable).Groups).Lanes.Type.IsVector);
    }

    [Theory]
    [InlineData(4, "Vector, numbers")]
    [InlineData(8, "Vector512, Vector twice, numbers")]
    [InlineData(16, "Vector512 twice, Vector twice, numbers")]
    [InlineData(24, "Vector512, Vector twice, numbers")]
    public void A_bank_pairs_vectors_where_that_leaves_no_more_channels_over(int channels, string groups) => Assert.Equal(
        groups,
        string.Join(", ", Bank(channels, Host.Net9).Groups.Select(group =>
            (group.Lanes.Type.IsVector ? group.Lanes.Type.Name : "numbers") + (group.IsPaired ? " twice" : ""))));

    [Fact]
    public void A_block_ends_before_the_shortest_long_feedback_returns()
    {
        var staged = (StagedPlan)Transfer("1/(1 - 0.3 z^-100 - 0.3 z^-70 - 0.3 z^-1)").Plan().Kernels[0];

        Assert.Equal(70, staged.Block);
        Assert.Equal(
            [1], staged.Passes.SelectMany(pass => pass).SelectMany(stage => stage.Stage.Feedback, (_, term) => term.Delay));
    }

    [Fact]
    public void Damped_combs_run_their_short_loops_side_by_side()
    {
        string combs = string.Join(" + ", Enumerable.Range(0, 10).Select(n => $"1/(1 - 0.5 z^-{300 + (17 * n)}/(1 - 0.3 z^-1))"));

        var staged = (StagedPlan)Transfer(combs).Plan().Kernels[0];

        Assert.Equal([8, 2], staged.Passes.Where(pass => pass[0].Stage.IsLoop).Select(pass => pass.Length));
    }

    [Fact]
    public void A_knob_is_computed_with_its_own_band_alone()
    {
        TuningPlan tuning = Transfer("peak(f, q, a) peak(g, 1, b) lowpass(3000, 1)")
            .With("Parameters", "f = 100; q = 1; a = 3; g = 900; b = 2; fs = 48000").With("Constants", "Ts = 1/fs")
            .Plan().Tuning!;

        Assert.Equal(["0 1 2 5", "3 4 5", "5"], tuning.Groups.Select(group => string.Join(' ', group.Indices)));
    }

    [Fact]
    public void A_tunable_struct_lifts_only_calls_that_repay_new_tables()
    {
        Declaration lag = Cases["tunable lag"].System;
        (var ofClass, var ofStruct) = ((LiftedPlan)lag.Plan().Kernels[0], (LiftedPlan)lag.OnStruct().Plan().Kernels[0]);

        Assert.InRange(ofClass.ShortestCall, 2, ofClass.RebuildFrames - 1);
        Assert.Equal(ofStruct.RebuildFrames, ofStruct.ShortestCall);
    }

    private static BankPlan Bank(int channels, Host host) =>
        (BankPlan)(Biquad with { Channels = channels }).Plan(host).Kernels[0];

    private static string Show(IEnumerable<KernelPlan> kernels) =>
        string.Join(' ', kernels.Select(kernel => kernel.GetType().Name.Replace("Plan", "")));
}
