using System.Text.RegularExpressions;

namespace ArmaGen.Notation;

/// <summary>Reads <c>name(a, b) = value</c>, where the place of the text allows it.</summary>
internal static class FunctionDefinitions
{
    private const string Name = @"[\p{L}_][\p{L}\d_]*";

    private static readonly Regex Head = Patterns.Create($@"\A({Name}) *\( *({Name})(?: *, *({Name}))* *\)\z");

    /// <summary>The definition, whose left side is a call on names; null if the statement is none.</summary>
    /// <param name="source">The text.</param>
    /// <param name="left">The left side.</param>
    /// <param name="right">The right side.</param>
    /// <param name="mayBeConstant">Whether the left side looks like <c>G(z)</c>, which names a constant.</param>
    public static Statement? TryRead(Source source, SourceSpan left, SourceSpan right, bool mayBeConstant)
    {
        if (!source.Options.DefinesFunctions || Head.Match(source.Text(left)) is not { Success: true } head)
        {
            return null;
        }

        NameNode[] arguments = [.. head.Groups[2].Captures.Cast<Capture>().Concat(head.Groups[3].Captures.Cast<Capture>())
            .Select(ToName)];

        // db(x) = 10^(x/20) is a function all the same, since x means nothing else.
        string first = arguments[0].Name;
        if (mayBeConstant && (source.IsDefined(first) || source.Options.IsShift(first)
            || !Lexer.Tokenize(source, right).Any(token => token.Name == first)))
        {
            return null;
        }

        NameNode name = ToName(head.Groups[1]);
        Node body = ExpressionParser.Parse(source, right);
        source.DefineFunction(name.Name);
        return new(left.Through(source.Trim(right)), new CallNode(left, name, arguments), body) { IsFunction = true };

        NameNode ToName(Capture text) => new(new(left.Offset + text.Index, text.Length), text.Value);
    }
}
