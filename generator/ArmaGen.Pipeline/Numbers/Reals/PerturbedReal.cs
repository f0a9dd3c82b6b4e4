using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// A number with the relative change that one perturbation of the data and of each rounding makes in it, to first order. The
/// changes have signs and cancel as real errors do, whereas the bounds of a <see cref="Real"/> grow by some bits with every pivot
/// of an elimination, however well conditioned it is.
/// </summary>
/// <param name="Value">A midpoint, with no radius.</param>
/// <param name="Change">Its relative change.</param>
internal readonly record struct PerturbedReal(Real Value, double Change)
{
    // One perturbation may happen to move a value less than the true errors do.
    private const int SafetyBits = 16;

    private static readonly double Rounding = Magnitude.PowerOfTwo(2 - Real.Precision).ToDouble();
    private static readonly double MostChange = Magnitude.PowerOfTwo(-80).ToDouble();

    /// <summary>Whether the value cannot be told from zero.</summary>
    public bool IsZero => Value.IsZero || !(Math.Abs(Change) < MostChange);

    /// <summary>Moves each entry by its own share of its radius.</summary>
    public static Matrix<PerturbedReal> Of(Matrix<Real> matrix) => new(matrix.Rows, matrix.Columns, (i, j) =>
        matrix[i, j] is { IsZero: false } entry
            ? new(entry.WithoutRadius(), Noise((i * matrix.Columns) + j) * (entry.Radius / entry.Size).ToDouble())
            : default);

    /// <summary>The result of an operation, which has rounded if it has a radius.</summary>
    public static PerturbedReal Rounded(Real value, double change) => value.Radius.IsZero
        ? new(value, change)
        : new(value.WithoutRadius(), change + (Rounding * Noise(BitConverter.DoubleToInt64Bits(value.Size.RoughLog2))));

    public Real ToReal() =>
        IsZero ? Real.Zero : Value.Widen(Value.Size * new Magnitude(Math.Abs(Change) + Rounding, SafetyBits));

    // Between 1/2 and 1 in size, of either sign.
    private static double Noise(long seed)
    {
        ulong bits = unchecked((ulong)(seed + 1) * 0x9E3779B97F4A7C15);
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        return ((bits >> 63) == 0 ? 1 : -1) * (0.5 + (((bits >> 31) & uint.MaxValue) / (double)(1L << 33)));
    }
}

/// <summary>The arithmetic of <see cref="PerturbedReal"/>.</summary>
internal readonly struct PerturbedField : IField<PerturbedReal>
{
    public PerturbedReal Zero => default;

    public PerturbedReal One => new(Real.One, 0);

    public PerturbedReal FromInteger(long value) => new(value, 0);

    public bool IsZero(PerturbedReal value) => value.IsZero;

    public PerturbedReal Negate(PerturbedReal value) => value with { Value = -value.Value };

    public PerturbedReal Add(PerturbedReal left, PerturbedReal right)
    {
        Real sum = left.Value + right.Value;
        return sum.IsZero ? default : PerturbedReal.Rounded(sum, Share(left) + Share(right));

        double Share(PerturbedReal term) => term.Value.Sign * sum.Sign * (term.Value.Size / sum.Size).ToDouble() * term.Change;
    }

    public PerturbedReal Subtract(PerturbedReal left, PerturbedReal right) => Add(left, Negate(right));

    public PerturbedReal Multiply(PerturbedReal left, PerturbedReal right) =>
        PerturbedReal.Rounded(left.Value * right.Value, left.Change + right.Change);

    public PerturbedReal Invert(PerturbedReal value) => PerturbedReal.Rounded(Real.One / value.Value, -value.Change);

    public double PivotMerit(PerturbedReal value) => value.Value.Size.RoughLog2;
}
