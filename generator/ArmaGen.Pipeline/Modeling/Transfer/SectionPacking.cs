using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>Shares out the factors of a numerator among sections, so that each stays proper if the whole is.</summary>
internal static class SectionPacking
{
    /// <summary>
    /// Each factor goes to a section with room: one that is tuned with it, the nearest, or else the first. Where none has enough,
    /// those with some are merged.
    /// </summary>
    public static List<Section> Pack(
        IEnumerable<Section> start,
        IEnumerable<Laurent<Coefficient>> factors,
        Func<Section, Laurent<Coefficient>, double>? distance = null)
    {
        List<Section> sections = [.. start.DefaultIfEmpty(Section.One)];
        foreach (Laurent<Coefficient> factor in factors.OrderByDescending(factor => factor.Degree).ThenBy(IsFixed))
        {
            while (!sections.Exists(section => section.Room >= factor.Degree) && MergeRoomy(sections))
            {
                WorkBudget.Charge(20L * sections.Count);
            }

            int chosen = Enumerable.Range(0, sections.Count).Where(index => sections[index].Room >= factor.Degree)
                .OrderByDescending(index => SharedParameters(sections[index].Denominator, factor))
                .ThenBy(index => distance?.Invoke(sections[index], factor))
                .DefaultIfEmpty(Math.Max(sections.FindIndex(section => section.Room != 0), 0))
                .First();
            sections[chosen] = sections[chosen].Times(factor);
        }

        return sections;

        static bool IsFixed(Laurent<Coefficient> factor) => factor.IsConstant();
    }

    /// <summary>How many parameters move both factors. Zeros that move with their poles leave the gain at 0 Hz alone.</summary>
    public static int SharedParameters(Laurent<Coefficient> poles, Laurent<Coefficient> zeros)
    {
        int count = 0;
        for (ulong bits = ParametersOf(poles) & ParametersOf(zeros); bits != 0; bits &= bits - 1)
        {
            count++;
        }

        return count;
    }

    private static ulong ParametersOf(Laurent<Coefficient> factor) =>
        factor.Terms.Aggregate(0UL, (set, term) => set | (term.Coefficient.Node?.Parameters ?? 0));

    private static bool MergeRoomy(List<Section> sections)
    {
        int first = sections.FindIndex(section => section.Room > 0);
        int second = first < 0 ? -1 : sections.FindIndex(first + 1, section => section.Room > 0);
        if (second >= 0)
        {
            sections[first] *= sections[second];
            sections.RemoveAt(second);
        }

        return second >= 0;
    }
}
