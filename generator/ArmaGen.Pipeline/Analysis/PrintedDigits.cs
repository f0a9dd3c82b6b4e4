using System.Numerics;
using System.Text.RegularExpressions;
using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Notation;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Analysis;

/// <summary>
/// Warns where coefficients were rounded for display and their last digit decides stability. It lowers the declaration again
/// with those literals moved within their rounding, so it serves every attribute alike.
/// </summary>
internal sealed partial class PrintedDigits
{
    private const long Allowance = 2_000_000_000;
    private const int MostGroups = 24;
    private const int MostPoles = 8;

    // A trial that moves every literal shows their joint effect to within a few times; this leaves room for cancellation.
    private const double ScreenMargin = 100;

    // Rounding moves an integrator that was designed as one by a few units of the last place, and a crowded pole by far more.
    private const int UnitsOffCircle = 20;

    private static readonly Regex s_longNumber = new("[0-9][0-9.,]{4}", RegexOptions.CultureInvariant);

    private readonly Declaration _declaration;
    private readonly PoleAnalysis _analysis;
    private readonly IReadOnlyList<PrintedValue> _values;

    private PrintedDigits(Declaration declaration, PoleAnalysis analysis, IReadOnlyList<PrintedValue> values) =>
        (_declaration, _analysis, _values) = (declaration, analysis, values);

    public static void Report(Declaration declaration, PoleAnalysis analysis, ICollection<Finding> findings)
    {
        // A realization changes its order when a sample moves, which ARMA107 is about.
        bool isCandidate = declaration.Kind != DeclarationKind.ImpulseResponse && analysis.Poles.Roots is [_, ..]
            && declaration.Arguments.Any(argument => s_longNumber.IsMatch(argument.Text));
        Finding? Check() => new PrintedDigits(declaration, analysis, PrintedValue.In(declaration)).Check();
        if (isCandidate && WorkBudget.OrNull(Allowance, Check) is { } finding)
        {
            findings.Add(finding);
        }
    }

    // Shares between −1 and 1 that follow no pattern, and are the same on every machine.
    private static double Scatter(int index, int trial) => (2 * ((index + 1) * (index + 2) * Math.Sqrt(2 + trial) % 1)) - 1;

    private Finding? Check()
    {
        if (_values.Count == 0 || Probes() is not [_, ..] probes)
        {
            return null;
        }

        double harmless = 1 / (ScreenMargin * Math.Sqrt(_values.Count));
        bool IsHarmless(int trial) => Changes(probes, index => Scatter(index, trial)).All(change => change.Magnitude < harmless);
        if (IsHarmless(0) && IsHarmless(1))
        {
            return null;
        }

        // Each probe's push from each group of literals: the share of the way to a pole there that their rounding covers.
        int groups = Math.Min(_values.Count, MostGroups);
        Complex[] ChangesBy(int group) => Changes(probes, index => index % groups == group ? Direction(index) : 0);
        Complex[][] changes = [.. Enumerable.Range(0, groups).Select(ChangesBy)];
        double Push(int probe) =>
            changes.Sum(change => probes[probe].IsOnCircle ? Math.Abs(change[probe].Real) : change[probe].Magnitude);

        int[] reached = [.. Enumerable.Range(0, probes.Count).Where(probe => Push(probe) >= 1).OrderByDescending(Push)];
        bool isDecided = _analysis.Stability switch
        {
            Stability.Unstable => reached.Length == probes.Count,
            Stability.Marginal => reached.Length > 0,
            _ => reached.Take(2)
                .Any(probe => TurnsUnstable(index => -Math.Sign(changes[index % groups][probe].Real) * Direction(index))),
        };
        return !isDecided ? null : Warning(Array.ConvertAll(changes, change => change[reached[0]].Magnitude));
    }

    private static int Direction(int index) => index < MostGroups || Scatter(index, 0) > 0 ? 1 : -1;

    private bool TurnsUnstable(Func<int, double> share) => Lower(share) is { } model
        && PoleAnalysis.Of(model, BlockTriangularOrder.Of(model.A)).Stability is Stability.Unstable or Stability.Marginal;

    private SystemModel? Lower(Func<int, double> share)
    {
        var moved = _values
            .SelectMany((value, index) => value.Literals.Select(literal => (Literal: literal, Value: value.Moved(share(index)))))
            .ToDictionary(item => item.Literal, item => item.Value);
        return Lowering.Lower(new LoweringContext(_declaration, [])
        {
            Literal = (argument, number) => moved.TryGetValue((argument.Name, number.Span), out var value) ? value : number.Value,
        });
    }

    private Finding Warning(double[] weights)
    {
        PrintedValue culprit = _values[Array.IndexOf(weights, weights.Max())];
        string argument = culprit.Literals[0].Argument;
        SourceSpan[] spans =
            [.. from value in _values from item in value.Literals where item.Argument == argument select item.Span];
        int start = spans.Min(span => span.Offset);
        string state = _analysis.Stability switch
        {
            Stability.Unstable => PoleText.Outside(_analysis.Poles.Outermost),
            Stability.Marginal => "a pole lies on the unit circle",
            _ => "it is stable, but other values that print the same are not",
        };
        return new Finding(
            Rule.TooFewDigits,
            $"The coefficients are printed to {culprit.Precision}, and the last digit decides whether the system is stable: "
                + $"as written, {state}. Paste more digits: mat2str(x, 17) in MATLAB or Octave, x.tolist() in numpy. "
                + "A filter of high order needs fewer as [SecondOrderSections].",
            new Place(argument, start, spans.Max(span => span.End) - start));
    }
}
