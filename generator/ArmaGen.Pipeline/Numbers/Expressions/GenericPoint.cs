using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// The point at which an <see cref="ExpressionGraph"/> tells zero from nonzero. A function is replaced there by a stand-in
/// wherever it could be undefined, underflow, or obey a law that fails for other signs, as sqrt(a²) = a does. A stand-in can
/// hide an identity, which costs a few operations, but it never invents one.
/// </summary>
internal static class GenericPoint
{
    private const int ModerateBits = 5;
    private const int SmallBits = 100;
    private const int MostExactEntries = 256;

    /// <summary>A number between 1/2 and 1 with 256 scrambled bits.</summary>
    public static Real Parameter(long index)
    {
        BigInteger bits = BigInteger.ModPow(0x9E3779B97F4A7C15 + (BigInteger)index, 65537, (BigInteger.One << 255) - 19);
        return Real.Ball(bits + (BigInteger.One << 255), -256, Magnitude.Zero);
    }

    public static Real Apply(Operation operation, Real[] operands)
    {
        Real x = operands[0];
        return operation switch
        {
            Operation.Exp when IsModerate(x) => RealFunctions.Exp(x),
            Operation.Exprel when IsModerate(x) => (RealFunctions.Exp(x) - 1) / x,
            Operation.Sin when IsModerate(x) => RealFunctions.Sin(x),
            Operation.Cos when IsModerate(x) => RealFunctions.Cos(x),
            Operation.Tan when IsModerate(x) => RealFunctions.Tan(x),
            _ => RealFunctions.Exp(Parameter(-1 - (int)operation) + Leading(x) + (Leading(operands[^1]) * Parameter(-1))),
        };
    }

    /// <summary>
    /// The results of a call. An exponential is taken over a time so short that none overflows or vanishes. Where that leaves
    /// one too close to its value at zero, as in a stiff or a large system, all get stand-ins.
    /// </summary>
    public static Real[] Results(
        ExpressionNode call,
        Func<Coefficient[], IReadOnlyList<Coefficient>> function,
        IReadOnlyList<Coefficient> atZero,
        Func<int, bool> varies)
    {
        Real[] operands = [.. call.Operands.Select(operand => operand.Generic)];
        if (call.Operation == Operation.LinearSolve)
        {
            return [.. function([.. operands.Select(value => (Coefficient)value)]).Select(result => result.ToReal())];
        }

        Real divisor = operands.Aggregate(Real.One, (sum, value) => sum + value.Abs());
        if (operands.Length > MostExactEntries)
        {
            return LikeExponential(call, operands, divisor, varies);
        }

        IReadOnlyList<Coefficient> results = function([.. operands.Select(value => (Coefficient)(value / divisor))]);
        IEnumerable<int> indices = Enumerable.Range(0, results.Count);
        bool areDistinct = indices.Where(varies)
            .All(index => (results[index] - atZero[index]).ToReal().Size > Magnitude.PowerOfTwo(-SmallBits));
        return areDistinct ? [.. results.Select(result => result.ToReal())]
            : call.Operation == Operation.MatrixExponential ? LikeExponential(call, operands, divisor, varies)
            : [.. indices.Select(index => StandIn(call, index))];
    }

    // The exponential is I + M + M R M for one R. With any other, it keeps the integrators of M and its steady states.
    private static Real[] LikeExponential(ExpressionNode call, Real[] entries, Real divisor, Func<int, bool> varies)
    {
        (int size, RealField field) = ((int)Math.Sqrt(entries.Length), default);
        Matrix<Real> m = new(size, size, (i, j) => entries[(i * size) + j]);
        Matrix<Real> r = new(size, size, (i, j) =>
            i == j || varies((i * size) + j) ? StandIn(call, (i * size) + j).Shift(-divisor.Size.Exponent) : Real.Zero);
        Matrix<Real> identity = field.Identity<RealField, Real>(size);
        return [.. field.Add(field.Add(identity, m), field.Multiply(field.Multiply(m, r), m)).Entries];
    }

    private static Real StandIn(ExpressionNode call, int index) => Parameter(((call.Id + 1L) << 32) + index);

    private static bool IsModerate(Real value) => value.Size.Exponent is < ModerateBits and > -SmallBits;

    // The leading bits with a trace of the exponent: of moderate size, and different for different values.
    private static Real Leading(Real value) =>
        value.Shift(-value.Size.Exponent) + (Real)new Rational(value.Size.Exponent, 1_000_003);
}
