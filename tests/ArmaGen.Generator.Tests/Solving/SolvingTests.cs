using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Solving;
using ArmaGen.Generator.Tests.Modeling;
using CsCheck;
using static ArmaGen.Generator.Tests.Modeling.Declare;

namespace ArmaGen.Generator.Tests.Solving;

public class SolvingTests
{
    [Theory]
    [InlineData("z - 0.5", "1", 1, 0, false)]
    [InlineData("z - 0.5", "z", 1, 0, true)]
    [InlineData("z - 0.5", "z^4", 1, 3, true)]
    [InlineData("[1, z; 0, 1]", "[0; 1]", 0, 1, true)]
    [InlineData("[1, z; 0, 1]", "[z; 1]", 0, 0, true)]
    public void The_order_and_the_timing_are_those_of_the_transfer_function(
        string a, string b, int order, int lookahead, bool hasFeedthrough)
    {
        SolvedSystem solved = SolvingChecks.Solve(Arma(a, b).Lower());

        Assert.Equal((order, lookahead, hasFeedthrough), (solved.Order, solved.Lookahead, solved.HasFeedthrough));
        Assert.Equal(lookahead > 0, SolvingChecks.Causality(solved).Any());
    }

    [Fact]
    public void Dependent_equations_are_named()
    {
        Finding finding =
            Assert.Throws<FindingException>(() => SolvingChecks.Solve(Arma("[z, 1, 0; 0, 0, 1; 2z, 2, 0]").Lower())).Finding;

        Assert.Equal(Rule.Singular, finding.Rule);
        Assert.Contains("equations 1 and 3 are dependent", finding.Message);
    }

    [Fact]
    public void A_leading_coefficient_with_a_parameter_is_guarded()
    {
        Coefficient guard = Assert.Single(SolvingChecks.Solve(Arma("m z - 0.5", "1").With("Parameters", "m = 2").Lower()).Guards);

        Assert.Equal("m", guard.ToString());
    }

    [Fact]
    public void The_schedule_reads_only_what_has_arrived_and_gives_the_impulse_response()
    {
        Gen<string> entry = Gen.Int[-2, 2].Array[3].Select(c => $"(({c[0]})*z^2 + ({c[1]})*z + ({c[2]}))");
        int regular = 0;
        entry.Array[6].Sample(
            e =>
            {
                var declaration = Arma($"[{e[0]}, {e[1]}; {e[2]}, {e[3]}]", $"[{e[4]}; {e[5]} + 3]");
                if (Record.Exception(() => SolvingChecks.Solve(declaration.Lower())) is not FindingException)
                {
                    SolvedSystem solved = new(declaration.Lower());
                    double[] expected = declaration.Impulse(8, first: -solved.Lookahead);
                    Assert.Equal(expected, Impulse(new(solved), 8), (x, y) => Math.Abs(x - y) <= 1e-14 * Math.Abs(x));
                    regular++;
                }
            },
            seed: "0000000Solve",
            iter: 60,
            threads: 1);
        Assert.InRange(regular, 40, 60);
    }

    [Theory]
    [InlineData("z - 0.5", "3", 6, 0)]
    [InlineData("(z - 1)(z - 0.75)", "z - 1", 4, 0)]
    [InlineData("z - 1", "2", null, 1)]
    public void The_steady_state_is_the_limit_at_one(string a, string b, int? gain, int constraints)
    {
        SteadyState steady = SteadyState.Of(Arma(a, b).Lower());

        Assert.Equal(constraints, steady.Constraints.Count);
        Assert.Equal(gain, constraints > 0 ? null : (int?)steady.Gains[0, 0].Whole);
    }

    // A value that has not been computed yet is missing from its list, and so fails the test.
    private static double[] Impulse(Schedule schedule, int frames)
    {
        Statement[] statements = [.. schedule.Blocks.SelectMany(block => block)];
        Dictionary<Wire, List<Coefficient>> values =
            statements.ToDictionary(statement => statement.Target, _ => new List<Coefficient>());
        values[schedule.Ports.Inputs[0]] = [];
        for (int k = 0; k < frames; k++)
        {
            values[schedule.Ports.Inputs[0]].Add(k == 0 ? 1 : 0);
            foreach ((Wire target, IReadOnlyList<WireTerm> terms) in statements)
            {
                values[target].Add(terms.Where(term => term.Delay <= k)
                    .Aggregate(Coefficient.Zero, (sum, term) => sum + (term.Weight * values[term.Source][k - term.Delay])));
            }
        }

        return [.. values[schedule.Ports.Outputs[0]].Select(value => value.ToDouble())];
    }
}
