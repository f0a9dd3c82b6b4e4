using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>The real numbers, as far as <see cref="Real"/> can tell them apart.</summary>
internal readonly struct RealField : IField<Real>
{
    public Real Zero => Real.Zero;

    public Real One => Real.One;

    public Real FromInteger(long value) => value;

    public bool IsZero(Real value) => value.IsZero;

    public Real Negate(Real value) => -value;

    public Real Add(Real left, Real right) => left + right;

    public Real Subtract(Real left, Real right) => left - right;

    public Real Multiply(Real left, Real right) => left * right;

    public Real Invert(Real value) => Real.One / value;

    // The largest pivot lets errors grow least.
    public double PivotMerit(Real value) => value.Size.RoughLog2;
}
