using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>A complex scalar. Text may hold these, though a finished model does not.</summary>
internal readonly record struct ComplexCoefficient(Coefficient Re, Coefficient Im)
{
    public static ComplexCoefficient One => Coefficient.One;

    public bool IsZero => Re.IsZero && Im.IsZero;

    public bool IsReal => Im.IsZero;

    public bool IsConstant => Re.IsConstant && Im.IsConstant;

    public ComplexCoefficient Conjugate => new(Re, -Im);

    public Coefficient SquaredMagnitude => (Re * Re) + (Im * Im);

    public static implicit operator ComplexCoefficient(Coefficient value) => new(value, Coefficient.Zero);

    public static ComplexCoefficient operator -(ComplexCoefficient value) => new(-value.Re, -value.Im);

    public static ComplexCoefficient operator +(ComplexCoefficient x, ComplexCoefficient y) => new(x.Re + y.Re, x.Im + y.Im);

    public static ComplexCoefficient operator -(ComplexCoefficient x, ComplexCoefficient y) => x + -y;

    public static ComplexCoefficient operator *(ComplexCoefficient x, ComplexCoefficient y) =>
        x.IsReal && y.IsReal ? x.Re * y.Re : new ComplexCoefficient((x.Re * y.Re) - (x.Im * y.Im), (x.Re * y.Im) + (x.Im * y.Re));

    public static ComplexCoefficient operator /(ComplexCoefficient x, ComplexCoefficient y) =>
        y.IsReal ? new(x.Re / y.Re, x.Im / y.Re) : x * y.Conjugate / y.SquaredMagnitude;

    public ComplexCoefficient Exp() => Re.Exp() * new ComplexCoefficient(Im.Cos(), Im.Sin());

    /// <summary>The size of the longer part; an inexact one, whose size is fixed, counts for nothing.</summary>
    public long Bits => Math.Max(Re.Factor.Exact?.BitLength ?? 0, Im.Factor.Exact?.BitLength ?? 0);

    public ComplexCoefficient Pow(int exponent)
    {
        if (IsReal)
        {
            return Re.Pow(exponent);
        }

        ComplexCoefficient half = exponent / 2 == 0 ? One : Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : exponent > 0 ? half * half * this : half * half / this;
    }

    public override string ToString() => IsReal
        ? Re.ToString()
        : $"{Re} {(Im.Factor.Sign < 0 ? "-" : "+")} {CoefficientText.AsFactor(Im.Factor.Sign < 0 ? -Im : Im)} i";
}

/// <summary>The field of <see cref="ComplexCoefficient"/>.</summary>
internal readonly struct ComplexCoefficientField : IField<ComplexCoefficient>
{
    public ComplexCoefficient Zero => Coefficient.Zero;

    public ComplexCoefficient One => Coefficient.One;

    public ComplexCoefficient FromInteger(long value) => (Coefficient)value;

    public bool IsZero(ComplexCoefficient value) => value.IsZero;

    public ComplexCoefficient Negate(ComplexCoefficient value) => -value;

    public ComplexCoefficient Add(ComplexCoefficient left, ComplexCoefficient right) => left + right;

    public ComplexCoefficient Subtract(ComplexCoefficient left, ComplexCoefficient right) => left - right;

    public ComplexCoefficient Multiply(ComplexCoefficient left, ComplexCoefficient right) => left * right;

    public ComplexCoefficient Invert(ComplexCoefficient value) => One / value;

    public double PivotMerit(ComplexCoefficient value) => default(CoefficientField).PivotMerit(value.SquaredMagnitude);
}
