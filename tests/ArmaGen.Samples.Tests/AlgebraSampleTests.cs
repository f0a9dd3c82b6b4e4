using ArmaGen.Algebra;
using Gallery;
using Gallery.Coding;
using Gallery.Control;
using Gallery.Papers;

namespace ArmaGen.Samples.Tests;

public sealed class AlgebraSampleTests
{
    [Fact]
    public void Every_example_comes_out_as_printed_but_for_the_known_misprints()
    {
        Result[] results = [.. PapersSample.All().SelectMany(paper => paper.Results)];

        Assert.All(results, result => Assert.True(result.Agrees == (result.Misprint is null), $"{result}"));
        Assert.Equal(3, results.Count(result => !result.Agrees));
        Assert.Contains("Example 2, H(-5): as printed", Printed(new PapersSample()));
    }

    [Fact]
    public void The_pasted_controller_is_the_designed_one_and_places_the_poles()
    {
        Func<string, MultivariatePolynomial> parse = MultivariatePolynomial.Parse;
        (MultivariatePolynomial r, MultivariatePolynomial s, MultivariatePolynomial t) = PolePlacementSample.Design();

        Assert.Equal((r, s, t), (parse(LevitatorController.R), parse(LevitatorController.S), parse(LevitatorController.T)));
        Assert.Equal(parse("(z - 0.7)^2 (z - 0.5)^2"), (parse(Levitator.A) * r) + (parse(Levitator.B) * s));
    }

    [Fact]
    public void The_ball_follows_the_chosen_response_and_recovers_from_the_load()
    {
        // 0.045 (z + 1)/(z − 0.7)², which has a gain of 1.
        double[] heights = PolePlacementSample.Simulate();
        Assert.All(Enumerable.Range(2, 48), k =>
            Assert.Equal((1.4 * heights[k - 1]) - (0.49 * heights[k - 2]) + 0.09, heights[k], 1e-10));
        Assert.True(heights[50..].Min() < 0.95);
        Assert.Equal(1, heights[^1], 1e-5);

        using SampleRun run = new();
        Assert.Contains("internally stable: True", run.Of(new PolePlacementSample()));
    }

    [Fact]
    public void Up_to_half_as_many_errors_as_check_bytes_are_corrected()
    {
        Random random = new(1);
        for (int trial = 0; trial < 100; trial++)
        {
            int checkBytes = random.Next(1, 33);
            ReedSolomon code = new(checkBytes);
            byte[] message = new byte[random.Next(ReedSolomon.LongestWord - checkBytes + 1)];
            random.NextBytes(message);
            byte[] sent = code.Encode(message), received = [.. sent];
            for (int errors = random.Next((checkBytes / 2) + 1); errors > 0; errors--)
            {
                received[random.Next(sent.Length)] = (byte)random.Next(256);
            }

            Assert.Equal(message, sent[..message.Length]);
            Assert.Equal(sent, code.Correct(received));
        }
    }

    [Fact]
    public void One_error_too_many_is_reported()
    {
        string printed = Printed(new ReedSolomonSample(), "Hello");

        Assert.Matches("corrected: +Hello", printed);
        Assert.Contains("too many to correct", printed);
        Assert.Throws<ArgumentException>(() => Printed(new ReedSolomonSample(), new string('a', 240)));
    }

    private static string Printed(ISample sample, params string[] arguments)
    {
        StringWriter console = new();
        sample.Run(arguments, console, folder: "");
        return console.ToString();
    }
}
