using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>E σx = A x + B u and y = C x + D(σ) u, where σ is z or s and E is invertible.</summary>
internal sealed record StateSpace(
    Matrix<Coefficient> A, Matrix<Coefficient> B, Matrix<Coefficient> C, Matrix<Laurent<Coefficient>> D)
{
    public StateSpace(Matrix<Coefficient> a, Matrix<Coefficient> b, Matrix<Coefficient> c, Matrix<Coefficient> d)
        : this(a, b, c, d.AsPolynomials())
    {
    }

    /// <summary>Null for the identity.</summary>
    public Matrix<Coefficient>? E { get; init; }

    /// <summary>What a change of the inputs adds to a continuous state at once; null for nothing.</summary>
    public Matrix<Coefficient>? Jump { get; init; }

    public bool Differentiates => D.Entries.HighestPower() > 0;

    public int Order => A.Rows;

    /// <summary>A and B side by side.</summary>
    public Matrix<Coefficient> Pair => A.Beside(B);

    public bool IsConstant => A.IsConstant() && B.IsConstant() && C.IsConstant()
        && E?.IsConstant() != false && D.Entries.All(entry => entry.IsConstant());

    /// <summary>The same system with E = I.</summary>
    public StateSpace Explicit(ICollection<Coefficient> guards) => E is null ? this : With(Solve(E, Pair, guards)!);

    /// <summary>The same system on the state x + <paramref name="jump"/> u, given E = I and no jump so far.</summary>
    public StateSpace WithJump(Matrix<Coefficient> jump) => this with
    {
        B = Scalars.Subtract(B, Scalars.Multiply(A, jump)),
        D = Polynomials.Subtract(D, Scalars.Multiply(C, jump).AsPolynomials()),
        Jump = jump,
    };

    /// <summary>The same system on a state that does not jump, given E = I.</summary>
    public StateSpace WithoutJump() => Jump is null ? this : WithJump(Scalars.Negate(Jump)) with { Jump = null };

    /// <summary>The system with E = I that has this <see cref="Pair"/>.</summary>
    public StateSpace With(Matrix<Coefficient> pair) =>
        this with { E = null, A = pair.Slice(0, Order, 0, Order), B = pair.Slice(0, Order, Order, B.Columns) };

    /// <summary>
    /// Solves exactly while that is affordable. Fractions swell with the size, and 150 digits serve as well then.
    /// </summary>
    public static Matrix<Coefficient>? Solve(Matrix<Coefficient> a, Matrix<Coefficient> b, ICollection<Coefficient> guards)
    {
        const long workOfExact = 100_000_000;
        return !a.IsConstant() ? GuardedSolver.Solve(a, b, guards)
            : WorkBudget.Try(workOfExact, () => GuardedSolver.Solve(a, b, guards), out Matrix<Coefficient>? exact) ? exact
            : GuardedSolver.Solve(a.Map(entry => (Coefficient)entry.ToReal()), b, guards);
    }
}
