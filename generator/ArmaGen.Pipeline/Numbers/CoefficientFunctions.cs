using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// The functions of <see cref="Coefficient"/>, exact where that is plain to see. A constant outside the domain throws an
/// <see cref="ArithmeticException"/> whose message is for the user.
/// </summary>
internal static class CoefficientFunctions
{
    public static Coefficient Pi => RealFunctions.Pi;

    public static Coefficient Sqrt(this Coefficient x) =>
        x.Exact is { Sign: > 0 } square && ExactRoot(square.Numerator) is { } above && ExactRoot(square.Denominator) is { } below
            ? new Rational(above, below)
            : Apply(Operation.Sqrt, x, Sqrt, RealFunctions.Sqrt);

    public static Coefficient Exp(this Coefficient x) => x.IsZero ? 1 : Apply(Operation.Exp, x, Exp, RealFunctions.Exp);

    /// <summary>(eˣ − 1)/x, which neither cancels near 0 nor divides by zero there.</summary>
    public static Coefficient Exprel(this Coefficient x) => x.IsZero ? 1 : Apply(
        Operation.Exprel, x, Exprel, value => RealMatrixExponential.Of(new(2, 2, (i, j) => i > 0 ? 0 : j > 0 ? 1 : value))[0, 1]);

    public static Coefficient Log(this Coefficient x) => x.IsOne ? 0 : Apply(Operation.Log, x, Log, RealFunctions.Log);

    public static Coefficient Sin(this Coefficient x) =>
        x.Factor.Sign < 0 ? -Sin(-x) : Apply(Operation.Sin, x, Sin, RealFunctions.Sin);

    public static Coefficient Cos(this Coefficient x) =>
        x.IsZero ? 1 : x.Factor.Sign < 0 ? Cos(-x) : Apply(Operation.Cos, x, Cos, RealFunctions.Cos);

    public static Coefficient Tan(this Coefficient x) => Apply(Operation.Tan, x, Tan, RealFunctions.Tan);

    public static Coefficient Pow(this Coefficient x, int exponent)
    {
        if (x.Exact is { } fraction)
        {
            return fraction.Pow(exponent);
        }

        Coefficient result = Coefficient.One;
        for (long rest = Math.Abs((long)exponent); rest > 0; rest /= 2)
        {
            result = rest % 2 == 1 ? result * x : result;
            x = rest > 1 ? x * x : x;
        }

        return exponent < 0 ? 1 / result : result;
    }

    public static Coefficient Pow(this Coefficient x, Coefficient exponent)
    {
        if ((2 * exponent).Whole is { } halves && BigInteger.Abs(halves) <= int.MaxValue)
        {
            return halves.IsEven ? x.Pow((int)halves / 2) : x.Sqrt().Pow((int)halves);
        }

        if (x.IsConstant && exponent.IsConstant)
        {
            return RealFunctions.Pow(x.ToReal(), exponent.ToReal());
        }

        return x.IsConstant && x.Sign > 0
            ? (exponent * x.Log()).Exp()
            : (x.Node ?? exponent.Node)!.Graph.Apply(Operation.Pow, [x, exponent], values => values[0].Pow(values[1]));
    }

    public static Matrix<Coefficient> Exponential(Matrix<Coefficient> matrix)
    {
        int size = matrix.Rows;
        if (GraphOf(matrix.Entries) is not { } graph)
        {
            return default(CoefficientField).IsZero(matrix)
                ? default(CoefficientField).Identity<CoefficientField, Coefficient>(size)
                : RealMatrixExponential.Of(matrix.Map(entry => entry.ToReal())).Map(entry => (Coefficient)entry);
        }

        bool[][] reaches = RealMatrixExponential.Reachability(matrix.Map(entry => entry.Generic));
        Coefficient[] results = graph.ApplyForSeveral(
            Operation.MatrixExponential,
            [.. matrix.Entries],
            entries => Exponential(new(size, size, (i, j) => entries[(i * size) + j])).Entries,
            index => reaches[index / size][index % size]);
        return new(size, size, (i, j) => results[(i * size) + j]);
    }

    /// <summary>The divided differences exp[a, b] and exp[0, a, b] of the two numbers with this sum and product.</summary>
    public static Coefficient[] ExponentialDifferences(Coefficient sum, Coefficient product)
    {
        if (GraphOf([sum, product]) is { } graph)
        {
            return graph.ApplyForSeveral(
                Operation.ExponentialDifferences, [sum, product], x => ExponentialDifferences(x[0], x[1]), _ => true);
        }

        Coefficient[] companion = [0, 1, 0, -product, sum, 1, 0, 0, 0];
        return Exponential(new(3, 3, (i, j) => companion[(3 * i) + j])).Row(0).AsSpan(1).ToArray();
    }

    public static ExpressionGraph? GraphOf(IEnumerable<Coefficient> values) =>
        values.FirstOrDefault(value => !value.IsConstant)?.Node!.Graph;

    private static Coefficient Apply(
        Operation operation, Coefficient x, Func<Coefficient, Coefficient> self, Func<Real, Real> ofReal) =>
        x.Node is { } node ? node.Graph.Apply(operation, [x], values => self(values[0])) : ofReal(x.ToReal());

    private static BigInteger? ExactRoot(BigInteger square) =>
        square.BitLength() < Real.Precision && RealFunctions.Sqrt((Rational)square).Round() is var root && root * root == square
            ? root
            : null;
}
