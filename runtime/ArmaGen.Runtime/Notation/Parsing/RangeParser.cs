using System.Text.RegularExpressions;

namespace ArmaGen.Notation;

/// <summary>Reads the <c>in [low, high]</c> that may end a definition. The word yields to a name that the user defines.</summary>
internal static class RangeParser
{
    public const string Keyword = "in";

    private static readonly Regex Word = Patterns.Create(@"\G(?<!\w)in(?!\w)");

    /// <summary>The range that ends a right side, which is then cut down to the value; null if there is none.</summary>
    /// <param name="source">The whole text.</param>
    /// <param name="right">What follows the equals sign.</param>
    /// <param name="isDisplay">Whether it may have a title, such as "length in metres".</param>
    public static RangeSyntax? TakeFrom(Source source, ref SourceSpan right, bool isDisplay)
    {
        if (!source.Options.HasRanges || source.IsDefined(Keyword)
            || Outermost(source, right, index => Word.IsMatch(source.Plain, index)) is not [int word, ..])
        {
            return null;
        }

        // A statement keeps the separators that end its line.
        int end = right.Offset + source.Text(right).TrimEnd(' ', '\t', ',', ';').Length;
        SourceSpan range = source.Trim(SourceSpan.Between(word + Keyword.Length, end));
        bool isBracketed = source.Text(range) is ['[', .., ']'];
        if (isDisplay && !isBracketed)
        {
            return null;
        }

        SourceSpan whole = source.Trim(SourceSpan.Between(word, end));
        right = SourceSpan.Between(right.Offset, word);
        if (source.Trim(right).Length == 0)
        {
            throw NotationException.Syntax(whole, $"The default is missing. Write name = default in [low, high].");
        }

        if (!isBracketed || Bounds(source, SourceSpan.Between(range.Offset + 1, range.End - 1)) is not [var low, var high])
        {
            throw NotationException.Syntax(
                whole, $"'{source.Quote(whole)}' is no range. Write in [low, high], with one comma; both ends belong to it.");
        }

        return new RangeSyntax(range, ParseBound(source, low), ParseBound(source, high));
    }

    private static SourceSpan[] Bounds(Source source, SourceSpan inside) =>
        Outermost(source, inside, index => source.Plain[index] is ',' or ';') is [int comma] && source.Plain[comma] == ','
            ? [SourceSpan.Between(inside.Offset, comma), SourceSpan.Between(comma + 1, inside.End)]
            : [];

    private static Node ParseBound(Source source, SourceSpan bound)
    {
        string magnitude = source.Text(bound).Trim().TrimStart('+', '-');
        if (magnitude.Length == 0)
        {
            throw NotationException.Syntax(
                SourceSpan.Between(bound.Offset - 1, bound.End + 1), $"A bound is missing here. A range has two.");
        }

        return magnitude == "∞" || Advice.IsNotFinite(magnitude)
            ? throw NotationException.Syntax(
                source.Trim(bound),
                $"A bound must be finite, since accuracy is tried up to it. Write the furthest value you need.")
            : ExpressionParser.Parse(source, bound);
    }

    // The offsets outside all brackets at which something is found.
    private static List<int> Outermost(Source source, SourceSpan span, Func<int, bool> isFound)
    {
        List<int> offsets = [];
        for (int index = span.Offset, depth = 0; index < span.End; index++)
        {
            depth += StatementSplitter.Nesting(source.Plain[index]);
            if (depth == 0 && isFound(index))
            {
                offsets.Add(index);
            }
        }

        return offsets;
    }
}
