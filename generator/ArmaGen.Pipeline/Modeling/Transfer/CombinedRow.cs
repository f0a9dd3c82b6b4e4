using ArmaGen.Generator.Declarations;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// A row of a transfer matrix with each sum over its least common denominator, so that no pole is counted twice. The order, the
/// exact model and the warnings of a fixed system are those of this form, whichever form runs.
/// </summary>
internal static class CombinedRow
{
    public static Branch[] Of(IReadOnlyList<Entry> written, bool isContinuous)
    {
        Entry[] entries = [.. written.Select(entry => isContinuous ? entry with { Fraction = entry.Fraction.InS() } : entry)];
        return !isContinuous && entries.Length > 1 && !entries.All(entry => entry.Fraction.IsConstant)
            ? [Entry.Shared(entries)]
            :
            [
                .. Entry.Groups(entries, CommonDenominator.SharePole)
                    .Select(group => group is [Entry only] ? Cascade(only) : Entry.Shared(group)),
            ];
    }

    private static Branch Cascade(Entry entry)
    {
        Fraction fraction = entry.Fraction;
        RealFraction real = RealFraction.Of(fraction) ?? throw entry.NotReal();
        List<Section> sections =
            SectionPacking.Pack(real.Denominators.Select(factor => new Section(Polynomials.One, factor)), real.Numerators);
        sections[0] *= new Section(Polynomials.Monomial(real.Gain, fraction.Power), Polynomials.One.Shift(fraction.DivisorPower));
        Branch cascade = Branch.Cascade(entry.Input, entry.Lag, sections);
        return real.PoleCount <= 2 || sections.Count > Limits.CoupledStates ? cascade.Merged() : cascade;
    }
}
