namespace ArmaGen.Notation;

/// <summary>Parses one value by recursive descent. This part reads sums, products and powers.</summary>
internal sealed partial class ExpressionParser
{
    private readonly Source _source;
    private readonly Token[] _tokens;
    private int _position;
    private int _powerDepth;
    private int _signalCount;
    private Spacing _spacing;

    private ExpressionParser(Source source, SourceSpan span) =>
        (_source, _tokens) = (source, Lexer.Tokenize(source, span));

    /// <summary>What white space does between two operands. With no flag it multiplies.</summary>
    [Flags]
    private enum Spacing
    {
        Multiplies = 0,
        SpaceEndsEntry = 1,
        BreakEndsRow = 2,

        /// <summary>A line that starts with a sign carries on the one before.</summary>
        SignCarriesOn = 4,

        /// <summary>numpy pads real parts, so <c>0.5 +0.25j</c> is one entry.</summary>
        PadsComplex = 8,
    }

    private ref readonly Token Current => ref _tokens[_position];

    private ref readonly Token Previous => ref _tokens[_position - 1];

    public static Node Parse(Source source, SourceSpan span) =>
        new ExpressionParser(source, span).ParseUnbracketed();

    private ref readonly Token At(int index) => ref _tokens[Math.Max(0, Math.Min(index, _tokens.Length - 1))];

    private SourceSpan SpanFrom(int first) => _tokens[first].Span.Through(Previous.Span);

    private bool Accept(TokenKind kind)
    {
        bool found = Current.Kind == kind;
        _position += found ? 1 : 0;
        return found;
    }

    private bool EndsEntry()
    {
        bool isSign = Current.Kind == TokenKind.Sign;
        if (Current.Gap == Gap.LineBreak && Has(Spacing.BreakEndsRow))
        {
            return !(isSign && Has(Spacing.SignCarriesOn));
        }

        bool isPaddedPart = Has(Spacing.PadsComplex) && At(_position + 2).Name == "j";
        return Has(Spacing.SpaceEndsEntry) && Current.IsSpaced && !(isSign && (At(_position + 1).IsSpaced || isPaddedPart));
    }

    private bool Has(Spacing flag) => (_spacing & flag) != 0;

    private Node ParseSum()
    {
        int first = _position;
        var terms = new List<Summand>(1);
        do
        {
            terms.Add(new Summand(ParseSigns(), ParseProduct()));
        }
        while (Current.Kind == TokenKind.Sign && !EndsEntry());
        return terms is [{ IsNegative: false } only] ? only.Value : new SumNode(SpanFrom(first), terms);
    }

    private bool ParseSigns()
    {
        (int first, bool isNegative) = (_position, false);
        while (Accept(TokenKind.Sign))
        {
            isNegative ^= Previous.Symbol == '-';
        }

        return _position - first <= NotationLimits.Depth
            ? isNegative
            : throw NotationException.Limit(SpanFrom(first), $"Signs are nested past the limit of {NotationLimits.Depth}.");
    }

    private Node ParseProduct()
    {
        (int first, int slash, bool isUnclear) = (_position, 0, false);
        List<Factor> factors = [new Factor(false, ParsePower())];
        while (true)
        {
            if (Current is { Kind: TokenKind.Divide, Symbol: '\\' })
            {
                factors = [new Factor(false, ParseLeftDivision(first, factors, isUnclear))];
                (slash, isUnclear) = (0, true);
            }
            else if (Accept(TokenKind.Times) || Accept(TokenKind.Divide))
            {
                (bool divides, bool isEntrywise) = (Previous.Kind == TokenKind.Divide, Previous.Symbol == '.');
                slash = divides ? _position - 1 : 0;
                factors.Add(new Factor(divides, ParseSignedPower(), isEntrywise));
            }
            else if (Current.StartsOperand && !EndsEntry())
            {
                factors.Add(new Factor(false, ParseImpliedFactor(first, slash)));
                (slash, isUnclear) = (0, true);
            }
            else
            {
                return Product(first, factors);
            }
        }
    }

    private Node Product(int first, List<Factor> factors) =>
        factors.Count == 1 ? factors[0].Value : new ProductNode(SpanFrom(first), factors);

    // As in MATLAB, the divisor is the whole product so far. After a space or another \, it does not look like that.
    private CallNode ParseLeftDivision(int first, List<Factor> factors, bool isUnclear)
    {
        Node divisor = Product(first, factors);
        NameNode name = new(_tokens[_position++].Span, CallNode.LeftDivision);
        if (isUnclear)
        {
            throw NotationException.Syntax(
                SpanFrom(first), $"It is unclear what divides here. Write (a M)\\K or a (M\\K), with brackets.");
        }

        Node dividend = ParseSignedPower();
        return new CallNode(SpanFrom(first), name, [divisor, dividend]);
    }

    // The slash is the token before the preceding factor where that is a divisor, and otherwise 0.
    private Node ParseImpliedFactor(int first, int slash)
    {
        // "z 2" may be a row without its brackets, or a power that lost its superscript; "2 pi 50" is neither.
        bool isInEquation = _source.Options.TimeIndices.Count > 0 && Previous.Kind != TokenKind.Number;
        if (Current.Kind == TokenKind.Number && !(Current.IsSpaced && (Previous.Name == "pi" || isInEquation)))
        {
            throw NotationException.Syntax(
                Current.Span,
                $"Nothing joins '{_source.Quote(Current.Span)}' to what precedes it.",
                "Write an operator, or a comma between entries.");
        }

        (int start, int signalsBefore) = (_position, _signalCount);
        bool followsPlainFraction =
            slash == start - 2 && Previous is { Kind: TokenKind.Number, IsSpaced: false } && Current.IsSpaced;
        Node factor = ParsePower();

        // No linear system divides by a signal, so "Ts/tau x[k]" has one meaning.
        if (slash == 0 || followsPlainFraction || _signalCount > signalsBefore)
        {
            return factor;
        }

        string Text(int from, int to) => _source.Quote(_tokens[from].Span.Through(_tokens[to - 1].Span));
        (string top, string bottom, string last) = (Text(first, slash), Text(slash + 1, start), Text(start, _position));
        throw NotationException.Syntax(
            SpanFrom(first), $"This could mean ({top}/{bottom})*{last} or {top}/({bottom}*{last}). Write one of these.");
    }

    private Node ParseSignedPower(bool isExponent = false)
    {
        int first = _position;
        bool isNegative = ParseSigns();
        Node value = ParsePower(isExponent);
        return isNegative ? new SumNode(SpanFrom(first), [new Summand(true, value)]) : value;
    }

    // A transposition after an exponent belongs to the whole power.
    private Node ParsePower(bool isExponent = false)
    {
        int first = _position;
        Node value = isExponent ? ParsePrimary() : ParseTransposition(ParsePrimary(), first);
        if (Accept(TokenKind.Superscript))
        {
            NumberNode magnitude = Previous.Number!;
            Node exponent = Previous.Symbol == '⁻' ? new SumNode(magnitude.Span, [new Summand(true, magnitude)]) : magnitude;
            value = new PowerNode(SpanFrom(first), value, exponent);
        }
        else if (Accept(TokenKind.Power))
        {
            bool isEntrywise = Previous.Symbol == '.';
            if (++_powerDepth > NotationLimits.Depth)
            {
                throw NotationException.Limit(Previous.Span, $"Powers are nested past the limit of {NotationLimits.Depth}.");
            }

            Node exponent = ParseSignedPower(isExponent: true);
            _powerDepth--;
            value = new PowerNode(SpanFrom(first), value, exponent, isEntrywise);
        }

        return isExponent ? value : ParseTransposition(value, first);
    }

    private Node ParseTransposition(Node operand, int first) =>
        Accept(TokenKind.Transpose) ? new TransposeNode(SpanFrom(first), operand, Conjugates: Previous.Symbol == '\'') : operand;

    private Node ParsePrimary() => Current switch
    {
        { Kind: TokenKind.Number } => _tokens[_position++].Number!,
        { Kind: TokenKind.Name } => ParseNamed(),
        { Symbol: '(' } => ParseParentheses(),
        { Symbol: '[' or '{' } => ParseMatrix(),
        { Symbol: '<' } => ParseAngleBrackets(),
        _ => throw Unexpected(),
    };

    private NotationException Unexpected()
    {
        string text = _source.Quote(Current.Span);
        string shown = char.IsControl(Current.Symbol) ? "" : $"'{text}' ";
        bool followsOperator = Previous.Kind is TokenKind.Sign or TokenKind.Times or TokenKind.Divide or TokenKind.Power;
        return Current switch
        {
            { Symbol: ':' } => NotationException.Syntax(Current.Span, $"Ranges with ':' cannot be read. List the entries."),
            { Kind: TokenKind.Unknown } => NotationException.Syntax(
                Current.Span, $"The character {shown}(U+{(int)Current.Symbol:X4}) is not part of the notation."),
            _ when followsOperator =>
                NotationException.Syntax(Previous.Span, $"A value must follow '{_source.Quote(Previous.Span)}'."),
            { Kind: TokenKind.Comma or TokenKind.Close or TokenKind.End } =>
                NotationException.Syntax(Current.Span, $"A value is missing here."),
            { Kind: TokenKind.Equals } =>
                NotationException.Syntax(Current.Span, $"This '=' is out of place. End each statement with ';' or a line break."),
            _ => NotationException.Syntax(Current.Span, $"'{text}' is out of place here."),
        };
    }
}
