using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Runs a tunable equation whose zeros lie near its poles on y − c u, for a fixed c. High frequencies then go round the slow
/// loop, in which their rounding would pile up. The state is still the past of y and u, so tuning keeps those.
/// </summary>
internal static class Bypass
{
    /// <summary>The loop, and the statement that adds the input back; null unless the numerator gets smaller.</summary>
    public static (Statement Loop, Statement Output)? Of(IReadOnlyList<Statement> block)
    {
        if (block is not [(Wire output, var terms)] || terms.All(term => term.Weight.IsConstant))
        {
            return null;
        }

        ILookup<bool, WireTerm> byIsOwn = terms.ToLookup(term => term.Source == output);
        int order = byIsOwn[true].Max(term => (int?)term.Delay) ?? 0;
        if (order < 2 || byIsOwn[false].FirstOrDefault(term => term.Delay == 0) is not (Wire input, _, Coefficient direct)
            || byIsOwn[false].Any(term => term.Source != input || term.Delay > order))
        {
            return null;
        }

        // A mere volume scales the numerator as a whole, which keeps its zeros better than a difference would.
        if (byIsOwn[true].All(term => term.Weight.IsConstant) && byIsOwn[false].All(term => term.Weight.Node == direct.Node))
        {
            return null;
        }

        Coefficient gain = Math.Abs(direct.ToDouble() - 1) < 0.5 ? 1 : direct.AtDefaults;
        IEnumerable<WireTerm> fedBack = byIsOwn[true].Select(term => new WireTerm(input, term.Delay, gain * term.Weight));
        IReadOnlyList<WireTerm> rest = Statement.Merge([.. byIsOwn[false], new(input, 0, -gain), .. fedBack]);
        if (Size(rest) >= Size(byIsOwn[false]))
        {
            return null;
        }

        Wire loop = new(output.Name + "Rest", delay => [new WireTerm(output, delay, 1), new WireTerm(input, delay, -gain)]);
        return (
            new(loop, [.. rest, .. byIsOwn[true].Select(term => term with { Source = loop })]),
            new(output, [new(input, 0, gain), new(loop, 0, 1)]));

        static double Size(IEnumerable<WireTerm> terms) => terms.Sum(term => Math.Abs(term.Weight.ToDouble()));
    }
}
