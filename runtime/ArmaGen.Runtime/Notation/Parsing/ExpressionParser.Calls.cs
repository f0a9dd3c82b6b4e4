namespace ArmaGen.Notation;

// What a name and the bracket after it are: a signal, a function, another tool's constructor, or a product.
internal sealed partial class ExpressionParser
{
    private Node ParseNamed()
    {
        int first = _position++;
        var name = new NameNode(Previous.Span, Previous.Name!);
        if (Current.Symbol is not ('(' or '['))
        {
            return Advice.IsNotFinite(name.Name)
                ? throw NotationException.Syntax(
                    name.Span, $"'{name.Name}' is not a finite number. Mend the value where it was computed.")
                : name;
        }

        string? function = FunctionNames.Find(name.Name);
        bool isOwn = Current.Symbol == '(' && _source.IsFunction(name.Name);
        if (!EndsEntry() && !(isOwn && Current.HasComma) && IsSignal(name.Name, function))
        {
            _signalCount++;
            return ParseArguments() is [Node index]
                ? new SignalNode(SpanFrom(first), name, index)
                : throw NotationException.Syntax(SpanFrom(first), $"A signal takes one time index, as in {name.Name}[k-1].");
        }

        if (isOwn)
        {
            List<Node> given = ParseArguments(takesWords: true);
            return new CallNode(SpanFrom(first), name, given);
        }

        if (function is not null && (Current.Symbol == '(' || !Current.IsSpaced))
        {
            return ParseFunction(first, name with { Name = function });
        }

        if (Current.IsSpaced)
        {
            return name;
        }

        if (Advice.ForCall(name.Name) is { } advice)
        {
            throw NotationException.Syntax(name.Span, $"{name.Name}(…) is another tool's function and cannot be read. {advice}.");
        }

        if (ParseConstructor(first, name.Name) is { } constructed)
        {
            return constructed;
        }

        bool isIndex = Current.Closer == _position + 2 && IsWholeNumber(_position + 1) && name.Name != "pi";
        if (isIndex || Current.Closer == _position + 1 || (Current is { Symbol: '(', HasComma: true }))
        {
            List<Node> arguments = ParseArguments();
            return new CallNode(SpanFrom(first), name, arguments);
        }

        return name;
    }

    private bool IsSignal(string name, string? function)
    {
        bool isFunction =
            function is not null && FunctionNames.IsOffered(function) && (Current.Symbol == '(' || char.IsUpper(name[0]));
        if (_source.Options.TimeIndices.Count == 0 || isFunction)
        {
            return false;
        }

        for (int index = _position + 1; index < Current.Closer; index = Math.Max(index, _tokens[index].Closer) + 1)
        {
            if (At(index).Name is { } inner && _source.Options.TimeIndices.Contains(inner)
                && At(index + 1).Kind != TokenKind.Open)
            {
                return true;
            }
        }

        // "y[0]" is a signal at a wrong index, while "g [1, 2]" scales a matrix.
        return Current is { Symbol: '[', IsSpaced: false, HasComma: false, HasSemicolon: false };
    }

    private CallNode ParseFunction(int first, NameNode name)
    {
        int opener = _position;
        bool takesShape = name.Name is "zeros" or "ones";
        if (takesShape && At(opener + 1) is { Kind: TokenKind.Open, HasComma: true } shape && shape.Closer + 1 == Current.Closer)
        {
            _position++;
        }

        List<Node> arguments = ParseArguments();
        _position = _tokens[opener].Closer + 1;

        // np.ones(3) is a vector, where MATLAB's ones(3) is square.
        if (takesShape && arguments.Count == 1 && (name.Span.Length > name.Name.Length || At(opener + 1).HasComma))
        {
            arguments.Insert(0, new NumberNode(name.Span, 1, 0, 0));
        }

        return new CallNode(SpanFrom(first), name, arguments);
    }

    /// <summary>The positional arguments. Keyword arguments are allowed only where there is a place to put their text.</summary>
    private List<Node> ParseArguments(Dictionary<string, SourceSpan>? keywords = null, bool takesWords = false)
    {
        (int closer, Spacing outer, bool readsRows) = (Current.Closer, _spacing, _readsRowsOfList);
        (_spacing, _readsRowsOfList) = (Spacing.Multiplies, false);
        var arguments = new List<Node>();
        for (_position++; _position < closer;)
        {
            if (keywords is not null && Current.Name is { } keyword && At(_position + 1).Kind == TokenKind.Equals)
            {
                int value = _position += 2;
                while (_position < closer && Current.Kind != TokenKind.Comma)
                {
                    _position = Math.Max(_position, Current.Closer) + 1;
                }

                keywords[keyword] = _position > value ? SpanFrom(value) : throw Unexpected();
            }
            else if (takesWords && Accept(TokenKind.Quoted))
            {
                arguments.Add(new NameNode(Previous.Span, _source.Text(Previous.Span)));
            }
            else if (takesWords && Current.Name is { } label && At(_position + 1).Kind == TokenKind.Equals)
            {
                throw NotationException.Syntax(
                    Current.Span,
                    $"Arguments go by position, so '{label}=' cannot be read.",
                    "Leave the name out. The sample rate is an option of the attribute.");
            }
            else
            {
                arguments.Add(keywords is not null && StartsMapleEntries() ? ParseMapleEntries(arguments) : ParseSum());
            }

            if (_position < closer && !Accept(TokenKind.Comma))
            {
                throw Unexpected();
            }
        }

        (_position, _spacing, _readsRowsOfList) = (closer + 1, outer, readsRows);
        return arguments;
    }
}
