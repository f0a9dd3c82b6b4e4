using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Solvers;

/// <summary>
/// Writes the static members that speak of the declared equations: the solvers and <c>Model</c>. Their data lies in nested
/// classes, so that a program that calls none of them initializes nothing and can be trimmed of all of it.
/// </summary>
internal static class StaticSolvers
{
    private const int MostBoundaryValues = 128;

    // All string literals of an assembly share 8 million characters.
    private const int MostTerms = 16_384;
    private const int MostCharacters = 500_000;

    public static void Write(CodeWriter writer, SystemModel model, Declaration declaration)
    {
        // With parameters there is no one set of equations, and the defaults would be a silent guess.
        if (model.Parameters.Count > 0 || model.A.Entries.Concat(model.B.Entries).Sum(entry => entry.Terms.Count) > MostTerms)
        {
            return;
        }

        DeclaredEquations equations = new(model);

        // C# allows no member with the name of its type.
        bool hasModel = equations.IsRational && declaration.Target.Self.Name != "Model";
        bool hasSolvers = model.OffersSolvers
            && model.Outputs.Count == model.Unknowns.Count
            && (long)model.HistoryLength * model.Outputs.Count <= MostBoundaryValues;
        if (!hasModel && !hasSolvers)
        {
            return;
        }

        string[] rows = equations.Format(equations.Exact.Rows, "k");
        if (rows.Sum(row => row.Length) > MostCharacters)
        {
            return;
        }

        string holder = FreeName(declaration.Target, model, "DeclaredEquations");
        SolverTables? tables = hasSolvers ? SolverTables.For(equations) : null;
        if (tables is not null)
        {
            new SolverMembers(writer, declaration, model, holder + ".Solver").Write(tables);
        }

        if (hasModel)
        {
            writer.Summary("The equations in exact arithmetic, built on first use.");
            writer.Line($"public static global::ArmaGen.ArmaModel Model => {holder}.Exact.Model;");
        }

        if (hasModel || tables is not null)
        {
            writer.Blank();
            using IDisposable body = writer.Block("private static class " + holder);
            writer.Line($"private const string Signals = {CSharp.Literal(equations.Text.Signals)};");
            WriteTable(writer, "Equations", rows);
            WriteSolver(writer, tables);
            WriteModel(writer, hasModel, model);
        }
    }

    private static void WriteSolver(CodeWriter writer, SolverTables? tables)
    {
        if (tables is null)
        {
            return;
        }

        foreach ((string name, string[] rows) in tables.Texts.Where(table => table.Rows.Length > 0))
        {
            WriteTable(writer, name, rows);
        }

        const string type = "global::ArmaGen.Kernels.EquationSolver";
        string arguments = "Signals, Equations, (HistoryLength, Lookahead, Lookbehind, ChannelCount)"
            + string.Concat(tables.Texts.Select(table => ", " + (table.Rows.Length > 0 ? table.Name : "\"\"")));
        writer.Blank();
        writer.Line(
            $"internal static readonly {type} Solver = {type}.{(tables.Texts.Count > 0 ? "FromTables" : "FromEquations")}(");
        writer.Line($"    {arguments});");
    }

    private static void WriteModel(CodeWriter writer, bool hasModel, SystemModel model)
    {
        if (hasModel)
        {
            writer.Blank();
            using IDisposable body = writer.Block("internal static class Exact");
            writer.Line("internal static readonly global::ArmaGen.ArmaModel Model =");
            string sizes = CSharp.Literal(model.Outputs.Count) + (model.Order is { } order ? $", order: {order}" : "");
            writer.Line($"    global::ArmaGen.Kernels.ExactModel.FromEquations(Signals, Equations, {sizes});");
        }
    }

    private static void WriteTable(CodeWriter writer, string name, string[] rows)
    {
        string[] pieces = [.. rows.SelectMany(row => Wrap(row + ";")).Select(CSharp.Literal)];
        if (pieces.Length == 1)
        {
            writer.Line($"private const string {name} = {pieces[0]};");
            return;
        }

        writer.Line($"private const string {name} =");
        writer.Lines(pieces.Select((piece, index) => $"    {piece}{(index < pieces.Length - 1 ? " +" : ";")}"));
    }

    private static IEnumerable<string> Wrap(string text)
    {
        const int width = 90;
        for (int start = 0, end; start < text.Length; start = end)
        {
            int space = start + width < text.Length ? text.IndexOf(' ', start + width) : -1;
            end = space < 0 ? text.Length : space;
            yield return text[start..end];
        }
    }

    private static bool IsTaken(TargetType target, string name) =>
        target.MemberNames.Contains(name) || target.Self.Name == name
            || target.Nesting.Any(part => part.TypeParameters.Contains(name));

    private static string FreeName(TargetType target, SystemModel model, string name) =>
        IsTaken(target, name) || model.Unknowns.Concat(model.Inputs).Any(signal => signal.Name == name)
            ? FreeName(target, model, name + "_")
            : name;
}
