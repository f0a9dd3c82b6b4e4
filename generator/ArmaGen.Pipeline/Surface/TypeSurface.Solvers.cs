using ArmaGen.Generator.Code;

namespace ArmaGen.Generator.Surface;

/// <summary>The overloads of a solver. The tolerance is one of them, so that the plain forms convert to delegates.</summary>
internal sealed record SolverOverloads(Member? WithoutInputs, Member Plain, Member? WithTolerance)
{
    public Member?[] All => [WithoutInputs, Plain, WithTolerance];
}

internal sealed partial class TypeSurface
{
    public static Variable Boundary { get; } = new("boundary", Types.Library("ArmaGen.Boundary"));

    public IReadOnlyList<SolverOverloads> Solvers => !features.HasFlag(Features.Solvers) ? [] :
    [
        Overloads(Method("SolveForward", U, Y)),
        Overloads(Method("SolveBackward", U, Y)),
        Overloads(Method("SolveSymmetric", U, Y)),
        Overloads(Method("Solve", U, Y, new("known", Types.Bool.ReadOnlySpan))),
        Overloads(Method("IsAdmissible", Boundary, U, U with { Name = "y" }) with { Type = Types.Bool }),
        Overloads(Method("MakeAdmissible", Boundary, U, Y)) with { WithTolerance = null },
    ];

    // C# allows no member with the name of its type.
    public Member? Model => declaration.Target.Self.Name == "Model" ? null : Optional(
        Features.Model, new(MemberKind.Property, "Model", Types.Library("ArmaGen.ArmaModel"), Traits.Public | Traits.Static));

    private SolverOverloads Overloads(Member solver) => new(
        names.Inputs.Count > 0 ? null : solver.With(Traits.Static) with { Parameters = [.. solver.Parameters.Except([U])] },
        solver.With(Traits.Static),
        solver.With(Traits.Static) with { Parameters = [.. solver.Parameters, new("tolerance", Types.Double)] });
}
