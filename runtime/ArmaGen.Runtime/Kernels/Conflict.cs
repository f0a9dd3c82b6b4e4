using ArmaGen.Systems;
using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>A known entry in a <see cref="Conflict"/>. Its weight in the relation is <c>Share / Scale</c>.</summary>
internal readonly record struct ConflictTerm(int Signal, int Frame, double Value, double Scale, double Share);

/// <summary>A weighted sum of known entries that is larger by <paramref name="Excess"/> than the equations allow.</summary>
internal sealed record Conflict(IReadOnlyList<ConflictTerm> Terms, double Excess)
{
    private const int MostShown = 6;

    /// <summary>The relation in the user's names, with its weightiest entry first.</summary>
    public string Describe(RelationText text)
    {
        ConflictTerm[] ranked = [.. Terms.OrderByDescending(term => Math.Abs(term.Share))];
        double rounding = Math.Max(1e-9 * Math.Abs(ranked[0].Share), 16 * Samples.DoubleEpsilon);
        ConflictTerm[] terms = [.. ranked.TakeWhile((term, index) => index == 0 || Math.Abs(term.Share) > rounding)];
        double Weight(ConflictTerm term) => term.Share / terms[0].Share * (terms[0].Scale / term.Scale);

        string sum = string.Concat(terms.Take(MostShown).Select((term, index) =>
        {
            string size = Invariant($"{Math.Abs(Weight(term)):G6}");
            string sign = index == 0 ? "" : Weight(term) < 0 ? " - " : " + ";
            return sign + (size == "1" ? "" : size + "*") + text.Sample(term.Signal, term.Frame);
        }));
        string rest = terms.Length > MostShown ? Invariant($" + … ({terms.Length - MostShown} more)") : "";
        double actual = terms.Sum(term => Weight(term) * term.Value);
        double excess = Excess / terms[0].Share * terms[0].Scale;
        double required = Math.Abs(actual - excess) < 1e-12 * Math.Abs(actual) ? 0 : actual - excess;
        return Invariant($"the equations require {sum}{rest} = {required:G12}, but it is {actual:G12}");
    }
}
