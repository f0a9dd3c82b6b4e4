extern alias runtime;

using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Tests.Filters;
using ArmaGen.Generator.Tests.Manual;
using static ArmaGen.Generator.Tests.Modeling.Declare;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace ArmaGen.Generator.Tests.Modeling;

/// <summary>inv, det, pinv, drazin and left division in declarations.</summary>
public class MatrixFunctionTests
{
    private const string Parameters = "a = 0.3; b = -0.7";

    private static readonly string[] Scalars =
        ["1", "2", "-0.5", "0.25", "0", "a", "b", "(1 - a)", "a*b", "sqrt(2)", "pi", "2*pi"];

    // On the unit circle, or on the imaginary axis, the adjoint is the conjugate transpose.
    [Theory]
    [InlineData("z")]
    [InlineData("s")]
    public void The_pseudoinverse_satisfies_the_Penrose_equations_at_a_frequency(string variable) => Check(12, random =>
    {
        (int rows, int columns) = (random.Next(1, 4), random.Next(1, 4));
        string g = random.Next(3) == 0
            ? $"{Draw(random, rows, 1, variable)} * {Draw(random, 1, columns, variable)}"
            : Draw(random, rows, columns, variable);
        string Weight(int size) => $"(ones({size}) + diag([{string.Join(", ", Enumerable.Range(1, size))}]) "
            + $"+ diag([{(variable == "z" ? "z + 2 + 1/z" : "-s^2")}, zeros(1, {size - 1})]))";
        (string m, string n) = random.Next(2) == 0 ? ($"eye({rows})", $"eye({columns})") : (Weight(rows), Weight(columns));
        Matrix a = Value(g, variable), x = Value(m[0] == 'e' ? $"pinv({g})" : $"pinv({g}, {m}, {n})", variable);
        Matrix left = Value(m, variable) * a * x, right = Value(n, variable) * x * a;

        AssertNear(a, a * x * a);
        AssertNear(x, x * a * x);
        AssertNear(left, left.ConjugateTranspose());
        AssertNear(right, right.ConjugateTranspose());
    });

    [Fact]
    public void Inverse_division_and_determinant_agree_with_elimination_at_a_frequency() => Check(20, random =>
    {
        (int size, string variable) = (random.Next(1, 4), random.Next(3) == 0 ? "1" : "z");
        (string m, string k) = ($"({Draw(random, size, size, variable)} + 9 eye({size}))", Draw(random, size, 2, variable));

        AssertNear(Value(m).Inverse(), Value($"inv({m})"));
        AssertNear(Value(m).Inverse().Power(2), Value($"{m}^-2"));
        AssertNear(Value(m).Solve(Value(k)), Value($@"{m}\{k}"));
        AssertNear(Matrix.Build.Dense(1, 1, Value(m).Determinant()), Value($"det({m})"));
    });

    [Fact]
    public void The_Drazin_inverse_inverts_the_regular_part_and_drops_the_nilpotent_one() => Check(6, random =>
    {
        string core = $"(9 + {Draw(random, 1, 1, "z")})", basis = $"[1, 0, 0; {random.Next(3)}, 1, 0; z, a, 1]";
        Matrix t = Value(basis);

        AssertNear(
            t * Value($"diag([1/{core}, 0, 0])") * t.Inverse(),
            Value($"drazin({basis} * [{core}, 0, 0; 0, 0, b; 0, 0, 0] * inv({basis}))"));
    });

    [Theory]
    [InlineData("pinv([1, 1 - a; 1 + a, 1 - a^2])", "[1, 1 + a; 1 - a, 1 - a^2] / ((1 + (1 + a)^2) (1 + (1 - a)^2))")]
    [InlineData("pinv([pi, 2pi; 3pi, 6pi] z)", "[1, 3; 2, 6] / (50 pi z)")]
    [InlineData("pinv([sqrt(2), 2; 1, sqrt(2)])", "[sqrt(2), 1; 2, sqrt(2)] / 9")]
    [InlineData("pinv(cos(pi [0; 1; 2; 3] * ([0, 1, 2, 3, 4, 5, 6] + ones(1, 7)/2) / 7))",
        "cos(pi ([0, 1, 2, 3, 4, 5, 6] + ones(1, 7)/2)' * [0, 1, 2, 3] / 7) diag([1, 2, 2, 2]) / 7")]
    [InlineData("det(pi eye(13) + sqrt(2) ones(13))", "pi^12 (pi + 13 sqrt(2))")]
    [InlineData("[det([0, pi; 2, 1]), det([0, pi; 0, 1]), det([sqrt(2), 2; 1, sqrt(2)])]", "[-2pi, 0, 0]")]
    [InlineData("pinv([1, i z])", "[1; -i/z] / 2")]
    [InlineData("pinv([1; 1], diag([3, 1]), 1)", "[3, 1] / 4")]
    [InlineData("pinv(zeros(2, 1)) + [1, 1] + [pinv(0), drazin(0)]", "[1, 1]")]
    [InlineData(@"[-[2, 0; 0, 4]\[1; 1] * 3, 2*4 \ [8; 16]]", "[-1.5, 1; -0.75, 2]")]
    [InlineData(@"2\4", "2")]
    [InlineData(@"2 \ 4", "2")]
    [InlineData("[1, 2; 3, 4]⁻¹", "[-2, 1; 1.5, -0.5]")]
    public void Known_values(string text, string value) => AssertNear(Value(value), Value(text));

    [Fact]
    public void A_resolvent_runs_as_the_state_space_does_when_both_are_tuned()
    {
        const string options = "Constants = \"F = [a, 1 - a; -0.2, b]\", Parameters = \"a = 0.3; b = 0.1\")";
        dynamic[] systems = Compiled.All(
            $"""TransferFunction(@"[1, 0] * ((z eye(2) - F)\[0; 1])", {options}""",
            $"""StateSpace(@"inv([2, a; 0, 1]) * [2, a; 0, 1] * F", "[0; 1]", "[1, 0]", {options}""",
            $"""DifferenceEquations(@"x[k+1] = inv(F)\x[k] + [0; 1] u[k]", Inputs = "u", Outputs = "x1", {options}""",
            $"""StateSpace("F", "[0; 1]", "[1, 0]", {options}""");
        Array.ForEach(systems, system => system.Tune(0.6, -0.4));
        double[] expected = Compiled.Impulse((object)systems[^1], 30);

        Assert.All(systems[..^1], system => Compiled.AssertNear(expected, Compiled.Impulse((object)system, 30), 1e-14));
    }

    [Fact]
    public void Tunable_delays_and_dead_times_pass_through()
    {
        const string hold = "Discretization = Discretization.ZeroOrderHold, SampleTime = 0.1)";
        dynamic[] systems = Compiled.All(
            """TransferFunction("[1, 0] inv([1, -0.5 z^-D; -z^-1, 1]) [1; 1]", Parameters = "D = 3 in [1, 9]")""",
            """TransferFunction("(1 + 0.5 z^-5)/(1 - 0.5 z^-6)")""",
            $"""TransferFunction("[1, 0] inv([s + 1, exp(-0.35 s); 0, s + 2]) [1; 1]", {hold}""",
            $"""TransferFunction("1/(s + 1) - exp(-0.35 s)/((s + 1)(s + 2))", {hold}""");
        systems[0].D = 5.0;

        Compiled.AssertNear(Compiled.Impulse((object)systems[1], 40), Compiled.Impulse((object)systems[0], 40), 1e-14);
        Compiled.AssertNear(Compiled.Impulse((object)systems[3], 40), Compiled.Impulse((object)systems[2], 40), 1e-13);
    }

    [Fact]
    public void An_inverse_has_no_pole_that_cancels() =>
        Assert.Equal(2, new Generator.Solving.SolvedSystem(
            Transfer("inv(diag([z - a, z - exp(-1)]))").With("Parameters", Parameters).Lower()).Order);

    [Theory]
    [InlineData("drazin(1 + 2)", "drazin = 5", 15)]
    [InlineData("inv(3) + det(1, 2)", "inv(x) = 2 x; det(a, b) = b", 8)]
    [InlineData("pinv + det", "pinv = 2; det = 3", 5)]
    public void A_name_of_the_users_wins(string text, string constants, double gain) =>
        Assert.Equal([gain], Transfer(text).With("Constants", constants).Impulse(1));

    [Theory]
    [InlineData("inv([1, 2; 3, 4])")]
    [InlineData("[1, 2; 3, 4]^-1")]
    [InlineData(@"[1, 2; 3, 4]\[1; 1]")]
    [InlineData("det([1, 2; 3, 4])")]
    [InlineData("pinv([1, 2])")]
    public void The_runtimes_Parse_gains_none(string text) =>
        Assert.Throws<FormatException>(() => runtime::ArmaGen.Algebra.RationalMatrix.Parse(text));

    [Theory]
    [InlineData("{|ARMA005:inv([1, 2; 2, 4])|}", "singular. Use pinv")]
    [InlineData("{|ARMA005:[z, a; b z, a b]^-1|}", "singular")]
    [InlineData("{|ARMA005:inv([sqrt(2) z, 2; z, sqrt(2)])|}", "singular")]
    [InlineData("{|ARMA005:inv(0)|}", "singular")]
    [InlineData("{|ARMA005:pinv([sqrt(2) z, 2; z, sqrt(2)])|}", "identity between irrational")]
    [InlineData("{|ARMA003:inv([1, z])|}", "1×2 one. For least squares use pinv")]
    [InlineData("{|ARMA008:inv(eye(129))|}", "limit of 128 rows")]
    [InlineData("{|ARMA003:drazin([1, z])|}", "square")]
    [InlineData(@"{|ARMA003:eye(2)\[1, 2]|}", "cannot divide a 1×2")]
    [InlineData(@"{|ARMA002:2 a\|}3", "with brackets")]
    [InlineData(@"{|ARMA002:2\a\|}3", "with brackets")]
    [InlineData("{|ARMA002:pinv([1, z], 1e-9)|}", "pinv(G) or pinv(G, M, N)")]
    [InlineData("pinv([1, z], 1, {|ARMA003:eye(3)|})", "columns must be a scalar or 2×2")]
    [InlineData("pinv([1; z], {|ARMA010:[1, z; z, 1]|}, 1)", "1/z for z")]
    [InlineData("pinv([1; z], {|ARMA005:ones(2)|}, 1)", "rows is singular")]
    [InlineData("{|ARMA005:pinv([1; 1], diag([1, -1]), 1)|}", "positive definite")]
    [InlineData("{|ARMA010:inv([a - 0.3, 0; 0, 1])|}", "defaults")]
    [InlineData(
        "{|ARMA008:inv(z eye(9) - sqrt(ones(9) + [1; 2; 3; 4; 5; 6; 7; 8; 9] [1, 10, 11, 13, 17, 19, 23, 29, 31]))|}",
        "limit")]
    public void A_mistake_is_reported_at_its_place(string text, string message) =>
        Assert.Contains(message, Expect.Messages($"TransferFunction(@\"{text}\", Parameters = \"{Parameters}\")"));

    [Fact]
    public void A_signal_cannot_be_inverted() => Assert.Contains(
        "not linear", Expect.Messages("""DifferenceEquations("y[k] = {|ARMA007:inv(u[k])|}", Inputs = "u")"""));

    [Fact]
    public void The_manual_lists_every_function() =>
        Assert.All(MatrixFunctions.All, function => Assert.Contains($"`{function}`", new Page("docs/notation.md").Text));

    private static void Check(int count, Action<Random> property) =>
        Assert.All(Enumerable.Range(0, count), seed => property(new(seed)));

    private static string Draw(Random random, int rows, int columns, string variable)
    {
        string Scalar() => Scalars[random.Next(random.Next(2) == 0 ? 5 : Scalars.Length)];
        string Entry() => random.Next(3) switch
        {
            0 => Scalar(),
            1 => $"{Scalar()}*{variable} + 1",
            _ => $"{Scalar()}/({variable} + {random.Next(2, 4)})",
        };
        return new Matrix<string>(rows, columns, (_, _) => $"({Entry()})").ToString();
    }

    /// <summary>The value of a text at the defaults and at one frequency.</summary>
    private static Matrix Value(string text, string variable = "z")
    {
        Declaration declaration = Transfer(text).With("Parameters", Parameters);
        LoweringContext context = new(variable == "z" ? declaration : declaration.Sampled(Discretization.Tustin, 1), []);
        Options.Read(context);
        Matrix<Quantity> matrix = ArgumentValue.Read(context, "text").Matrix;
        Complex point = variable == "z" ? Complex.FromPolarCoordinates(1, 0.7) : new(0, 0.7);
        Complex At(Laurent<ComplexCoefficient> polynomial) => polynomial.Terms.Aggregate(Complex.Zero, (sum, term) =>
            sum + (new Complex(term.Coefficient.Re.ToDouble(), term.Coefficient.Im.ToDouble()) * Complex.Pow(point, term.Power)));
        return Matrix.Build.Dense(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j].Parts.Aggregate(
            Complex.Zero,
            (sum, part) => sum + part.Denominators.Aggregate(At(part.Numerator), (value, factor) => value / At(factor))));
    }

    private static void AssertNear(Matrix expected, Matrix actual) =>
        Assert.True((expected - actual).FrobeniusNorm() <= 1e-9 * expected.FrobeniusNorm(), $"{expected} is not {actual}");
}
