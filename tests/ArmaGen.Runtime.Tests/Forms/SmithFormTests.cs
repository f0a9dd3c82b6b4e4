using ArmaGen.Algebra;
using static ArmaGen.Runtime.Tests.Forms.RandomForms;

namespace ArmaGen.Runtime.Tests.Forms;

public class SmithFormTests
{
    [Fact]
    public void Any_matrix_meets_the_definition() => Check(60, random =>
    {
        (int rows, int columns) = (random.Next(0, 4), random.Next(0, 4));
        AssertDefinition(
            random.Next(0, 1) == 0 ? random.Matrix(rows, columns, 2) : random.OfRank(rows, columns, random.Next(0, 3)));
    });

    [Fact]
    public void Planted_factors_are_found() => Check(40, random =>
    {
        (int rows, int columns) = (random.Next(1, 4), random.Next(1, 4));
        MultivariatePolynomial[] planted = random.Chain(Math.Min(rows, columns) - random.Next(0, 1));
        PolynomialMatrix diagonal = Matrix(rows, columns, (i, j) => i == j && i < planted.Length ? planted[i] : 0);

        Assert.Equal(diagonal, AssertDefinition(random.Unimodular(rows) * diagonal * random.Unimodular(columns)).Form);
    });

    [Theory]
    [InlineData("diag([z, z - 1, z - 2, z (z - 1)])", "diag([1, 1, z (z - 1), z (z - 1)(z - 2)])")]
    [InlineData("[z, z - 1]", "[1, 0]")]
    [InlineData("[z - 2, 1, 0; 0, z - 2, 0; 0, 0, z - 2]", "diag([1, z - 2, (z - 2)^2])")]
    [InlineData("[0, 0; 0, 3z - 1]", "[z - 1/3, 0; 0, 0]")]
    [InlineData("[z^2 + 1, 0; 0, z - i]", "diag([z - i, z^2 + 1])")]
    [InlineData("[z^6000 - 1, z^4000 - 1]", "[z^2000 - 1, 0]")]
    [InlineData("[2, 4; 1, 2]", "[1, 0; 0, 0]")]
    public void Known_forms(string matrix, string form) =>
        Assert.Equal(PolynomialMatrix.Parse(form), AssertDefinition(PolynomialMatrix.Parse(matrix)).Form);

    [Fact]
    public void Coefficients_that_the_first_primes_divide_change_nothing()
    {
        MultivariatePolynomial primes = Enumerable.Range(0, 3)
            .Aggregate(MultivariatePolynomial.One, (product, index) => product * (long)Primes.ForTransforms(index));

        Assert.Equal([1, Z * (Z - primes)], AssertDefinition(new(2, 2, [Z, 0, 0, Z - primes])).InvariantFactors);
        Assert.Equal(2, AssertDefinition(new(2, 2, [Z, Z, Z, Z + primes])).Rank);
    }

    [Fact]
    public void A_rational_matrix_meets_the_definition_with_the_planted_diagonal() => Check(30, random =>
    {
        (int rows, int columns) = (random.Next(1, 3), random.Next(1, 3));
        int rank = Math.Min(rows, columns) - random.Next(0, 1);
        MultivariatePolynomial[] zeros = random.Chain(rank), poles = [.. Enumerable.Reverse(random.Chain(rank, firstRoot: 2))];
        RationalMatrix diagonal = new(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(index =>
            Math.DivRem(index, columns) is var (i, j) && i == j && i < rank ? zeros[i] / poles[i] : 0)]);
        RationalMatrix matrix = random.Unimodular(rows) * diagonal * random.Unimodular(columns) / 7;
        SmithMcMillanForm found = matrix.SmithMcMillanForm();

        Assert.Equal(diagonal, found.Form);
        Assert.Equal(diagonal, found.Left * matrix * found.Right);
        Assert.Equal(zeros, found.Numerators);
        Assert.Equal(poles, found.Denominators);
        AssertUnimodular(found.Left);
        AssertUnimodular(found.Right);
    });

    [Fact]
    public void Several_variables_are_refused_by_name()
    {
        Assert.Contains(
            "x, y", Assert.Throws<InvalidOperationException>(() => PolynomialMatrix.Parse("[x, y]").SmithForm()).Message);
        Assert.Throws<InvalidOperationException>(() => PolynomialMatrix.Parse("[x, y]").InvariantFactors());
        Assert.Throws<InvalidOperationException>(() => RationalMatrix.Parse("[x/y]").SmithMcMillanForm());
    }

    [Fact]
    public void Limits_and_cancellation_stop_it()
    {
        Random random = new(1);
        PolynomialMatrix Dense(int size, int degree) =>
            Matrix(size, size, (_, _) =>
                new("z", [.. Enumerable.Range(0, degree + 1).Select(_ => (Rational)random.Next(-9, 10))]));

        // The outer budget is worth about a second, and would be the one to run out if the refusal came late.
        using WorkBudget patience = WorkBudget.Enter(1_000_000_000);
        Assert.Contains("the limit is 3e10", Assert.Throws<LimitExceededException>(() => Dense(30, 8).SmithForm()).Message);
        Assert.Contains(
            "2×2",
            Assert.Throws<LimitExceededException>(() => PolynomialMatrix.Parse("[z^16000000, 1; z, 1]").SmithForm()).Message);
        Assert.Contains(
            "MaxBytes", Assert.Throws<LimitExceededException>(() => Dense(4, 3).SmithForm(new() { MaxBytes = 10_000 })).Message);
        Assert.Throws<OperationCanceledException>(() => Dense(2, 1).SmithForm(new() { CancellationToken = new(canceled: true) }));
    }

    private static SmithForm AssertDefinition(PolynomialMatrix matrix)
    {
        SmithForm found = matrix.SmithForm();

        Assert.Equal(found.Form, found.Left * matrix * found.Right);
        Assert.Equal(
            Matrix(matrix.RowCount, matrix.ColumnCount, (i, j) => i == j && i < found.Rank ? found.InvariantFactors[i] : 0),
            found.Form);
        AssertUnimodular(found.Left);
        AssertUnimodular(found.Right);
        AssertMonicChain(found.InvariantFactors);

        // These come from the minors, and share no step with the form.
        Assert.Equal(found.InvariantFactors, matrix.InvariantFactors());
        return found;
    }
}
