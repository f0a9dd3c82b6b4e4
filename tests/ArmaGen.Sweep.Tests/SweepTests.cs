using System.Collections.Concurrent;
using ArmaGen.Sweep.Tests.Drawing;
using ArmaGen.Sweep.Tests.Running;
using Xunit.Abstractions;

namespace ArmaGen.Sweep.Tests;

/// <summary>The first seeds of the sweep.</summary>
public sealed class SweepTests(SweepTests.Slice slice, ITestOutputHelper output) : IClassFixture<SweepTests.Slice>
{
    private const int Seeds = 80;

    // Rare kinds: high orders that strain the precision of the algebra, zeros that must be paired with their own poles,
    // tables that would spoil compensated sums, and a tunable lead after an integrator under forward Euler.
    private static readonly int[] Hard = [175, 292, 373, 403, 640, 794, 2301, 3064, 3556];

    [Fact]
    public void Every_case_compiles_and_gives_the_right_numbers()
    {
        output.WriteLine(slice.Survey.ToString());

        Assert.True(slice.Failures.IsEmpty, string.Join('\n', slice.Failures));
        Assert.Equal(Seeds + Hard.Length, slice.Survey.Builds.Count());
    }

    [Fact]
    public void Few_cases_are_excused_by_a_warning() =>
        Assert.InRange(slice.Survey.Builds.Count(build => build.IsWarned), 0, Seeds / 8);

    [Fact]
    public void Each_kernel_ran_on_the_widest_vectors_and_the_lift_on_none_without_them()
    {
        ILookup<string, string?> kernels = slice.Survey.Verdicts.ToLookup(verdict => verdict.Stage, verdict => verdict.Kernel);

        Assert.Superset(
            new HashSet<string?> { "lifted", "across channels", "staged", "scalar" }, kernels[Child.Width].ToHashSet());
        Assert.Contains("lifted", kernels["128 bits"]);
        Assert.Contains("lift declined", kernels["no vectors"]);
        Assert.DoesNotContain("lifted", kernels["no vectors"]);
    }

    [Fact]
    public void The_slice_draws_every_attribute_and_host()
    {
        Case[] cases = [.. Enumerable.Range(0, Seeds).Select(seed => new Case(seed))];

        Assert.Empty(Case.Families.Select(family => family.Attribute).Except(cases.Select(drawn => drawn.Family.Attribute)));
        Assert.Empty(Case.Hosts.Except(cases.Select(drawn => drawn.Host)));
    }

    public sealed class Slice
    {
        public Slice() => Survey = Survey.Of([.. Enumerable.Range(0, Seeds), .. Hard], Failures.Enqueue, _ => { });

        internal ConcurrentQueue<string> Failures { get; } = [];

        internal Survey Survey { get; }
    }
}
