using System.Text;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Printing;

/// <summary>Indented C# text, with the same line ends on every machine.</summary>
internal sealed class CodeWriter
{
    private const int WrapWidth = 120;

    private readonly StringBuilder _text = new();
    private readonly List<(int Position, int Depth, Func<string?> Line)> _late = [];
    private int _depth;
    private bool _atBlockStart = true;
    private bool _blankIsDue;

    public void Line(string line)
    {
        WorkBudget.Charge(line.Length);
        if (_blankIsDue)
        {
            _text.Append('\n');
        }

        _text.Append(' ', 4 * _depth).Append(line).Append('\n');
        (_atBlockStart, _blankIsDue) = (false, false);
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Leaves room for a line, if any, that is known only once the rest has been written.</summary>
    public void LateLine(Func<string?> line) => _late.Add((_text.Length, _depth, line));

    /// <summary>Writes items between an opening and a closing: on one line if they fit, and else wrapped and indented.</summary>
    public void List(string opening, IReadOnlyList<string> items, string closing, string separator = ",")
    {
        string padding = opening.EndsWith("{", StringComparison.Ordinal) || opening.EndsWith("=", StringComparison.Ordinal)
            ? " "
            : "";
        if (items.Count <= 1 || opening.Length + items.Sum(item => item.Length + separator.Length + 1) <= WrapWidth)
        {
            Line(opening + padding + string.Join(separator + " ", items)
                + (closing.StartsWith("}", StringComparison.Ordinal) ? " " : "") + closing);
            return;
        }

        Line(opening);
        StringBuilder row = new("   ");
        for (int index = 0; index < items.Count; index++)
        {
            if (row.Length > 3 && row.Length + items[index].Length > WrapWidth)
            {
                Line(row.ToString());
                row.Length = 3;
            }

            row.Append(' ').Append(items[index]).Append(index < items.Count - 1 ? separator : "");
        }

        Line(row + (closing.StartsWith("}", StringComparison.Ordinal) ? " " : "") + closing);
    }

    /// <summary>Writes an <c>if</c> around one statement.</summary>
    public void If(string condition, string statement)
    {
        using IDisposable body = Block($"if ({condition})");
        Line(statement);
    }

    /// <summary>Asks for an empty line, which is left out at either end of a block and never doubled.</summary>
    public void Blank() => _blankIsDue = !_atBlockStart;

    /// <summary>Writes the header and a brace; disposing the result closes it.</summary>
    public IDisposable Block(string header, string closing = "}")
    {
        Line(header);
        Line("{");
        (_depth, _atBlockStart) = (_depth + 1, true);
        return new Closer(this, closing);
    }

    /// <summary>
    /// Starts a member: an empty line and a summary, which is XML. Users' text needs <see cref="CSharp.XmlText"/>.
    /// </summary>
    public void Summary(string xml)
    {
        Blank();
        Line($"/// <summary>{xml}</summary>");
    }

    public void Comment(string text) => Line("// " + CSharp.OneLine(text));

    public override string ToString() => Enumerable.Reverse(_late).Aggregate(_text.ToString(), (text, late) =>
        late.Line() is { } line ? text.Insert(late.Position, new string(' ', 4 * late.Depth) + line + "\n") : text);

    private sealed class Closer(CodeWriter writer, string closing) : IDisposable
    {
        public void Dispose()
        {
            (writer._depth, writer._blankIsDue) = (writer._depth - 1, false);
            writer.Line(closing);
        }
    }
}
