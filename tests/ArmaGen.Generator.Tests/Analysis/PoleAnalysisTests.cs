using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Tests.Analysis.Equations;

namespace ArmaGen.Generator.Tests.Analysis;

public class PoleAnalysisTests
{
    [Theory]
    [InlineData("z^3", "Stable")]
    [InlineData("z^2 - 1.5 z + 0.7", "Stable")]
    [InlineData("(z - 1)^3 (z^2 + z + 1)^2", "Marginal")]
    [InlineData("z - 1 + 1e-200", "Stable")]
    [InlineData("z - 1 - 1e-200", "Unstable")]
    [InlineData("z^2 - z + 1 + 1e-200", "Unstable")]
    [InlineData("(z^2 - z + 1 - 1e-200)(z - 0.5)", "Stable")]
    [InlineData("z^60000 - 0.99", "Stable")]
    [InlineData("z^60000 + 1", "Marginal")]
    [InlineData("z^60000 - 1.01", "Unstable")]
    [InlineData("z^60000 - 0.5 z - 0.5", "Marginal")]
    [InlineData("z^60001 + 0.5 z + 0.5", "Stable")]
    [InlineData("z^60000 - 0.6 z - 0.5", "Unstable")]
    [InlineData("z^5000 (z + 0.4) - 0.99 (0.4 z + 1)", "Stable")]
    [InlineData("z^5000 (z + 0.4) - (0.4 z + 1)", "Marginal")]
    [InlineData("z^5000 (z^2 - z + 0.81) - 0.2", "Unstable")]
    [InlineData("z^5000 (z^2 - z + 0.81) - 0.1", "Stable")]
    [InlineData("z^300 (z^2 - z + 0.3) - 0.3", "Marginal")]
    [InlineData("[z - 0.5, 1; 0, z^2 + 1]", "Marginal")]
    [InlineData("[z - 0.5, z^-3000; 0.2, z + 0.1]", "Stable")]
    [InlineData("[z^2 + 5z + 6, z + 1, 0;  2z - 5, 3z + 2, 1;  0, -1, 0]", "Unstable")]
    public void Stability_is_decided_whatever_the_degree(string a, string expected) =>
        Assert.Equal(expected, Model(Parse(a)).Analyze().Stability.ToString());

    [Theory]
    [InlineData(4, 99, "Stable")]
    [InlineData(4, 101, "Unstable")]
    [InlineData(16, 99, "Stable")]
    [InlineData(16, 100, "Marginal")]
    [InlineData(16, 101, "Unstable")]
    public void A_feedback_delay_network_is_as_stable_as_its_gain(int lines, int percent, string expected)
    {
        Matrix<Laurent<Coefficient>> network = DelayNetwork(lines, new Rational(percent, 100));
        Assert.Equal(expected, Model(network).Analyze().Stability.ToString());
        Assert.Equal(expected, Model(network.Transpose()).Analyze().Stability.ToString());
    }

    [Theory]
    [InlineData(12, 1, -1, "Stable")]
    [InlineData(12, 1, 0, "Marginal")]
    [InlineData(12, 1, 1, "Unstable")]
    [InlineData(12, 200, -1, "Stable")]
    [InlineData(12, 200, 0, "Marginal")]
    [InlineData(12, 200, 1, "Unstable")]
    public void Heat_in_a_rod_leaks_away_stays_or_builds_up(int cells, int conductance, int source, string expected)
    {
        // Insulated ends give the eigenvalue 0, which the source shifts.
        Matrix<Coefficient> rates = new(cells, cells, (i, j) =>
            i == j ? new Rational(source, 1000) - (conductance * (i == 0 || i == cells - 1 ? 1 : 2))
            : Math.Abs(i - j) == 1 ? conductance
            : 0);
        PoleAnalysis analysis = States(CoefficientFunctions.Exponential(rates)).Analyze();
        Assert.Equal(expected, analysis.Stability.ToString());
        Assert.Equal(Math.Exp(source / 1000.0), analysis.LargestModulus!.Value, 1e-14);
    }

    [Theory]
    [InlineData(3, 999, "Stable")]
    [InlineData(9, 1000, "Marginal")]
    [InlineData(9, 1001, "Unstable")]
    [InlineData(34, 999, "Stable")]
    [InlineData(34, 1000, "Marginal")]
    [InlineData(34, 1001, "Unstable")]
    public void A_dense_matrix_has_the_eigenvalues_that_it_was_built_from(int size, int largest, string expected)
    {
        CoefficientField field = default;
        Matrix<Coefficient> mirror = new(size, size, (i, j) => new Rational(2, size) - (i == j ? 1 : 0));
        Matrix<Coefficient> triangle = new(size, size, (i, j) => new Rational(i == j ? largest - (23 * i) : i < j ? 7 : 0, 1000));
        PoleAnalysis analysis = States(field.Multiply(mirror, field.Multiply(triangle, mirror))).Analyze();
        Assert.Equal(expected, analysis.Stability.ToString());
        Assert.Equal(largest / 1000.0, analysis.LargestModulus!.Value, 1e-12);
    }

    [Fact]
    public void Every_route_to_the_determinant_agrees()
    {
        Random random = new(1);
        for (int trial = 0; trial < 10; trial++)
        {
            Matrix<Laurent<Coefficient>> exact = new(5, 5, (_, _) =>
                Ring.FromAscending(Enumerable.Range(0, random.Next(1, 4)).Select(_ => (Coefficient)random.Next(1, 10))));
            Laurent<Coefficient> expected = BlockDeterminant.ByMinors(exact).Normalized();
            Assert.Equal(expected, BlockDeterminant.Of(exact).Normalized());
            Laurent<Coefficient> inexact = BlockDeterminant.Of(exact.Map(entry => Ring.Scale(CoefficientFunctions.Pi, entry)));
            Assert.True(Ring.Subtract(expected, inexact.Normalized()).IsZero);
        }
    }

    [Theory]
    [InlineData("1", "1 + z^-1", "Stable: the response to an impulse is finite in length.")]
    [InlineData("(z^2 - z + 0.5)(z + 0.25)^2", "1", """
        Stable: every pole lies inside the unit circle, the largest with modulus 0.70711.
        Nonzero poles: 0.5 ± 0.5i, -0.25 (2 times).
        """)]
    [InlineData("z^2 - 1.5 z + 0.5", "z - 1", """
        Marginally stable: a pole lies on the unit circle, and none outside.
        Nonzero poles: 1, 0.5.
        The factor z - 1 cancels exactly between the inputs and the outputs.
        """)]
    [InlineData("z - 0.9999999", "z - 0.99999990000000000001", """
        Stable: every pole lies inside the unit circle, the largest with modulus 0.9999999.
        Nonzero poles: 0.9999999.
        """)]
    [InlineData("z^60000 - 0.5", "1", "Stable: every pole lies inside the unit circle, the largest with modulus 0.9999884.")]
    public void The_doc_comment_tells_of_poles_and_cancellations(string a, string b, string expected) =>
        Assert.Equal(expected, string.Join('\n', PoleText.Lines(Model(a, b).Analyze())));
}
