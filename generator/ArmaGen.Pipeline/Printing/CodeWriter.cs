using System.Text;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Printing;

/// <summary>Indented text, with the same line ends on every machine.</summary>
internal sealed class CodeWriter
{
    /// <summary>A space at which a long line may be wrapped.</summary>
    public const char Break = '\u0001';

    public const int Width = 120;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _atBlockStart = true;
    private bool _blankIsDue;

    public void Line(string line)
    {
        int start = _text.Append(_blankIsDue ? "\n" : "").Length;
        _text.Append(' ', 4 * _depth);
        foreach ((int index, string piece) in line.Split(Break).Indexed())
        {
            if (index > 0 && _text.Length - start + piece.Length >= Width)
            {
                start = _text.Append('\n').Length;
                _text.Append(' ', (4 * _depth) + 3);
            }

            _text.Append(index > 0 ? " " : "").Append(piece);
        }

        _text.Append('\n');
        (_atBlockStart, _blankIsDue) = (false, false);
    }

    public void Lines(IEnumerable<string> lines) => lines.ForEach(Line);

    /// <summary>Asks for an empty line, which is left out at either end of a block and never doubled.</summary>
    public void Blank() => _blankIsDue = !_atBlockStart;

    public void Open(string header)
    {
        Lines([header, "{"]);
        (_depth, _atBlockStart) = (_depth + 1, true);
    }

    public void Close()
    {
        (_depth, _blankIsDue) = (_depth - 1, false);
        Line("}");
    }

    public override string ToString() => _text.ToString();
}
