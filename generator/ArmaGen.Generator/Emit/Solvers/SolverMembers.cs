using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Solvers;

/// <summary>
/// Writes the public solver methods. The tolerance is an overload, so that the plain forms convert to delegates.
/// </summary>
/// <param name="writer">Where to write.</param>
/// <param name="declaration">The sample type and the channels.</param>
/// <param name="model">The signals.</param>
/// <param name="solver">The expression for the runtime's solver.</param>
internal sealed class SolverMembers(CodeWriter writer, Declaration declaration, SystemModel model, string solver)
{
    private const string Boundary = "global::ArmaGen.Boundary";

    private readonly string _sample = CSharp.Keyword(declaration.SampleType);
    private readonly string _tolerance = declaration.SampleType == SampleType.Single ? "1e-5" : "1e-9";

    private (string Type, string Name) U => ($"global::System.ReadOnlySpan<{_sample}>", "u");

    private (string Type, string Name) Y => ($"global::System.Span<{_sample}>", "y");

    public void Write(SolverTables tables)
    {
        WriteRecurrence(
            "SolveForward",
            "Fills y from its first HistoryLength frames. With frames 0 to N in y, u holds frames 0 to N + Lookahead.",
            forward: true,
            tables.Forward);
        WriteRecurrence(
            "SolveBackward",
            "Fills y from its last HistoryLength frames. With frames 0 to N in y, u holds frames -Lookbehind to N.",
            forward: false,
            tables.Backward);
        WriteCall(
            Overloads(
                "void",
                "SolveSymmetric",
                "Fills y from its HistoryLength frames at each end, stably. u holds the same frames as y.",
                U,
                Y),
            $"Solve({Boundary}.Both, u, y, tolerance)");
        WriteCall(
            Overloads(
                "void",
                "Solve",
                "Fills y from the entries that are marked as known, which must determine it. u holds the same frames as y.",
                U,
                Y,
                ("global::System.ReadOnlySpan<bool>", "known")),
            "Solve(u, y, known, tolerance)");
        WriteCall(
            Overloads(
                "bool",
                "IsAdmissible",
                "Whether a solution has the frames that y holds at that boundary. The spans are those of the matching solver.",
                (Boundary, "boundary"),
                U,
                (U.Type, "y")),
            "IsAdmissible(boundary, u, y, tolerance)");

        const string summary =
            "Moves the frames of y at that boundary to the nearest admissible ones, in the least-squares sense.";
        WithoutInputs("void", "MakeAdmissible", summary, (Boundary, "boundary"), U, Y);
        writer.Summary(summary);
        WriteCall(Header("void", "MakeAdmissible", [(Boundary, "boundary"), U, Y]), "MakeAdmissible(boundary, u, y)");
    }

    private static string Header(string result, string name, IEnumerable<(string Type, string Name)> parameters) =>
        $"public static {result} {name}({string.Join(", ", parameters.Select(p => $"{p.Type} {p.Name}"))})";

    private void WriteRecurrence(string name, string summary, bool forward, Matrix<Laurent<Coefficient>>? relations)
    {
        string header = Overloads("void", name, summary, U, Y);
        string arguments = $"({Boundary}.{(forward ? "Initial" : "Final")}, u, y, tolerance)";
        if (relations is null)
        {
            WriteCall(header, "Solve" + arguments);
            return;
        }

        using IDisposable body = writer.Block(header);
        writer.Line($"int frames = {solver}.Begin{arguments};");
        new UnrolledRecurrence(writer, declaration, model, relations, forward).Write();
    }

    private void WriteCall(string header, string call) => writer.Line($"{header} => {solver}.{call};");

    /// <summary>Writes the short forms, and the summary of the one with a tolerance, whose header it returns.</summary>
    private string Overloads(string result, string name, string summary, params (string Type, string Name)[] parameters)
    {
        WithoutInputs(result, name, summary, parameters);
        writer.Summary(summary);
        writer.Line(
            $"{Header(result, name, parameters)} => {name}({string.Join(", ", parameters.Select(p => p.Name))}, {_tolerance});");
        writer.Summary($"{summary} The given values may err by the relative tolerance, which is otherwise {_tolerance}.");
        return Header(result, name, [.. parameters, ("double", "tolerance")]);
    }

    private void WithoutInputs(string result, string name, string summary, params (string Type, string Name)[] parameters)
    {
        if (model.Inputs.Count == 0)
        {
            string arguments = string.Join(", ", parameters.Select(parameter => parameter == U ? "default" : parameter.Name));
            writer.Summary(summary[..(summary.IndexOf('.') + 1)]);
            writer.Line($"{Header(result, name, parameters.Where(parameter => parameter != U))} => {name}({arguments});");
        }
    }
}
