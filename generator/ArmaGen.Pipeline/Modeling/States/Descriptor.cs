using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// A descriptor system as an ordinary one. Its state is x = Basis ξ + Fast(σ) u: a slow part ξ that has memory, and a fast part
/// that follows from the inputs alone.
/// </summary>
/// <param name="System">The system whose state is ξ.</param>
/// <param name="Basis">The directions of x that are free.</param>
/// <param name="Fast">A polynomial in z or s.</param>
/// <param name="Projection">ξ from x.</param>
internal sealed record Descriptor(
    StateSpace System, Matrix<Coefficient> Basis, Matrix<Laurent<Coefficient>> Fast, Matrix<Coefficient> Projection)
{
    public static Descriptor Ordinary(StateSpace system) =>
        new(system, Identity(system.Order), Zeros(system.Order, system.B.Columns).AsPolynomials(), Identity(system.Order));

    /// <summary>Reduces E σx = A x + B(σ) u, y = C x + D u.</summary>
    /// <exception cref="SingularSystemException">det(σE − A) is identically zero.</exception>
    public static Descriptor Reduce(
        Matrix<Coefficient> e,
        Matrix<Coefficient> a,
        Matrix<Laurent<Coefficient>> b,
        Matrix<Coefficient> c,
        Matrix<Coefficient> d,
        ICollection<Coefficient> guards)
    {
        List<Coefficient> divisors = [];
        Matrix<Coefficient>? inverse = StateSpace.Solve(e, Identity(e.Rows), divisors);
        if (inverse is not null && b.Entries.HighestPower() is null or 0)
        {
            // E stays, since an implicit method needs only E − h A to be invertible.
            return Ordinary(new StateSpace(a, b.AtPower(0), c, d) { E = e });
        }

        divisors.ForEach(guards.Add);
        (Matrix<Coefficient> slow, Matrix<Laurent<Coefficient>> fast) = inverse is null
            ? Expand(e, a, b)
            : (inverse, Zeros(e.Rows, b.Columns).AsPolynomials());
        (Matrix<Coefficient> basis, Matrix<Coefficient> projection) = inverse is null
            ? Factor(Scalars.Multiply(slow, e))
            : (Identity(e.Rows), Identity(e.Rows));

        Matrix<Coefficient> toSlow = Scalars.Multiply(projection, slow);
        Matrix<Coefficient> slowA = Scalars.Multiply(toSlow, Scalars.Multiply(a, basis));
        (Matrix<Laurent<Coefficient>> direct, Matrix<Coefficient> slowB) =
            Divide(Polynomials.Multiply(toSlow.AsPolynomials(), b), slowA);
        fast = Polynomials.Add(fast, Polynomials.Multiply(basis.AsPolynomials(), direct));
        Matrix<Laurent<Coefficient>> feedthrough =
            Polynomials.Add(d.AsPolynomials(), Polynomials.Multiply(c.AsPolynomials(), fast));
        return new(new(slowA, slowB, Scalars.Multiply(c, basis), feedthrough), basis, fast, projection);
    }

    /// <summary>With (σE − A)⁻¹ = Σ H_j σʲ: the block H₋₁, and the polynomial part times B.</summary>
    private static (Matrix<Coefficient> Slow, Matrix<Laurent<Coefficient>> Fast) Expand(
        Matrix<Coefficient> e, Matrix<Coefficient> a, Matrix<Laurent<Coefficient>> b)
    {
        BlockSequence<CoefficientField, Coefficient> h =
            Scalars.ForwardFundamental(Polynomials.Subtract(e.AsPolynomials(1), a.AsPolynomials()), -1);
        return (h[-1], Polynomials.Multiply(Polynomials.Subtract(h.ToPolynomials(), h[-1].AsPolynomials(-1)), b));
    }

    /// <summary>
    /// A projector as Basis × Projection, with rows of the identity in the first, so that ξ is some entries of x.
    /// </summary>
    private static (Matrix<Coefficient> Basis, Matrix<Coefficient> Projection) Factor(Matrix<Coefficient> projector)
    {
        Echelon<Coefficient> echelon = Scalars.Reduce(projector.Transpose());
        return (
            echelon.Form.Slice(0, echelon.Rank, 0, projector.Rows).Transpose(),
            projector.Pick(echelon.PivotColumns, [.. Enumerable.Range(0, projector.Rows)]));
    }

    /// <summary>B(σ) = (σI − A) Quotient(σ) + Remainder, by Horner's rule.</summary>
    private static (Matrix<Laurent<Coefficient>> Quotient, Matrix<Coefficient> Remainder) Divide(
        Matrix<Laurent<Coefficient>> b, Matrix<Coefficient> a)
    {
        Matrix<Coefficient> carry = Zeros(b.Rows, b.Columns);
        Matrix<Laurent<Coefficient>> quotient = carry.AsPolynomials();
        for (int power = b.Entries.HighestPower() ?? 0; power >= 0; power--)
        {
            quotient = Polynomials.Add(quotient, carry.AsPolynomials(power));
            carry = Scalars.Add(b.AtPower(power), Scalars.Multiply(a, carry));
        }

        return (quotient, carry);
    }
}
