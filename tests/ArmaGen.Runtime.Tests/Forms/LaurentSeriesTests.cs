using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Runtime.Tests.Inverses;

namespace ArmaGen.Runtime.Tests.Forms;

public class LaurentSeriesTests
{
    [Theory]
    [InlineData(ExpansionPoint.Infinity, -1)]
    [InlineData(ExpansionPoint.Zero, 1)]
    public void Times_the_denominator_it_is_the_numerator(ExpansionPoint about, int step) => RandomAlgebra.Check(30, random =>
    {
        string variable = random.Variables.LastOrDefault("z");
        RationalMatrix matrix = random.Matrix(random.Next(0, 2), random.Next(1, 3), 2) / random.Nonzero(2, 3);
        LaurentSeries series = matrix.Laurent(variable, about);
        Dictionary<int, RationalMatrix> terms = Enumerable.Range(-7, 13).ToDictionary(power => power, power => series[power]);

        Assert.Equal(
            terms.Keys.Where(power => !terms[power].IsZero).Min(power => (int?)step * power), step * series.LeadingPower);
        Assert.All(Enumerable.Range(-5, 11), power => Assert.Equal(
            power < 0 ? RationalMatrix.Zeros(matrix.RowCount, matrix.ColumnCount) : matrix.Numerator.Coefficient(variable, power),
            Enumerable.Range(0, 3).Select(k => matrix.Denominator.Coefficient(variable, k) * terms[power - k])
                .Aggregate((sum, term) => sum + term)));
    });

    [Fact]
    public void Negative_powers_shift_nothing_and_a_model_says_how_far_it_was_shifted()
    {
        const string text = "[1 - 0.5 z^-1, z^-2; 0, z + 2]";
        RationalMatrix inverse = RationalMatrix.Parse(text).Inverse();
        ArmaModel model = ArmaModel.Parse(text);

        Assert.Equal(ConstantMatrix.Parse("[1, 0; 0, 0]"), inverse.Laurent()[0].ToConstant());
        Assert.Equal((2, 0), (model.Shift, ArmaModel.Parse("z").Shift));
        Assert.All(Enumerable.Range(-6, 13), j =>
        {
            Assert.Equal(model.ForwardFundamental(j - model.Shift), inverse.Laurent()[j].ToConstant());
            Assert.Equal(model.BackwardFundamental(j - model.Shift), inverse.Laurent(ExpansionPoint.Zero)[j].ToConstant());
        });
    }

    [Fact]
    public void Far_coefficients_take_few_steps()
    {
        (BigInteger fibonacci, BigInteger next) = (0, 1);
        for (int k = 0; k < 5000; k++)
        {
            (fibonacci, next) = (next, fibonacci + next);
        }

        using WorkBudget patience = WorkBudget.Enter(10_000_000);
        Assert.Equal(fibonacci, Coefficient("z/(1 - z - z^2)", ExpansionPoint.Zero, 5000));
        Assert.Equal(int.MaxValue, Coefficient("z/(1 - z)^2", ExpansionPoint.Zero, int.MaxValue));
        Assert.Equal(-1, Coefficient("1/(z + 1)", ExpansionPoint.Infinity, int.MinValue));
        Assert.Equal(new(1, 1024), Coefficient("1/(1 - 0.5 z^-60001)", ExpansionPoint.Infinity, -600_010));
        Assert.Contains(
            "1,000,000 bits",
            Assert.Throws<LimitExceededException>(() => Coefficient("1/(z - 0.9)", ExpansionPoint.Infinity, -1_000_000)).Message);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        RationalMatrix matrix = RationalMatrix.Parse("1/(x - y)");

        Assert.Contains("x, y", Assert.Throws<InvalidOperationException>(() => matrix.Laurent()).Message);
        Assert.Throws<ArgumentException>(() => matrix.Laurent("pi"));
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix.Laurent("x", (ExpansionPoint)2));
        Assert.Contains("'y'", Assert.Throws<ArgumentException>(() => ArmaModel.Parse("s + 1", "y", "s")).Message);
    }

    private static Rational Coefficient(string function, ExpansionPoint about, int power) =>
        RationalMatrix.Parse(function).Laurent(about)[power].ToConstant()[0, 0];
}
