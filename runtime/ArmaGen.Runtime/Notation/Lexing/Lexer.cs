using System.Globalization;
using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Notation;

/// <summary>Splits a span into tokens and pairs their brackets.</summary>
internal sealed class Lexer
{
    public const string Openers = "([{<";
    public const string Closers = ")]}>";

    public const string SuperscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private static readonly HashSet<string> Modules =
        ["np", "numpy", "math", "cmath", "Math", "sp", "sympy", "scipy", "signal", "control", "ct", "polynomial"];

    private readonly Source _source;
    private readonly int _end;

    private Lexer(Source source, int end) => (_source, _end) = (source, end);

    /// <summary>The tokens, within a pair of <see cref="TokenKind.End"/> tokens that act as their brackets.</summary>
    public static Token[] Tokenize(Source source, SourceSpan span)
    {
        var lexer = new Lexer(source, span.End);
        List<Token> tokens = [new Token(TokenKind.End, new SourceSpan(span.Offset, 0), '\0', Gap.None)];
        Gap gap = Gap.Space;
        for (int index = span.Offset; index < span.End;)
        {
            if (source.Plain[index] is ' ' or '\t' or '\n')
            {
                Gap blank = source.Plain[index++] switch { ' ' => Gap.Space, '\t' => Gap.Tab, _ => Gap.LineBreak };
                gap = blank > gap ? blank : gap;
                continue;
            }

            WorkBudget.Charge(20);
            tokens.Add(lexer.Read(index, gap, tokens[tokens.Count - 1]));
            (index, gap) = (tokens[tokens.Count - 1].Span.End, Gap.None);
        }

        tokens.Add(new Token(TokenKind.End, new SourceSpan(tokens[tokens.Count - 1].Span.End, 0), '\0', Gap.Space));
        return PairBrackets([.. tokens]);
    }

    public static bool IsNameStart(char character) => char.IsLetter(character) || character == '_';

    public static bool IsNamePart(char character) => IsNameStart(character) || NumberLiteral.IsDigit(character)
        || char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark;

    private static Token[] PairBrackets(Token[] tokens)
    {
        var open = new Stack<int>([0]);
        for (int index = 1; index < tokens.Length; index++)
        {
            Token token = tokens[index];
            ref Token opener = ref tokens[open.Peek()];
            opener.HasComma |= token.Kind == TokenKind.Comma;
            opener.HasSemicolon |= token.Kind == TokenKind.Semicolon;
            if (token.Kind == TokenKind.Open)
            {
                open.Push(open.Count <= NotationLimits.Depth
                    ? index
                    : throw NotationException.Limit(
                        token.Span, $"Brackets are nested past the limit of {NotationLimits.Depth}."));
            }
            else if (token.Kind is TokenKind.Close or TokenKind.End)
            {
                RequirePair(opener, token);
                opener.Closer = index;
                open.Pop();
            }
        }

        return tokens;
    }

    private static void RequirePair(Token opener, Token closer)
    {
        char expected = opener.Kind == TokenKind.End ? '\0' : Closers[Openers.IndexOf(opener.Symbol)];
        if (closer.Symbol != expected)
        {
            throw (opener.Kind, closer.Kind) switch
            {
                (TokenKind.End, _) => NotationException.Syntax(closer.Span, $"This '{closer.Symbol}' closes no bracket."),
                (_, TokenKind.End) =>
                    NotationException.Syntax(opener.Span, $"This '{opener.Symbol}' is never closed. Add '{expected}'."),
                _ => NotationException.Syntax(
                    closer.Span, $"Expected '{expected}' to close '{opener.Symbol}', but found '{closer.Symbol}'."),
            };
        }
    }

    private char At(int index) => index < _end ? _source.Plain[index] : '\n';

    private Token Read(int start, Gap gap, Token previous)
    {
        (char first, char second) = (At(start), At(start + 1));
        if (first == '…' || (first == '.' && second == '.'))
        {
            throw Advice.OmittedEntries(new SourceSpan(start, first == '…' ? 1 : At(start + 2) == '.' ? 3 : 2));
        }

        if (NumberLiteral.Scan(_source.Plain, start, _end) is { } literal)
        {
            return new Token(TokenKind.Number, literal.Span, first, gap) { Number = literal.ToNode(_source) };
        }

        if (IsNameStart(first))
        {
            return ReadName(start, gap);
        }

        if (SuperscriptDigits.Contains(first is '⁻' or '⁺' ? second : first))
        {
            return ReadSuperscript(start, gap);
        }

        bool followsValue = gap == Gap.None
            && previous.Kind is TokenKind.Name or TokenKind.Number or TokenKind.Close or TokenKind.Superscript
                or TokenKind.Transpose;
        (TokenKind kind, int length) = (first, second) switch
        {
            ('+' or '-', _) => (TokenKind.Sign, 1),
            ('*', '*') or ('.', '^') => (TokenKind.Power, 2),
            ('^', _) => (TokenKind.Power, 1),
            ('.', '*') => (TokenKind.Times, 2),
            ('*' or '@', _) => (TokenKind.Times, 1),
            ('.', '/') => (TokenKind.Divide, 2),
            ('/', _) => (TokenKind.Divide, 1),
            ('\\', _) when _source.Options.HasLeftDivision => (TokenKind.Divide, 1),
            ('.', '\'' or 'T') when !IsNamePart(At(start + 2)) => (TokenKind.Transpose, 2),
            ('\'', _) when followsValue => (TokenKind.Transpose, 1),
            ('\'' or '"', _) when _source.Plain.IndexOf(first, start + 1, _end - start - 1) is >= 0 and int closing =>
                (TokenKind.Quoted, closing + 1 - start),
            (',', _) => (TokenKind.Comma, 1),
            (';', _) => (TokenKind.Semicolon, 1),
            ('|', _) => (TokenKind.Bar, 1),
            ('=', _) => (TokenKind.Equals, 1),
            _ when Openers.Contains(first) => (TokenKind.Open, 1),
            _ when Closers.Contains(first) => (TokenKind.Close, 1),
            _ => (TokenKind.Unknown, char.IsSurrogatePair(first, second) ? 2 : 1),
        };
        return new Token(kind, new SourceSpan(start, length), first, gap);
    }

    private Token ReadName(int start, Gap gap)
    {
        (int nameStart, int end) = (start, start);
        while (true)
        {
            while (IsNamePart(At(end)))
            {
                end++;
            }

            string name = _source.Text(SourceSpan.Between(nameStart, end));
            bool isTransposed = At(end + 1) == 'T' && !IsNamePart(At(end + 2));
            if (At(end) != '.' || !IsNameStart(At(end + 1)) || !Modules.Contains(name) || isTransposed)
            {
                bool isPi = name == "π" || (name == "PI" && nameStart > start);
                return new Token(TokenKind.Name, SourceSpan.Between(start, end), At(start), gap) { Name = isPi ? "pi" : name };
            }

            nameStart = ++end;
        }
    }

    private Token ReadSuperscript(int start, Gap gap)
    {
        int end = At(start) is '⁻' or '⁺' ? start + 1 : start;
        BigInteger value = 0;
        for (; SuperscriptDigits.IndexOf(At(end)) is >= 0 and int digit; end++)
        {
            value = end - start < NotationLimits.Digits
                ? (value * 10) + digit
                : throw NotationException.Limit(
                    SourceSpan.Between(start, end), $"The exponent has more than the limit of {NotationLimits.Digits} digits.");
        }

        var span = SourceSpan.Between(start, end);
        return new Token(TokenKind.Superscript, span, At(start), gap) { Number = new NumberNode(span, value, 0, 0) };
    }
}
