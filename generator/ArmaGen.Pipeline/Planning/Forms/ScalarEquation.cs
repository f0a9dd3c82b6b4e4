using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>A block of one statement, seen as a denominator and a numerator per source.</summary>
internal sealed class ScalarEquation
{
    private const int HighestOrder = 64;

    private readonly Lazy<IReadOnlyList<Root>> _poles;

    private ScalarEquation(Statement statement)
    {
        Statement = statement;
        Feedback = [.. statement.Terms.Where(term => term.Source == statement.Target)];
        Numerators = [.. statement.Terms.Where(term => term.Source != statement.Target).GroupBy(term => term.Source)
            .Select(terms => terms.ToArray())];
        Order = Feedback.Max(term => (int?)term.Delay) ?? 0;
        _poles = new(() => RootsOf([new(Output, 0, -1), .. Feedback]), LazyThreadSafetyMode.None);
    }

    public Statement Statement { get; }

    public Wire Output => Statement.Target;

    public IReadOnlyList<WireTerm> Feedback { get; }

    public IReadOnlyList<WireTerm[]> Numerators { get; }

    public int Order { get; }

    public IReadOnlyList<Root> Poles => _poles.Value;

    /// <summary>What must run first to take the tuned weights out of the numerators.</summary>
    public IReadOnlyList<Statement> Before { get; private init; } = [];

    /// <summary>The block as such an equation, where it is one with a short loop of fixed weights.</summary>
    public static ScalarEquation? Of(IReadOnlyList<Statement> block) =>
        block is [Statement statement] && new ScalarEquation(statement) is { Order: > 0 and <= HighestOrder } equation
        && equation.Feedback.All(term => term.Weight.IsConstant)
            ? equation.WithFixedNumerators()
            : null;

    /// <summary>The number of delays between the newest and the oldest term.</summary>
    public static int Span(WireTerm[] numerator) => numerator.Max(term => term.Delay) - numerator.Min(term => term.Delay);

    /// <summary>The nonzero roots in z.</summary>
    public static IReadOnlyList<Root> RootsOf(IReadOnlyList<WireTerm> terms)
    {
        int oldest = terms.Max(term => term.Delay);
        return Roots.Of(
            default(LaurentRing<CoefficientField, Coefficient>).Sum(terms.Select(term => (oldest - term.Delay, term.Weight))));
    }

    /// <summary>The same equation with the numerators that are longer than <paramref name="span"/> summed beforehand.</summary>
    public (IReadOnlyList<Statement> Before, ScalarEquation Equation) WithShortNumerators(int span)
    {
        WireTerm[] longer = [.. Numerators.Where(numerator => Span(numerator) > span).SelectMany(numerator => numerator)];
        if (longer.Length == 0)
        {
            return ([], this);
        }

        Wire drive = Wire.Temporary(Output.Name + "Drive");
        return ([new(drive, longer)], new(new(Output, [new(drive, 0, 1), .. Statement.Terms.Except(longer)])));
    }

    // A gain on a whole numerator acts on the source, so that its zeros can still be shared out among sections.
    private ScalarEquation WithFixedNumerators()
    {
        List<Statement> before = [];
        WireTerm[] terms = [.. Numerators.SelectMany(Fixed), .. Feedback];
        return before is [] ? this : new(new(Output, terms)) { Before = before };

        IEnumerable<WireTerm> Fixed(WireTerm[] numerator)
        {
            if (numerator.All(term => term.Weight.IsConstant))
            {
                return numerator;
            }

            if (Order <= 2 || numerator.Any(term => term.Weight.Node != numerator[0].Weight.Node))
            {
                before.Add(new(Wire.Temporary(Output.Name + "Drive"), numerator));
                return [new(before[^1].Target, 0, 1)];
            }

            (Wire source, int first) = (numerator[0].Source, numerator.Min(term => term.Delay));
            Coefficient gain = Coefficient.Of(numerator[0].Weight.Node!);
            Wire scaled = new(source.Name + "Scaled", delay => [new WireTerm(source, first + delay, gain)]);
            before.Add(new(scaled, [new(source, first, gain)]));
            return numerator.Select(term => new WireTerm(scaled, term.Delay - first, term.Weight.Factor));
        }
    }
}
