using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Notation;

namespace ArmaGen.Generator.Modeling;

/// <summary>One use of a filter by name. It checks each argument, at its place, when the design asks for it.</summary>
internal sealed class FilterCall
{
    private readonly LoweringContext _context;
    private readonly Argument _text;
    private readonly NamedFilter _filter;
    private readonly CallNode _call;
    private readonly Matrix<Quantity>[] _values;
    private readonly Coefficient _period;
    private readonly BandType _type;
    private readonly Coefficient[] _hertz;

    public FilterCall(
        LoweringContext context,
        Scope scope,
        Argument text,
        NamedFilter filter,
        CallNode call,
        Func<Node, Matrix<Quantity>> visit)
    {
        (_context, _text, _filter, _call) = (context, text, filter, call);
        if (call.Arguments.Count != filter.Arity && !(filter.IsFamily && call.Arguments.Count == filter.Arity + 1))
        {
            string more = filter.IsFamily ? ", and then lowpass, highpass, bandpass or bandstop if wanted" : "";
            throw Rule.Syntax.At(text.At(call.Span), $"Write {filter}{more}. The sample rate is an option of the attribute.");
        }

        _period = ReadPeriod(scope);
        _values = [.. call.Arguments.Take(filter.Arity).Select(visit)];
        _hertz = ReadFrequencies(out _type);
    }

    public int Order => Size(Limits.DesignOrder);

    public int HalfOrder => Order % 2 == 0 ? Order / 2 : throw Refusal(0, $"is {Order}, but must be even");

    /// <summary>The tangent of half the angle of each frequency.</summary>
    public Coefficient[] Tangents =>
        field ??= [.. _hertz.Select(hertz => (CoefficientFunctions.Pi * (hertz * _period)).Tan())];

    public Coefficient Damping => 1 / Positive(Number(1), _call.Arguments[1]);

    private int FrequencyIndex => _filter.IsFamily ? _filter.Arity - 1 : 0;

    public Coefficient Number(int index) => _values[index].Entries is [{ Number: { IsReal: true } number }]
        ? number.Re
        : throw Refusal(index, $"must be one real number");

    /// <summary>A ripple or an attenuation, in decibels. Each is larger than the one before.</summary>
    public Real Level(int index)
    {
        (Coefficient level, Coefficient least) = (Fixed(index), index > 1 ? Number(index - 1) : 0);
        return (level - least).Sign > 0 && (level - Limits.Decibels).Sign <= 0
            ? level.ToReal()
            : throw Refusal(index, $"is {level} dB, but must be above {least} and at most {Limits.Decibels}");
    }

    public Fraction InBand(IEnumerable<StateVariable> prototype) => Cascade([.. BandTransform.Apply(prototype, _type, Tangents)]);

    public Fraction Cascade(IReadOnlyList<StateVariable> sections)
    {
        Describe(Tangents.Select(tangent => sections.Aggregate(
            Coefficient.One, (product, section) => (product * section.SquaredGain(tangent.AtDefaults)).ToReal())));
        return sections.Select(Fraction.Of).Aggregate((left, right) => left * right);
    }

    public Fraction Windowed()
    {
        int count = Size(Limits.DesignTaps);
        Coefficient[] angles = [.. _hertz.Select(hertz => 2 * CoefficientFunctions.Pi * (hertz * _period))];
        if (!angles.All(angle => angle.IsConstant))
        {
            throw Refusal(FrequencyIndex, $"must be a fixed share of the sample rate. To tune it, use a recursive filter");
        }

        if (count % 2 == 0 && _type is BandType.Highpass or BandType.Bandstop)
        {
            throw Refusal(0, $"is {count}, but an even number of taps blocks half the sample rate. Use {count + 1}");
        }

        Coefficient[] taps = WindowedSinc.Taps(count, _type, angles);
        Describe(angles.Select(angle => WindowedSinc.Gain(taps, angle).Pow(2)));
        return Fraction.Of(Rings.Polynomials.FromAscending(taps).Reflect());
    }

    private Coefficient ReadPeriod(Scope scope)
    {
        Place place = _text.At(_call.Name.Span);
        if (_context.IsContinuous)
        {
            throw Rule.OptionConflict
                .At(place, $"{_filter.Name} is a filter in z, which is sampled already. Remove Discretization.");
        }

        Matrix<Quantity> value = scope.Find(Options.SampleTimeName) ?? throw (scope.IsIncomplete
            ? new AlreadyReportedException()
            : new FindingException(
                Rule.OptionConflict,
                $"{_filter.Name} takes hertz, and so needs a sample rate. Set SampleRate, or define Ts before it, as in "
                + "Constants = \"Ts = 1/fs\". MATLAB's normalised frequencies mean SampleRate = 2.",
                place));
        return _context.SampleTime = Options.PositiveTime(value)
            ?? throw Rule.OptionConflict.At(place, $"The sample time Ts must be a positive number.");
    }

    private Coefficient[] ReadFrequencies(out BandType type)
    {
        (int index, Node node) = (FrequencyIndex, _call.Arguments[FrequencyIndex]);
        Coefficient[] hertz = [.. _values[index].Entries.Select(entry =>
            entry.Number is { IsReal: true } number ? number.Re : throw Refusal(index, $"must be real"))];
        bool isBand = hertz.Length == 2 && _filter.IsFamily;
        type = _call.Arguments.Count > _filter.Arity ? ReadType(_call.Arguments[^1])
            : !isBand ? BandType.Lowpass
            : _filter.Name != "firwin" ? BandType.Bandpass
            : throw Refusal(index, $"is a band, which scipy stops and MATLAB passes. Add bandpass or bandstop");
        if (hertz.Length != (type >= BandType.Bandpass ? 2 : 1))
        {
            throw Refusal(index, $"must be {(type >= BandType.Bandpass ? "a band, [low, high]" : "one frequency")} here");
        }

        IReadOnlyList<Node> written = node is MatrixNode { Rows: [{ Count: 2 } pair] } && isBand ? pair : [node, node];
        foreach ((Coefficient value, Node text) in hertz.Zip(written, (value, text) => (value, text)))
        {
            Require(Positive(value, text), text, Relation.Below, 1 / (2 * _period), "below half the sample rate,");
        }

        if (isBand)
        {
            Require(hertz[0], written[0], Relation.Below, hertz[1], "below the upper edge of its band,");
        }

        return hertz;
    }

    private BandType ReadType(Node word) => (word as NameNode)?.Name.Trim('\'', '"') switch
    {
        "lowpass" or "low" or "lp" => BandType.Lowpass,
        "highpass" or "high" or "hp" => BandType.Highpass,
        "bandpass" or "band" or "bp" => BandType.Bandpass,
        "bandstop" or "stop" or "bs" => BandType.Bandstop,
        _ => throw Rule.Syntax.At(
            _text.At(word.Span), $"'{Quote(word)}' is no kind of band. Write lowpass, highpass, bandpass or bandstop."),
    };

    private int Size(int most) => Fixed(0).Whole is { Sign: > 0 } size
        ? size <= most ? (int)size : throw Refusal(0, $"is {size}, past the limit of {most:N0}", Rule.Limit)
        : throw Refusal(0, $"is {Number(0)}, but must be a whole number from 1 on");

    private Coefficient Fixed(int index) => Number(index).IsConstant
        ? Number(index)
        : throw Refusal(index, $"is {Number(index)}, but cannot be tuned. Move that to Constants");

    private Coefficient Positive(Coefficient value, Node text) => Require(value, text, Relation.Above, 0, "above");

    private Coefficient Require(Coefficient value, Node text, Relation relation, Coefficient bound, string demand)
    {
        _context.Require(new($"{value}", value, relation, bound, demand), _text.At(text.Span));
        return value;
    }

    private FindingException Refusal(int index, FormattableString reason, Rule rule = Rule.OptionConflict) => rule.At(
        _text.At(_call.Arguments[index].Span),
        $"In {_filter}, {_filter.Arguments.Split(',')[index].Trim()} {FormattableString.Invariant(reason)}.");

    private string Quote(Node node) => node.Span.Excerpt(_text.Text);

    private void Describe(IEnumerable<Coefficient> squaredGains)
    {
        string band = $"{_type}".ToLowerInvariant().Replace("pass", "-pass").Replace("stop", "-stop");
        string size = _filter.Name == "firwin" ? $"{Number(0)} taps" : $"order {Number(0)}";
        IEnumerable<string> gains = squaredGains.Zip(_hertz, (square, hertz) =>
            $"{(square.IsZero ? "-∞" : $"{Decibels(square):0.##}")} dB at {hertz.AtDefaults} Hz");
        _context.Designs.Add($"{_filter.Name}({string.Join(", ", _call.Arguments.Select(Quote))}): {_filter.Title}"
            + $"{(_filter.IsFamily ? $" {band} of {size}" : "")}, {string.Join(" and ", gains)}.");

        static double Decibels(Coefficient square) =>
            Math.Round(1000 * NumberFunctions.Call("log10", square).ToDouble()) / 100 + 0.0;
    }
}
