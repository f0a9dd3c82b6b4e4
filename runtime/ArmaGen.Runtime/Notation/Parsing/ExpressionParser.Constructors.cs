namespace ArmaGen.Notation;

// The constructors that numpy, SymPy and Maple print around their values.
internal sealed partial class ExpressionParser
{
    private long _mapleEntries;

    private Node? ParseConstructor(int first, string name)
    {
        switch (name)
        {
            case "array" or "asarray" or "matrix" or "tensor" or "float" or "float16" or "float32" or "float64" or "double"
                or "single" or "int32" or "int64" or "complex64" or "complex128" or "HFloat" or "MatrixForm":
                return ParseConstructorArguments(first, out _, "dtype") switch
                {
                    [Node value] => value,

                    // Maple's linalg package has matrix(rows, columns, entries), where numpy's has the entries alone.
                    [_, _, _] arguments when name == "matrix" => MapleValue(first, arguments, isVector: false),
                    _ => throw Unreadable(first),
                };
            case "Fraction" or "Rational":
                return ParseArguments() is [Node top, Node bottom]
                    ? new ProductNode(SpanFrom(first), [new Factor(false, top), new Factor(true, bottom)])
                    : throw Unreadable(first);
            case "poly1d" or "Polynomial":
                return ParsePolynomial(first, isDescending: name == "poly1d");
            case "Matrix" or "Vector":
                return ParseMaple(first, isVector: name == "Vector");
            case "Chebyshev" or "Legendre" or "Laguerre" or "Hermite" or "HermiteE":
                throw NotationException.Syntax(
                    At(first).Span, $"These are not coefficients of powers. Print p.convert(kind=Polynomial) instead.");
            default:
                return null;
        }
    }

    private NotationException Unreadable(int first) => NotationException.Syntax(
        SpanFrom(first),
        $"This form of {At(first).Name}(…) cannot be read. Write the entries as a plain list, such as [1, 2; 3, 4].");

    private List<Node> ParseConstructorArguments(int first, out Dictionary<string, SourceSpan> keywords, params string[] known)
    {
        keywords = [];
        List<Node> arguments = ParseArguments(keywords);
        foreach (KeyValuePair<string, SourceSpan> keyword in keywords)
        {
            // A Maple shape such as "symmetric" implies entries that are not listed.
            bool isPlainShape = keyword.Key == "shape" && !_source.Text(keyword.Value).Any(char.IsLetter);
            if (!isPlainShape && !known.Contains(keyword.Key))
            {
                throw Unreadable(first);
            }
        }

        return arguments;
    }

    private PolynomialNode ParsePolynomial(int first, bool isDescending)
    {
        List<Node> arguments =
            ParseConstructorArguments(first, out var keywords, "dtype", "domain", "window", "symbol", "variable");
        string? Keyword(string name) => keywords.TryGetValue(name, out SourceSpan span) ? _source.Text(span) : null;
        string Interval(string name) => (Keyword(name) ?? "[-1,1]").Replace(" ", "").Replace(".,", ",").Replace(".]", "]");
        if (Interval("domain") != Interval("window"))
        {
            throw NotationException.Syntax(
                SpanFrom(first),
                $"The domain and the window differ, so these coefficients are scaled. Print p.convert() instead.");
        }

        return arguments is [MatrixNode { Rows: [var coefficients] }]
            ? new PolynomialNode(
                SpanFrom(first),
                isDescending ? [.. coefficients.Reverse()] : coefficients,
                (Keyword("symbol") ?? Keyword("variable") ?? "x").Trim('\'', '"'))
            : throw Unreadable(first);
    }

    private Node ParseMaple(int first, bool isVector)
    {
        bool isRow = false;
        if (isVector && Current.Symbol == '[' && At(Current.Closer + 1).Symbol == '(')
        {
            (isRow, _position) = (At(_position + 1).Name == "row", Current.Closer + 1);
        }

        MatrixNode values = MapleValue(first, ParseConstructorArguments(first, out _, "datatype", "storage", "order"), isVector);
        return isVector && !isRow ? new TransposeNode(SpanFrom(first), values, Conjugates: false) : values;
    }

    private MatrixNode MapleValue(int first, List<Node> arguments, bool isVector)
    {
        if (arguments is not [.., MatrixNode values] || arguments.Count > (isVector ? 2 : 3))
        {
            throw Unreadable(first);
        }

        if (arguments.Count > 1)
        {
            values = WithStatedSize(values, isVector ? 1 : MapleIndex(arguments[0]), MapleIndex(arguments[arguments.Count - 2]));
        }

        _lists.Remove(values.Span.Offset);
        return values;
    }

    private static MatrixNode WithStatedSize(MatrixNode values, int rows, int columns)
    {
        List<IReadOnlyList<Node>> listed =
            [.. values.Rows.Select(row => row is [MatrixNode { Rows: [var inner] }] ? inner : row)];
        if (listed is [var flat] && flat.Count == (long)rows * columns)
        {
            Node[] entries = [.. flat];
            listed = [.. Enumerable.Range(0, rows).Select(row => entries.AsSpan(row * columns, columns).ToArray())];
        }

        return listed.Count == rows && listed.TrueForAll(row => row.Count == columns)
            ? new MatrixNode(values.Span, listed)
            : throw NotationException.Size(values.Span, $"The entries do not fill the stated size of {rows}×{columns}.");
    }

    private static int MapleIndex(Node node) =>
        node is NumberNode { Value: { IsInteger: true, Sign: > 0 } value } && value <= NotationLimits.MatrixEntries
            ? (int)value.Numerator
            : throw NotationException.Syntax(
                node.Span, $"A size or an index must be a whole number from 1 to {NotationLimits.MatrixEntries:N0}.");

    private bool StartsMapleEntries() => Current.Symbol == '{'
        && (Current.Closer == _position + 1
            || At(Math.Max(_position + 1, At(_position + 1).Closer) + 1).Kind == TokenKind.Equals);

    // {(1, 1) = 1, (2, 2) = 2}: entries that are not listed are zero.
    private MatrixNode ParseMapleEntries(List<Node> sizes)
    {
        (int opener, int closer) = (_position, Current.Closer);
        SourceSpan span = Current.Span.Through(At(closer).Span);
        (int rows, int columns) = sizes switch
        {
            [Node length] => (1, MapleIndex(length)),
            [Node height, Node width] => (MapleIndex(height), MapleIndex(width)),
            _ => throw NotationException.Syntax(span, $"State the size before the entries, as in Matrix(2, 2, {{(1, 1) = 1}})."),
        };
        if ((_mapleEntries += (long)rows * columns) > NotationLimits.MatrixEntries)
        {
            throw NotationException.Limit(span, $"The matrix is past the limit of {NotationLimits.MatrixEntries:N0} entries.");
        }

        Node zero = new NumberNode(span, 0, 0, 0);
        Node[][] entries = [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(zero, columns).ToArray())];
        for (_position = opener + 1; _position < closer; Accept(TokenKind.Comma))
        {
            int start = _position;
            List<int> index = (Current.Symbol == '(' ? ParseArguments() : [ParsePrimary()]).ConvertAll(MapleIndex);
            (int row, int column) = index switch { [int only] => (1, only), [int i, int j] => (i, j), _ => (0, 0) };
            if (index.Count != sizes.Count || row > rows || column > columns)
            {
                throw NotationException.Size(SpanFrom(start), $"This index lies outside the stated size of {rows}×{columns}.");
            }

            entries[row - 1][column - 1] = Accept(TokenKind.Equals) ? ParseSum() : throw Unexpected();
        }

        _position = closer + 1;
        return new MatrixNode(span, entries);
    }
}
