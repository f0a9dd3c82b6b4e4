using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Tests.Simulation;

/// <summary>A dense plant without feedthrough runs as a matrix product, which <c>Peek</c> evaluates with no input.</summary>
public class DensePeekTests
{
    [Theory]
    [InlineData(5, "Double", "Net9")]
    [InlineData(8, "Single", "Net9")]
    [InlineData(20, "Double", "Net9")]
    [InlineData(5, "Double", "Net8")]
    [InlineData(5, "Single", "Portable")]
    public void Peek_gives_the_next_output_of_a_dense_plant(int states, string type, string host)
    {
        Build build = Build.Of(
            $$"""
            [StateSpace("ones({{states}},{{states}})/{{2 * states}}", "ones({{states}},1)", "ones(1,{{states}})",
                SampleType = SampleType.{{type}})]
            partial class S
            {
                static double[] Run()
                {
                    var plant = new S();
                    var seen = new double[20];
                    for (int k = 0; k < 10; k++)
                    {
                        (seen[2 * k], seen[2 * k + 1]) = (plant.Peek(), plant.Step(1));
                    }

                    return seen;
                }
            }
            """,
            Enum.Parse<Host>(host));

        // All states are equal, and each follows x(k + 1) = x(k)/2 + 1.
        IEnumerable<double> expected = Enumerable.Range(0, 20).Select(n => states * 2 * (1 - Math.Pow(0.5, n / 2)));
        Assert.Equal(expected, build.Call<double[]>("S", "Run"), (x, y) => Math.Abs(x - y) <= 1e-5 * states);
    }
}
