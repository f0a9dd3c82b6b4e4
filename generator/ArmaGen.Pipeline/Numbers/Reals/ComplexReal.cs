namespace ArmaGen.Generator.Numbers;

/// <summary>A complex number whose parts are <see cref="Real"/>.</summary>
internal readonly record struct ComplexReal(Real Re, Real Im)
{
    public bool IsZero => Re.IsZero && Im.IsZero;

    public ComplexReal Conjugate => new(Re, -Im);

    public Real SquaredModulus => (Re * Re) + (Im * Im);

    public Real Modulus => Im.IsZero ? Re.Abs() : RealFunctions.Sqrt(SquaredModulus);

    public static implicit operator ComplexReal(Real value) => new(value, Real.Zero);

    public static ComplexReal operator -(ComplexReal value) => new(-value.Re, -value.Im);

    public static ComplexReal operator +(ComplexReal left, ComplexReal right) => new(left.Re + right.Re, left.Im + right.Im);

    public static ComplexReal operator -(ComplexReal left, ComplexReal right) => left + -right;

    public static ComplexReal operator *(ComplexReal left, ComplexReal right) =>
        new((left.Re * right.Re) - (left.Im * right.Im), (left.Re * right.Im) + (left.Im * right.Re));

    public static ComplexReal operator /(ComplexReal left, ComplexReal right) =>
        left * right.Conjugate * (Real.One / right.SquaredModulus);

    public ComplexReal Exp() => RealFunctions.Exp(Re) * new ComplexReal(RealFunctions.Cos(Im), RealFunctions.Sin(Im));

    /// <summary>The root whose real part is not negative.</summary>
    public ComplexReal Sqrt()
    {
        if (IsZero)
        {
            return this;
        }

        Real larger = RealFunctions.Sqrt((Modulus + Re.Abs()).Shift(-1));
        Real smaller = Im / larger.Shift(1);
        return Re.Sign >= 0 ? new(larger, smaller) : new(smaller.Abs(), Im.Sign < 0 ? -larger : larger);
    }

    public ComplexReal Pow(int exponent)
    {
        ComplexReal result = Real.One;
        ComplexReal square = exponent < 0 ? result / this : this;
        for (long rest = Math.Abs((long)exponent); rest > 0; rest /= 2)
        {
            result = rest % 2 == 1 ? result * square : result;
            square = rest > 1 ? square * square : square;
        }

        return result;
    }

    public override string ToString() => Im.IsZero ? Re.ToString() : $"{Re} {(Im.Sign < 0 ? '-' : '+')} {Im.Abs()}i";
}
