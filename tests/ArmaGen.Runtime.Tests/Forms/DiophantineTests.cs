using ArmaGen.Algebra;
using static ArmaGen.Runtime.Tests.Forms.RandomForms;

namespace ArmaGen.Runtime.Tests.Forms;

public class DiophantineTests
{
    [Theory]
    [InlineData("[z, z - 1]", "1", "[1; -1]")]
    [InlineData("[z^2 - 1, z]", "z^4", "[z^2; z]")]
    [InlineData("[1, z]", "z^2 + z + 1", "[1; z + 1]")]
    [InlineData("[1, 1, 1]", "[z, 0]", "[z, 0; 0, 0; 0, 0]")]
    [InlineData("[s - i, s + i]", "2", "[i; -i]")]
    [InlineData("[2, 1; 1, 1]", "[x; 0]", "[x; -x]")]
    [InlineData("[z; z^2]", "[z^2; z^3]", "z")]
    [InlineData("[z, z^2]", "1", null)]
    [InlineData("[z, z^2]", "[z, 1]", null)]
    [InlineData("[1; z]", "[1; 1]", null)]
    [InlineData("[0, 0]", "1", null)]
    [InlineData("[0, 0]", "0", "[0; 0]")]
    [InlineData("zeros(0, 2)", "zeros(0, 1)", "[0; 0]")]
    [InlineData("zeros(1, 0)", "1", null)]
    public void Known_solutions(string a, string b, string? x) => Assert.Equal(
        x is null ? null : PolynomialMatrix.Parse(x), Diophantine.Solve(PolynomialMatrix.Parse(a), PolynomialMatrix.Parse(b)));

    [Fact]
    public void A_planted_equation_is_solved_and_no_degree_can_fall() => Check(60, random =>
    {
        (int rows, int unknowns) = (random.Next(1, 2), random.Next(1, 4));
        PolynomialMatrix a = random.Next(0, 3) == 0 ? random.OfRank(rows, unknowns, 1) : random.Matrix(rows, unknowns, 2);
        PolynomialMatrix b = a * random.Matrix(unknowns, 2, 3), x = Diophantine.Solve(a, b)!;

        Assert.Equal(b, a * x);
        for (int column = 0; column < 2; column++)
        {
            MultivariatePolynomial[] side = b.Transpose().Values.Row(column);
            int[] degrees = [.. x.Transpose().Values.Row(column).Select(entry => entry.Degree("z"))];
            int most = degrees.Max();
            Assert.True(HasSolution(a, side, j => degrees[j]));
            Assert.True(most < 0 || !HasSolution(a, side, _ => most - 1));
            Assert.All(Enumerable.Range(0, unknowns).Where(entry => degrees[entry] >= 0), entry =>
                Assert.False(HasSolution(a, side, j => j < entry ? most : j == entry ? degrees[j] - 1 : degrees[j])));
        }
    });

    [Fact]
    public void There_is_a_solution_exactly_where_the_right_side_changes_no_invariant_factor() => Check(60, random =>
    {
        PolynomialMatrix a = random.Matrix(2, random.Next(1, 3)), b = random.Matrix(2, 1, 2);
        PolynomialMatrix both = new(a.Values.Beside(b.Values));

        Assert.Equal(a.InvariantFactors().SequenceEqual(both.InvariantFactors()), Diophantine.Solve(a, b) is not null);
    });

    [Fact]
    public void Coefficients_that_the_first_primes_divide_change_nothing()
    {
        Rational primes = Enumerable.Range(0, 3).Aggregate(Rational.One, (product, i) => product * (long)Primes.ForTransforms(i));
        PolynomialMatrix? x = Diophantine.Solve(new(1, 2, [Z + primes, Z]), PolynomialMatrix.Identity(1));

        Assert.Equal(new(2, 1, [1 / primes, -1 / primes]), x);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        static void Solve(string a, string b) => Diophantine.Solve(PolynomialMatrix.Parse(a), PolynomialMatrix.Parse(b));

        Assert.Contains("2×1", Assert.Throws<ArgumentException>(() => Solve("[z, 1]", "[1; 1]")).Message);
        Assert.Contains("s, z", Assert.Throws<ArgumentException>(() => Solve("[z, 1]", "s")).Message);
        using WorkBudget patience = WorkBudget.Enter(1_000_000_000);
        Assert.Contains(
            "the limit is", Assert.Throws<LimitExceededException>(() => Solve("[z^60000 + 2z + 3, z^50001 + 5]", "1")).Message);
    }

    /// <summary>Whether the equations for the coefficients can be solved, with each entry's degree within its bound.</summary>
    private static bool HasSolution(PolynomialMatrix a, MultivariatePolynomial[] side, Func<int, int> bound)
    {
        MultivariatePolynomial[][] columns =
        [
            .. from j in Enumerable.Range(0, a.ColumnCount)
               from power in Enumerable.Range(0, bound(j) + 1)
               select a.Transpose().Values.Row(j).Select(entry => entry * Z.Pow(power)).ToArray(),
            side,
        ];
        int powers = 1 + columns.SelectMany(column => column).Max(entry => entry.Degree("z"));
        int Rank(int count) =>
            Matrix(powers * a.RowCount, count, (i, j) => columns[j][i / powers].Coefficient("z", i % powers)).Rank();
        return Rank(columns.Length) == Rank(columns.Length - 1);
    }
}
