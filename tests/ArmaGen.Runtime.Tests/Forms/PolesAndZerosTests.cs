using System.Numerics;
using ArmaGen.Algebra;
using static ArmaGen.Runtime.Tests.Forms.RandomForms;

namespace ArmaGen.Runtime.Tests.Forms;

public class PolesAndZerosTests
{
    [Theory]
    [InlineData("z^2 - 0.25", "z (z - 2)", new[] { 2.0, 0 })]
    [InlineData("z^2 - 0.25", "z - 0.5", new double[0])]
    [InlineData("z^2", "[z - 3, (z - 3)(z - 1)]", new[] { 3.0 })]
    [InlineData("z eye(2)", "[1, 2; z, 1]", new[] { 0.5 })]
    [InlineData("diag([z - 0.5, z - 0.25])", "diag([z - 0.25, z - 0.5])", new[] { 0.5, 0.25 })]
    [InlineData("z", "0", new double[0])]
    [InlineData("z", null, new double[0])]
    public void Known_zeros(string a, string? b, double[] zeros) =>
        Assert.Equal(zeros.Select(zero => (Complex)zero), ArmaModel.Parse(a, b).Zeros());

    [Fact]
    public void Planted_zeros_are_found_as_often_as_they_occur() => Check(20, random =>
    {
        (int outputs, int inputs) = (random.Next(1, 3), random.Next(1, 3));
        int[] planted = [.. Enumerable.Range(0, Math.Min(outputs, inputs)).Select(_ => random.Next(1, 3))];
        PolynomialMatrix Mixer(int size) => Matrix(size, size, (i, j) => i < j ? random.Next(-2, 2) * Z : i == j ? 1 : 0);
        PolynomialMatrix b =
            Mixer(outputs) * Matrix(outputs, inputs, (i, j) => i == j ? Z - planted[i] : 0) * Mixer(inputs).Transpose();
        ArmaModel model = new(Matrix(outputs, outputs, (i, j) => i == j ? (Z * Z) + i : i > j ? 1 : 0), b);

        Assert.Equal(planted.OrderDescending().Select(zero => (Complex)zero), model.Zeros());
    });

    [Fact]
    public void Too_many_zeros_are_refused() => Assert.Contains(
        "degree 60,000", Assert.Throws<LimitExceededException>(() => ArmaModel.Parse("1", "1 + 0.5 z^-60000").Zeros()).Message);

    [Fact]
    public void Stability_follows_planted_poles() => Check(60, random =>
    {
        ComplexRational[] poles =
        [
            .. Enumerable.Range(0, random.Next(1, 3))
                .Select(_ => new ComplexRational(new(random.Next(-5, 4), 4), new(random.Next(0, 1) * random.Next(-3, 3), 4))),
        ];
        RationalMatrix In(string variable) => poles.Aggregate(
            RationalMatrix.Identity(1), (product, pole) => product / (MultivariatePolynomial.Variable(variable) - pole));

        Assert.Equal(poles.All(pole => (pole * pole.Conjugate()).Real < 1), In("z").IsStable());
        Assert.Equal(poles.All(pole => pole.Real < 0), In("s").IsStable());
    });

    [Theory]
    [InlineData("(z - 0.2)/(z^2 - 0.9z)", "0.5/(z - 0.5)", true, true)]
    [InlineData("(z - 2)/(z^2 - 0.9z)", "0.5/(z - 0.5)", false, true)]
    [InlineData("1/(z^2 - 0.9z)", "0.5/(z - 0.5)", true, false)]
    [InlineData("(s + 2)/(s + 1)^2", "1/(s + 3)", true, true)]
    [InlineData("(s - 0.5)/(s + 1)^3", "1/(s + 3)", false, false)]
    [InlineData("2", "1", true, true)]
    public void A_compensator_says_whether_it_can_run(string plant, string model, bool isStable, bool isProper)
    {
        MatrixEquation design = ModelMatching.Precompensator(RationalMatrix.Parse(plant), RationalMatrix.Parse(model));

        Assert.Equal((isStable, isProper), (design.IsStable, design.IsProper));
    }

    [Theory]
    [InlineData("1/(z - 2)", "2", true)]
    [InlineData("1/(z - 2)", "0.5", false)]
    [InlineData("1/(z - 2)", "0.5 (z - 2)/(z + 0.5)", false)]
    [InlineData("[1/(s - 1), 1/(s + 1)]", "[3; 0]", true)]
    [InlineData("z/(z - 0.5)", "-1", false)]
    [InlineData("1", "-1", false)]
    public void A_loop_must_be_well_posed_and_cancel_no_unstable_pole(string plant, string controller, bool stabilizes) =>
        Assert.Equal(stabilizes, ModelMatching.Stabilizes(RationalMatrix.Parse(plant), RationalMatrix.Parse(controller)));

    [Fact]
    public void Questions_without_a_meaning_are_refused()
    {
        RationalMatrix row = RationalMatrix.Parse("[1/x, 1]");

        Assert.Contains("in x.", Assert.Throws<InvalidOperationException>(() => row.IsStable()).Message);
        Assert.Throws<InvalidOperationException>(() => RationalMatrix.Parse("z/a").IsProper());
        Assert.Contains("2×1", Assert.Throws<ArgumentException>(() => ModelMatching.Stabilizes(row, row)).Message);
    }
}
