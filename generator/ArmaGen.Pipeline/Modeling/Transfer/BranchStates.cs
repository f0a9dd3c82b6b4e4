using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// A branch in s as one block-triangular state space, whose states are those of its sections. A hold needs that, since only the
/// branch's own inputs stay constant over a frame.
/// </summary>
internal sealed class BranchStates(LoweringContext context, Place place)
{
    /// <summary>A column per feed.</summary>
    public StateSpace Of(Branch branch) => branch.Rest.Select(Of).Aggregate(
        Of(branch.Denominator, [.. branch.Feeds.Select(feed => feed.Numerator)]), Series);

    private static StateSpace Series(StateSpace first, StateSpace second)
    {
        // The second takes v = C x + D u, and its zeros take v′ = C (A x + B u + J u′) + D u′.
        Matrix<Coefficient> d = first.D.AtPower(0), jumpC = Scalars.Multiply(second.Jump!, first.C);
        Matrix<Coefficient> coupling = Scalars.Add(Scalars.Multiply(second.B, first.C), Scalars.Multiply(jumpC, first.A));
        return new(
            first.A.Beside(Zeros(first.Order, second.Order)).Above(coupling.Beside(second.A)),
            first.B.Above(Scalars.Add(Scalars.Multiply(second.B, d), Scalars.Multiply(jumpC, first.B))),
            Scalars.Multiply(second.D.AtPower(0), first.C).Beside(second.C),
            Polynomials.Multiply(second.D, first.D))
        {
            Jump = first.Jump!.Above(Scalars.Add(Scalars.Multiply(second.Jump!, d), Scalars.Multiply(jumpC, first.Jump))),
        };
    }

    private static StateSpace SideBySide(StateSpace left, StateSpace right) => new(
        left.A.Beside(Zeros(left.Order, right.Order)).Above(Zeros(right.Order, left.Order).Beside(right.A)),
        left.B.Above(right.B),
        left.C.Beside(right.C),
        Polynomials.Add(left.D, right.D))
    {
        Jump = left.Jump!.Above(right.Jump!),
    };

    private static StateSpace WithOneInput(StateSpace system)
    {
        Matrix<Coefficient> ones = new(system.B.Columns, 1, (_, _) => 1);
        return new(system.A, Scalars.Multiply(system.B, ones), system.C, Polynomials.Multiply(system.D, ones.AsPolynomials()))
        {
            Jump = Scalars.Multiply(system.Jump!, ones),
        };
    }

    private StateSpace Of(Part part) => part is Parallel parallel
        ? parallel.Branches.Select(branch => WithOneInput(Of(branch))).Aggregate(SideBySide)
        : Of(part.Merged().Denominator, [part.Merged().Numerator]);

    private StateSpace Of(Laurent<Coefficient> denominator, Laurent<Coefficient>[] numerators)
    {
        StateSpace system = new Companion(denominator, numerators, context.Sampling!.Unit, context.Guards).ToStateSpace();
        return system.Differentiates ? throw Sampling.Improper(place) : system.Explicit(context.Guards);
    }
}
