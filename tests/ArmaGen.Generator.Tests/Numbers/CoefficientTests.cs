extern alias runtime;

using ArmaGen.Algebra;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Emit;
using ArmaGen.Generator.Numbers;
using CsCheck;

namespace ArmaGen.Generator.Tests.Numbers;

public class CoefficientTests
{
    private readonly ExpressionGraph _graph = new();
    private readonly Coefficient _a;
    private readonly Coefficient _b;

    public CoefficientTests() => (_a, _b) = (_graph.AddParameter("a", 0), _graph.AddParameter("b", 3));

    [Fact]
    public void Zero_means_zero_for_all_values_and_not_just_for_the_defaults()
    {
        Assert.True(((_a + _b).Pow(2) - (_a * _a) - (2 * _a * _b) - (_b * _b)).IsZero);
        Assert.True((_a.Sin().Pow(2) + _a.Cos().Pow(2)).IsOne);
        Assert.False((_a * _b).IsZero);
        Assert.False((-1_000_000 * _b).Exp().IsZero);
        Assert.False(((_a * _a).Sqrt() - _a).IsZero);
        Assert.False(((-_b).Sqrt() + (-_b).Log()).IsZero);
    }

    [Fact]
    public void What_is_undone_leaves_no_trace()
    {
        Assert.Equal(_a, 1 - (1 - _a));
        Assert.Equal(_b, _a * _b / _a);
        Assert.Equal(_a / _b, 1 / (_b / _a));
        Assert.Equal(new Rational(3, 2), ((Coefficient)new Rational(9, 4)).Sqrt().Exact);
    }

    [Fact]
    public void A_value_may_be_undefined_at_the_defaults()
    {
        Assert.False((1 + (_b / _a)).IsDefinedAtDefaults);
        Assert.Equal(1, _a.Exprel().ToDouble());
    }

    [Fact]
    public void A_deep_expression_overflows_no_stack()
    {
        Coefficient value = Enumerable.Range(2, 20_000).Aggregate(_b, (sum, k) => (sum * _a) + k);
        Assert.All(Print([value]).Split('\n'), line => Assert.InRange(line.Length, 0, 200));
        Assert.Equal(20_001, value.ToDouble());
        Assert.InRange(value.ToString().Length, 1, 200);
    }

    [Fact]
    public void A_biquad_costs_the_divisions_and_functions_that_a_person_would_write()
    {
        (Coefficient alpha, Coefficient cosine) = (_a.Sin() / (2 * _b), _a.Cos());
        Coefficient[] taps = [(1 - cosine) / 2, 1 - cosine, -2 * cosine, 1 - alpha];
        string code = Print([.. taps.Select(tap => tap / (1 + alpha))]);
        Assert.Equal(
            (2, 1, 1), (code.Count(c => c == '/'), code.Split("Math.Sin").Length - 1, code.Split("Math.Cos").Length - 1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Printed_code_computes_what_the_graph_does(bool reproducible)
    {
        ExpressionGraph graph = new();
        (Coefficient x, Coefficient y) =
            (graph.AddParameter("t0", new Rational(3, 4)), graph.AddParameter("y", new Rational(-5, 4)));
        List<Coefficient> values = [x, y, 2, x.Sqrt(), x.Log(), y.Exp(), y.Exprel(), y.Sin(), y.Cos(), y.Tan(), x.Pow(y)];
        values.AddRange(CoefficientFunctions.Exponential(new(3, 3, (i, j) => values[i + j])).Entries);
        foreach (int scale in new[] { 1, 30, 10_000 })
        {
            values.AddRange(CoefficientFunctions.ExponentialDifferences(y * scale, x * scale));
        }

        values.AddRange(CoefficientFunctions.ExponentialDifferences(y, x * 1000));
        for (PCG random = new(1, 1); values.Count < 150;)
        {
            (Coefficient left, Coefficient right) =
                (values[(int)random.Next((uint)values.Count)], values[(int)random.Next((uint)values.Count)]);
            Coefficient next =
                random.Next(4) switch { 0 => left + right, 1 => left - (3 * right), 2 => -left * right, _ => left / right };
            values.AddRange(next.IsZero ? [] : [next]);
        }

        Coefficient[] wanted = [.. values.Where((_, index) => index < 30 || index % 3 == 0)];
        string body = Print(wanted, reproducible);
        double[] actual = Build.Of($"static class P {{ {body} }}").Call<double[]>("P", "Run", 0.75, -1.25);
        Assert.Equal(wanted.Select(value => value.ToDouble()), actual, (e, a) => Math.Abs(e - a) <= 1e-11 * Math.Abs(e));
        Assert.Equal(!reproducible, body.Contains("System.Math.Cos", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-1e-9, 1e-19)]
    [InlineData(-0.2499, -0.0625)]
    [InlineData(0.25, 0.0625)]
    [InlineData(-3, 2.25)]
    [InlineData(-1e6, 1e6)]
    public void The_closed_forms_of_a_hold_match_the_exponential_at_high_precision(double trace, double determinant)
    {
        (Coefficient sum, Coefficient product) = (Rational.FromBinary(trace), Rational.FromBinary(determinant));
        Coefficient[] expected = [.. CoefficientFunctions.ExponentialDifferences(sum, product), sum.Exprel()];
        runtime::ArmaGen.Kernels.ExponentialDifferences.Compute(trace, determinant, out double first, out double second);
        double[] actual = [first, second, runtime::ArmaGen.Kernels.ExponentialDifferences.Exprel(trace)];
        Assert.Equal(expected.Select(value => value.ToDouble()), actual, (e, a) => Math.Abs(e - a) <= 2e-15 * Math.Abs(e));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(9)]
    public void The_solver_inverts_a_matrix_of_parameters(int size)
    {
        Matrix<Coefficient> matrix =
            new(size, size, (i, j) => i == 0 && j == 1 ? 2 : (_a * ((i * j * j) + 1)) + (i == j ? _b : 0));
        Matrix<Coefficient> inverse = GuardedSolver.Solve(matrix, Rings.Identity(size), [])!;
        Assert.True(Rings.Scalars.IsZero(Rings.Scalars.Subtract(Rings.Scalars.Multiply(matrix, inverse), Rings.Identity(size))));
        Assert.All(inverse.Entries, entry => Assert.True(entry.IsDefinedAtDefaults));
    }

    [Fact]
    public void The_solver_divides_by_the_determinant_alone()
    {
        List<Coefficient> guards = [];
        GuardedSolver.Solve(new(2, 2, (i, j) => i == j ? _a : _b), Rings.Identity(2), guards);
        Assert.True((Assert.Single(guards) - (_a * _a) + (_b * _b)).IsZero);
        Assert.Null(GuardedSolver.Solve(new(2, 2, (i, _) => i == 0 ? _a : _b), Rings.Identity(2), guards));
    }

    private static string Print(Coefficient[] values, bool reproducible = false)
    {
        CodeBuilder code = new();
        CoefficientCode straight =
            new(code, [new Variable("a", Types.Double), new Variable("b", Types.Double)], reproducible, number => $"t{number}");
        return Printed.Method(
            "static double[] Run(double a, double b)",
            code.Record(() => code.Return(Expressions.Filled(Types.Double.Array, straight.Write(values)))));
    }
}
