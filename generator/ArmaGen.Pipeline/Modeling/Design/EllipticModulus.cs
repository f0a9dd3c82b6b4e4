using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// A modulus of the Jacobi functions. Landen's transformation takes it to zero, where they are sine and cosine.
/// </summary>
internal sealed class EllipticModulus
{
    private readonly List<Real> _descent = [];

    /// <param name="value">The modulus k.</param>
    /// <param name="complement">√(1 − k²), which cannot be had from a k near 1.</param>
    public EllipticModulus(Real value, Real complement)
    {
        (Value, Complement) = (value, complement);
        while (value.Size.Exponent > -Real.Precision / 2 && !value.IsZero)
        {
            (value, complement) = ((value / (1 + complement)).Pow(2), 2 * RealFunctions.Sqrt(complement) / (1 + complement));
            _descent.Add(value);
        }
    }

    public Real Value { get; }

    public Real Complement { get; }

    /// <summary>sn(u K) from sin(u π/2), and likewise cd(u K) from cos(u π/2).</summary>
    public ComplexReal Lift(ComplexReal value) =>
        Enumerable.Reverse(_descent).Aggregate(value, (w, k) => (1 + k) * w / (Real.One + (k * w * w)));

    /// <summary>The inverse of <see cref="Lift"/> on the imaginary axis.</summary>
    public Real LowerImaginary(Real value) => _descent.Zip(_descent.Prepend(Value), (next, last) => (next, last)).Aggregate(
        value, (y, k) => 2 * y / ((1 + k.next) * (1 + RealFunctions.Sqrt(1 + (k.last * y).Pow(2)))));
}
