using System.Globalization;
using ArmaGen.Algebra;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Surface;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The static members that speak of the declared equations: the solvers and <c>Model</c>. Their data lies in nested classes, so
/// that a program that calls none of them initializes nothing and can be trimmed of all of it.
/// </summary>
internal sealed class SolverMembers(EmitContext context) : Emitter(context)
{
    private static readonly CodeType s_solver = Types.Kernel("EquationSolver");

    private Member Holder => new(MemberKind.Class, Names.Private("DeclaredEquations"), Types.Void, Traits.Static);

    private Expression Solver => Holder.Get("Solver", s_solver);

    public void Write()
    {
        if (Plan.Solvers is not { } plan || (plan.Tables is null && Surface.Model is null))
        {
            return;
        }

        List<Member> data = [Text("Signals", plan.Signals), Rows("Equations", plan.Equations)];
        Expression[] equations = [Holder.Get("Signals", Types.Text), Holder.Get("Equations", Types.Text)];
        if (plan.Tables is { } tables)
        {
            WriteSolvers(tables, Surface.Solvers);
            data.AddRange(tables.Texts.Where(table => table.Rows.Length > 0).Select(table => Rows(table.Name, table.Rows)));
            data.Add(Shared(
                "Solver", RuntimeCall($"EquationSolver.{(tables.Texts.Count > 0 ? "FromTables" : "FromEquations")}", s_solver,
            [
                .. equations,
                Tuple(Surface.HistoryLength, Surface.Lookahead, Surface.Lookbehind, Surface.ChannelCount),
                .. tables.Texts.Select(table => table.Rows.Length > 0 ? Holder.Get(table.Name, Types.Text) : ""),
            ])));
        }

        if (Surface.Model is { } model)
        {
            Expression[] sizes = [plan.Model.Outputs.Count, .. plan.Model.Order is int order
                ? [new Labeled("order", order)]
                : Array.Empty<Expression>()];
            Member exact = Shared(model.Name, RuntimeCall("ExactModel.FromEquations", model.Type, [.. equations, .. sizes]));
            data.Add(new(MemberKind.Class, "Exact", Types.Void, Traits.Internal | Traits.Static) { Members = [exact] });
            Context.Add(model.Documented("The equations in exact arithmetic, built on first use.")
                .Returning(Holder.Get("Exact", Types.Void).Get(exact.Name, exact.Type)));
        }

        Context.Add(Holder with { Members = data });
    }

    private static Member Text(string name, string text) =>
        new(MemberKind.Constant, name, Types.Text, Traits.None) { Value = text };

    private static Member Rows(string name, string[] rows) => Text(name, string.Join("; ", rows));

    private static Member Shared(string name, Expression value) =>
        new(MemberKind.Field, name, value.Type, Traits.Internal | Traits.Static | Traits.ReadOnly) { Value = value };

    private static Expression Side(string name) => new TypeName(TypeSurface.Boundary.Type).Get(name, TypeSurface.Boundary.Type);

    private void WriteSolvers(SolverTables tables, IReadOnlyList<SolverOverloads> solvers)
    {
        WriteSolver(
            solvers[0],
            "Fills y from its first HistoryLength frames. With frames 0 to N in y, u holds frames 0 to N + Lookahead.",
            "Initial",
            tables.Forward);
        WriteSolver(
            solvers[1],
            "Fills y from its last HistoryLength frames. With frames 0 to N in y, u holds frames -Lookbehind to N.",
            "Final",
            tables.Backward);
        WriteSolver(
            solvers[2], "Fills y from its HistoryLength frames at each end, stably. u holds the same frames as y.", "Both");
        WriteSolver(
            solvers[3],
            "Fills y from the entries that are marked as known, which must determine it. u holds the same frames as y.");
        WriteSolver(
            solvers[4],
            "Whether a solution has the frames that y holds at that boundary. The spans are those of the matching solver.");
        WriteSolver(
            solvers[5], "Moves the frames of y at that boundary to the nearest admissible ones, in the least-squares sense.");
    }

    // A solver from a boundary is the runtime's Solve, or a recurrence of its own. Any other has its name there.
    private void WriteSolver(
        SolverOverloads solver, string summary, string? boundary = null, Matrix<Laurent<Coefficient>>? recurrence = null)
    {
        Member plain = solver.Plain.Documented(summary), last = plain;
        if (solver.WithoutInputs is { } brief)
        {
            Expression call = plain.Call(
                [.. plain.Parameters.Select(item => item == Surface.U ? new Literal(null, item.Type) : (Expression)item)]);
            Context.Add(Forwarding(brief.Documented(summary[..(summary.IndexOf('.') + 1)]), call));
        }

        if (solver.WithTolerance is { } full)
        {
            Context.Add(Forwarding(plain, full.Call([.. plain.Parameters, Format.SolverTolerance])));
            string tolerance = Format.SolverTolerance.ToString("0e0", CultureInfo.InvariantCulture);
            last =
                full.Documented($"{summary} The given values may err by the relative tolerance, which is otherwise {tolerance}.");
        }

        Expression[] arguments = boundary is null ? last.Parameters : [Side(boundary), .. last.Parameters];
        if (recurrence is null)
        {
            Context.Add(Forwarding(last, Solver.Invoke(boundary is null ? last.Name : "Solve", last.Type, arguments)));
            return;
        }

        using IDisposable body = Code.Define(last);
        new UnrolledRecurrence(Context, recurrence, boundary == "Initial")
            .Write(Code.Declare("frames", Solver.Invoke("Begin", Types.Int, arguments)));

        static Member Forwarding(Member member, Expression call) =>
            member with { Body = [member.Type == Types.Void ? new Evaluate(call) : new Return(call)] };
    }
}
