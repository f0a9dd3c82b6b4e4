using System.Globalization;
using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Realization;
using static System.FormattableString;

namespace ArmaGen.Generator.Modeling;

/// <summary>Judges whether the samples of an impulse response say what the system is, and words the answer.</summary>
internal static class ImpulseResponseChecks
{
    private const int OrderThatNobodyTypes = 6;
    private const int FewestRoundedSamples = 4;
    private const int DigitsOfDouble = 15;

    private const string ToIdentify = "EigensystemRealization in the ArmaGen.Numerics package";

    /// <summary>ARMA107, if other systems as small fit too, or if the only one seems to fit nothing but errors.</summary>
    public static void WarnIfUndetermined(LoweringContext context, KroneckerIndices indices, bool looksMeasured)
    {
        if (indices.IsUnique && !looksMeasured)
        {
            return;
        }

        int count = indices.TermCount + 1;
        string cause = indices.IsUnique
            ? Invariant($"it takes order {indices.Order} to fit them, which leaves no sample to confirm it.")
            : Invariant($"the smallest that fit have order {indices.Order} and differ in ")
                + Messages.Count(indices.FreeParameterCount, "free parameter")
                + Invariant($", so the response from k = {count} on is a guess.");
        string advice = looksMeasured
            ? $"They look measured or rounded, and an exact model follows every error: use {ToIdentify}."
            : Invariant($"Give at least {indices.TermsNeeded + 1} samples.");
        context.Report(Rule.Undetermined.At(
            ImpulseResponseLowering.Samples,
            $"The {count} samples do not determine the system: {cause} {advice} {IfFinite(indices)}"));
    }

    public static FindingException TooLarge(KroneckerIndices indices) => new(
        Rule.Limit,
        Invariant($"An exact fit of these samples takes {indices.Order} densely coupled states, ")
        + Invariant($"past the limit of {Limits.CoupledStates}. If they are measured, use {ToIdentify}. ")
        + IfFinite(indices),
        ImpulseResponseLowering.Samples);

    /// <summary>
    /// Noise uses up every sample, and turns decimals into coefficients that are no decimals. A short exact response may do both,
    /// but its digits grow from sample to sample, where printed ones stop at one place or one length.
    /// </summary>
    public static bool LooksMeasured(Series<Rational> terms, Basis<Rational> basis)
    {
        if (basis.Indices.IsConfirmed || basis.Live.All(row => row.Values.ToArray().All(value => Places(value) is not null)))
        {
            return false;
        }

        Rational[] samples = [.. terms.Entries.Where(sample => !sample.IsZero)];
        bool MostShare(Func<Rational, int> measure, int least) => samples.GroupBy(measure)
            .Any(group => group.Key >= least && group.Count() >= Math.Max(FewestRoundedSamples, samples.Length / 2));

        return samples.All(sample => Places(sample) is not null)
            && (basis.Indices.Order >= OrderThatNobodyTypes
                || MostShare(sample => Places(sample)!.Value, least: 2)
                || MostShare(sample => sample.IsInteger ? 0 : Math.Min(Digits(sample), DigitsOfDouble), least: 3));
    }

    private static string IfFinite(KroneckerIndices indices) => "If the response ends with them, "
        + (indices is { Rows.Count: 1, Columns.Count: 1 } ? "use [FilterCoefficients]." : "add as many rows of zeros.");

    /// <summary>The digits after the point; null if they never end.</summary>
    private static int? Places(Rational value)
    {
        int places = 0;
        for (BigInteger rest = value.Denominator; !rest.IsOne; places++)
        {
            BigInteger common = BigInteger.GreatestCommonDivisor(rest, 10);
            if (common.IsOne)
            {
                return null;
            }

            rest /= common;
        }

        return places;
    }

    private static int Digits(Rational value) =>
        (value.Abs() * ((Rational)10).Pow(Places(value)!.Value)).Numerator.ToString(CultureInfo.InvariantCulture).Length;
}
