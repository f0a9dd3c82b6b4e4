using ArmaGen.Generator.Code;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Printing;

/// <summary>Prints the bodies of members as C#.</summary>
internal sealed class CSharpStatements(CodeWriter writer, CSharpExpressions expressions)
{
    private const int LongestOneLineIf = 80;

    /// <summary>Writes a header with its body, as an expression where it is one.</summary>
    public void WriteBody(string header, IReadOnlyList<Instruction> body, bool mayBeExpression = true)
    {
        if (mayBeExpression && body is [Return or Evaluate or Throw])
        {
            string expression = body[0] is Return(var value) ? expressions.Print(value) : Simple(body[0]);
            writer.Line($"{header} =>{CodeWriter.Break}{expression};");
            return;
        }

        writer.Open(header);
        body.InRuns(AreOneMove).ForEach(Write);
        writer.Close();
    }

    // The assignments that shift or fill a signal's past share a line.
    private bool AreOneMove(Instruction first, Instruction second) =>
        first is Assign(Variable or Member, Variable or Member or Literal) earlier
        && second is Assign(Variable or Member, Variable or Member or Literal) later
        && expressions.Print(earlier.Value) is var moved
        && (moved == expressions.Print(later.Target) || moved == expressions.Print(later.Value));

    private void Write(Instruction[] line)
    {
        switch (line[0])
        {
            case Comment(null):
                writer.Blank();
                break;
            case Comment(string text):
                writer.Line("// " + Escapes.OneLine(text));
                break;
            case If test:
                WriteIf(test, "if");
                break;
            case Loop(var start, var condition, var next, var body):
                string header = next is null
                    ? $"while ({expressions.Print(condition)})"
                    : $"for ({(start is null ? "" : Simple(start))}; {expressions.Print(condition)}; {Simple(next)})";
                WriteBody(header, body, mayBeExpression: false);
                writer.Blank();
                break;
            default:
                writer.Line(string.Join(";" + CodeWriter.Break, line.Select(Simple)) + ";");
                break;
        }
    }

    private void WriteIf(If test, string keyword)
    {
        string header = $"{keyword} ({expressions.Print(test.Condition)})";
        if (test is (_, [Assign or Return or Evaluate or Break], []) && keyword == "if"
            && $"{header} {Simple(test.Then[0])};" is { Length: <= LongestOneLineIf } line)
        {
            writer.Line(line);
            return;
        }

        WriteBody(header, test.Then, mayBeExpression: false);
        if (test.Otherwise is [If next])
        {
            WriteIf(next, "else if");
        }
        else if (test.Otherwise.Count > 0)
        {
            WriteBody("else", test.Otherwise, mayBeExpression: false);
        }

        writer.Blank();
    }

    private string Simple(Instruction instruction) => instruction switch
    {
        Declare(var local, null) => $"{expressions.Type(local.Type)} {expressions.Print(local)}",
        Declare({ Passing: Passing.Reference } local, var target) =>
            $"ref {Simple(new Declare(local, null))} = ref {expressions.Print(target)}",
        Declare(var local, var value) => $"{Simple(new Declare(local, null))} = {expressions.Print(value)}",
        Assign assignment => expressions.Assignment(assignment),
        Evaluate(var call) => expressions.Print(call),
        Return(var value) => "return " + expressions.Print(value),
        Break => "break",
        Throw(var exception) => "throw " + expressions.Print(exception),
        _ => throw new ArgumentOutOfRangeException(nameof(instruction)),
    };
}
