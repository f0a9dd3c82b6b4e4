using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>The field of a model's scalars.</summary>
internal readonly struct CoefficientField : IField<Coefficient>
{
    public Coefficient Zero => Coefficient.Zero;

    public Coefficient One => Coefficient.One;

    public Coefficient FromInteger(long value) => value;

    public bool IsZero(Coefficient value) => value.IsZero;

    public Coefficient Negate(Coefficient value) => -value;

    public Coefficient Add(Coefficient left, Coefficient right) => left + right;

    public Coefficient Subtract(Coefficient left, Coefficient right) => left - right;

    public Coefficient Multiply(Coefficient left, Coefficient right) => left * right;

    public Coefficient Invert(Coefficient value) => Coefficient.One / value;

    // A short fraction costs no accuracy, a large irrational little, and a value that tuning can make zero comes last.
    public double PivotMerit(Coefficient value) => value switch
    {
        { Exact: { } exact } => -exact.BitLength,
        { Node: null } => -1e8 + value.ToReal().Size.RoughLog2,
        _ => (value.IsDefinedAtDefaults && value.Sign != 0 ? -1e10 : -1e12) - value.Node.Id,
    };
}
