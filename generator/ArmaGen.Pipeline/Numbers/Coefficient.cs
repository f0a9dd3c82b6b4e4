using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// A scalar of a model: a constant, which is a fraction or else a <see cref="Real"/>, times at most one node of an
/// <see cref="ExpressionGraph"/> over the parameters. Equality compares forms; subtract to compare values.
/// </summary>
internal sealed class Coefficient : IEquatable<Coefficient>
{
    private readonly Rational? _fraction;
    private readonly Real _irrational;
    private Real? _generic;

    private Coefficient(Rational? fraction, Real irrational, ExpressionNode? node) =>
        (_fraction, _irrational, Node) = (fraction, irrational, node);

    public static Coefficient Zero { get; } = new(Rational.Zero, default, null);

    public static Coefficient One { get; } = new(Rational.One, default, null);

    /// <summary>Whether this is zero for all values of the parameters, or an irrational that cannot be told from zero.</summary>
    public bool IsZero => _fraction is { IsZero: true };

    /// <summary>Whether this is 1 in the same sense.</summary>
    public bool IsOne => IsConstant && (_fraction is { } fraction ? fraction == Rational.One : (this - One).IsZero);

    /// <summary>Whether no parameter is involved.</summary>
    public bool IsConstant => Node is null;

    /// <summary>The value, where it is a constant fraction.</summary>
    public Rational? Exact => IsConstant ? _fraction : null;

    /// <summary>The value, where it is a constant that cannot be told from a whole number.</summary>
    public BigInteger? Whole => !IsConstant ? null
        : _fraction is { } fraction ? (fraction.IsInteger ? fraction.Numerator : null)
        : _irrational.CompareTo((Rational)_irrational.Round()) == 0 ? _irrational.Round() : null;

    /// <summary>The part that depends on the parameters.</summary>
    public ExpressionNode? Node { get; }

    /// <summary>Whether it holds a tunable delay, and so is no number.</summary>
    public bool HasDelay => Node is { HasDelay: true };

    /// <summary>The constant factor on <see cref="Node"/>.</summary>
    public Coefficient Factor => IsConstant ? this : new(_fraction, _irrational, null);

    /// <summary>False where the defaults divide by zero or leave the domain of a function.</summary>
    public bool IsDefinedAtDefaults => Node is not { AtDefaults: null };

    /// <summary>The constant that this is at the parameters' defaults.</summary>
    /// <exception cref="ArithmeticException">It is undefined there.</exception>
    public Coefficient AtDefaults => Node is null
        ? this
        : Factor * (Node.AtDefaults ?? throw new ArithmeticException($"{this} is not defined at the parameters' defaults."));

    /// <summary>The value at the graph's generic point, where no coincidence holds.</summary>
    public Real Generic =>
        Node is null ? FactorAsReal() : HasFactorOne() ? Node.Generic : _generic ??= FactorAsReal() * Node.Generic;

    /// <summary>The sign at the parameters' defaults.</summary>
    public int Sign => IsConstant ? _fraction?.Sign ?? _irrational.Sign : AtDefaults.Sign;

    public static implicit operator Coefficient(Rational value) => new(value, default, null);

    public static implicit operator Coefficient(long value) => new(value, default, null);

    public static implicit operator Coefficient(Real value) => value.IsZero ? Zero : new(null, value, null);

    public static Coefficient operator -(Coefficient value) => new(-value._fraction, -value._irrational, value.Node);

    public static Coefficient operator +(Coefficient left, Coefficient right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        if (left.Node != right.Node)
        {
            return (left.Node ?? right.Node)!.Graph.Add(left, right);
        }

        Coefficient sum = left._fraction + right._fraction ?? (Coefficient)(left.FactorAsReal() + right.FactorAsReal());
        return sum.Times(left.Node);
    }

    public static Coefficient operator -(Coefficient left, Coefficient right) => left + -right;

    public static Coefficient operator *(Coefficient left, Coefficient right)
    {
        if (left.IsZero || right.IsZero)
        {
            return Zero;
        }

        Coefficient factor = left.HasFactorOne() ? right.Factor
            : right.HasFactorOne() ? left.Factor
            : left._fraction * right._fraction ?? (Coefficient)(left.FactorAsReal() * right.FactorAsReal());
        return left.Node is null || right.Node is null
            ? factor.Times(left.Node ?? right.Node)
            : factor * left.Node.Graph.Multiply(left.Node, right.Node);
    }

    /// <exception cref="DivideByZeroException">The divisor <see cref="IsZero"/>.</exception>
    public static Coefficient operator /(Coefficient left, Coefficient right)
    {
        if (left.Equals(right) && !right.IsZero)
        {
            return One;
        }

        Coefficient factor = right._fraction?.Reciprocal() ?? (Coefficient)(Real.One / right._irrational);
        return left * (right.Node is null ? factor : factor * right.Node.Graph.Reciprocal(right.Node));
    }

    public static Coefficient Of(ExpressionNode node) => One.Times(node);

    /// <summary>The value at the parameters' defaults.</summary>
    public Real ToReal() => AtDefaults.FactorAsReal();

    /// <summary>The nearest double to the value at the parameters' defaults.</summary>
    public double ToDouble() => IsConstant ? _fraction?.ToDouble() ?? _irrational.ToDouble() : AtDefaults.ToDouble();

    /// <summary>The nearest float to the value at the parameters' defaults.</summary>
    public float ToSingle() => IsConstant ? _fraction?.ToSingle() ?? _irrational.ToSingle() : AtDefaults.ToSingle();

    /// <summary>The nearest sample of that type.</summary>
    public double Round(SampleType type) => type == SampleType.Single ? ToSingle() : ToDouble();

    /// <summary>The nearest double, and the nearest to what that leaves over.</summary>
    public DoubleDouble ToDoubleDouble()
    {
        double high = ToDouble();
        return double.IsInfinity(high)
            ? high
            : new DoubleDouble(high, (ToReal().Midpoint - Rational.FromBinary(high)).ToDouble());
    }

    public bool Equals(Coefficient? other) =>
        other is not null && Node == other.Node && _fraction == other._fraction && _irrational == other._irrational;

    public override bool Equals(object? obj) => Equals(obj as Coefficient);

    public override int GetHashCode() =>
        unchecked(((_fraction?.GetHashCode() ?? _irrational.GetHashCode()) * 31) + (Node?.Id ?? -1));

    /// <summary>A short form for people to read.</summary>
    public override string ToString() => CoefficientText.Of(this);

    private bool HasFactorOne() => _fraction is { IsInteger: true, Numerator.IsOne: true };

    private Real FactorAsReal() => _fraction is { } fraction ? fraction : _irrational;

    private Coefficient Times(ExpressionNode? node) => IsZero || node is null ? this : new(_fraction, _irrational, node);
}
