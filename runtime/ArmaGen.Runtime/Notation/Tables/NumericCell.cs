namespace ArmaGen.Notation;

/// <summary>A printed number: <c>-0.5</c>, <c>-0,5</c>, <c>1/3</c>, <c>0.5000 - 0.2500i</c> or <c>(0.5+0.25j)</c>.</summary>
internal sealed record NumericCell(SourceSpan Span, NumericCell.Part First, NumericCell.Part? Second)
{
    public static NumericCell? Scan(string text, int start, int end, bool allowsDecimalComma)
    {
        // Parentheses around a real number are an accountant's minus, so only a complex one may have them.
        bool isParenthesised = start < end && text[start] == '(';
        if (Part.Scan(text, isParenthesised ? start + 1 : start, end, allowsDecimalComma, mayHaveGap: false) is not { } first)
        {
            return null;
        }

        int next = SkipSpaces(text, first.End, end);
        Part? second = first.Unit is null && next < end && text[next] is '+' or '-'
            && Part.Scan(text, next, end, allowsDecimalComma, mayHaveGap: true) is { Unit: not null } imaginary
            ? imaginary
            : null;
        int last = (second ?? first).End;
        return !isParenthesised || (second is not null && last < end && text[last++] == ')')
            ? new NumericCell(SourceSpan.Between(start, last), first, second)
            : null;
    }

    public static int SkipSpaces(string text, int index, int end)
    {
        while (index < end && text[index] == ' ')
        {
            index++;
        }

        return index;
    }

    /// <summary>The point or comma after the whole digits, or NUL.</summary>
    public char DecimalMark(Source source) => First.Value.Fraction.Length > 0 ? source.Plain[First.Value.Whole.End] : '\0';

    /// <summary>The value, where it is printed as a plain whole number of at most nine digits.</summary>
    public int? AsCount(Source source) =>
        First.Value.Whole == Span && Span.Length <= 9 ? (int)First.Value.ToNode(source).Value.Numerator : null;

    public Node ToNode(Source source) => (First, Second) switch
    {
        ({ IsNegative: false }, null) => First.ToTerm(source).Value,
        (_, null) => new SumNode(Span, [First.ToTerm(source)]),
        (_, { } second) => new SumNode(Span, [First.ToTerm(source), second.ToTerm(source)]),
    };

    /// <summary>A signed real or imaginary part. <c>Unit</c> is the offset of its <c>i</c> or <c>j</c>.</summary>
    internal sealed record Part(bool IsNegative, NumberLiteral Value, NumberLiteral? Divisor, int? Unit)
    {
        public int End => Unit + 1 ?? (Divisor ?? Value).Span.End;

        public static Part? Scan(string text, int start, int end, bool allowsDecimalComma, bool mayHaveGap)
        {
            char At(int index) => index < end ? text[index] : '\n';

            int digits = At(start) is '+' or '-' ? start + 1 : start;
            digits = mayHaveGap ? SkipSpaces(text, digits, end) : digits;
            if (NumberLiteral.Scan(text, digits, end, allowsDecimalComma) is not { } value)
            {
                return null;
            }

            int after = value.Span.End;
            bool isImaginary = At(after) is 'i' or 'j' && !Lexer.IsNamePart(At(after + 1));
            NumberLiteral? divisor = At(after) == '/' ? NumberLiteral.Scan(text, after + 1, end) : null;
            return new Part(At(start) == '-', value, divisor, isImaginary ? after : null);
        }

        public Summand ToTerm(Source source)
        {
            Node value = Value.ToNode(source);
            Factor? other = (Divisor, Unit) switch
            {
                ({ } divisor, _) => new Factor(true, divisor.ToNode(source)),
                (_, { } unit) => new Factor(false, new NameNode(new SourceSpan(unit, 1), source.Plain.Substring(unit, 1))),
                _ => null,
            };
            return new Summand(IsNegative, other is { } factor
                ? new ProductNode(value.Span.Through(factor.Value.Span), [new Factor(false, value), factor])
                : value);
        }
    }
}
