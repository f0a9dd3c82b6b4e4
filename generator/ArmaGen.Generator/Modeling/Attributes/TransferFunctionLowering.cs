using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling.Continuous;
using ArmaGen.Generator.Modeling.Evaluation;
using ArmaGen.Generator.Modeling.Transfer;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Modeling.Rings;

namespace ArmaGen.Generator.Modeling.Attributes;

/// <summary>
/// Lowers <c>[TransferFunction(text)]</c>. Entries of a row that share a pole share one denominator, so that the pole is not
/// doubled. The others run apart, so that none feels the rounding of another.
/// </summary>
internal static class TransferFunctionLowering
{
    public static SystemModel Lower(LoweringContext context)
    {
        ArgumentValue value = ArgumentValue.Read(context, "text", matrix =>
            matrix.Rows == (context.OutputNames?.Count ?? matrix.Rows)
                && matrix.Columns == (context.InputNames?.Count ?? matrix.Columns));
        if (value.Matrix.Entries.Count == 0)
        {
            throw Rule.SizeMismatch.At(value.Place, $"The transfer matrix is empty.");
        }

        ArmaSystemLowering.RequireFewEquations(value.Matrix.Rows, value.Place);
        ModelBuilder builder = new(context, value.Matrix.Columns, value.Matrix.Rows, value.Place);
        context.Denominators.AddRange(
            from part in value.Matrix.Entries.SelectMany(entry => entry.Parts)
            where context.IsContinuous
            from factor in RealFactors.Of(part.Denominators)?.Factors ?? []
            select new Denominator(factor, value.Place));
        return TransferEquations.OfRows(
            context, builder, [.. Enumerable.Range(0, value.Matrix.Rows).Select(row => Branches(context, value, row))]);
    }

    private static Branch[] Branches(LoweringContext context, ArgumentValue value, int row)
    {
        Entry[] entries =
        [
            .. from input in Enumerable.Range(0, value.Matrix.Columns)
               from part in value.Matrix[row, input].Parts
               let place = value.PlaceOf(row, input)
               select context.Sampling is { } sampling
                   ? new Entry(input, sampling.Split(part.DeadTime, place), WithPowersAsFactors(part), place)
                   : new Entry(input, Lag.None, part, place),
        ];

        // Tuning must keep the past inputs and outputs of a discrete model, so a row of several entries is one equation.
        if (!context.IsContinuous && entries.Length > 1 && !entries.All(entry => entry.Fraction.IsConstant))
        {
            return [Shared(entries)];
        }

        ILookup<int, int> neighbours = Enumerable.Range(0, entries.Length)
            .SelectMany(
                i => Enumerable.Range(0, i).Where(j => CommonDenominator.SharePole(entries[i].Fraction, entries[j].Fraction)),
                (i, j) => (i, j))
            .SelectMany(pair => new[] { pair, (pair.j, pair.i) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        return
        [
            .. StrongComponents.Of(entries.Length, i => neighbours[i])
                .Select(
                    group => group is [int only] ? Cascade(entries[only]) : Shared([.. group.Select(index => entries[index])])),
        ];
    }

    // A pole at s = 0 is one like any other, whereas one at z = 0 is a mere delay.
    private static Fraction WithPowersAsFactors(Fraction part)
    {
        int shift = Math.Max(0, -Math.Min(part.Power, part.DivisorPower));
        Subsystems.RequireWithinLimit(shift + Math.Max(
            part.Power + part.Numerators.Sum(factor => factor.Degree),
            part.DivisorPower + part.Denominators.Sum(factor => factor.Degree)));
        Laurent<ComplexCoefficient> s = ComplexPolynomials.One.Shift(1);
        return new(part.Gain)
        {
            Numerators = [.. part.Numerators, .. Enumerable.Repeat(s, part.Power + shift)],
            Denominators = [.. part.Denominators, .. Enumerable.Repeat(s, part.DivisorPower + shift)],
        };
    }

    private static Branch Shared(Entry[] entries)
    {
        CommonDenominator common = new(entries.Select(entry => entry.Fraction));
        RealFactors below = RealFactors.Of(common.Factors) ?? throw NotReal(entries[0]);
        int power = entries.Max(entry => entry.Fraction.DivisorPower);
        Laurent<ComplexCoefficient> scale = ComplexPolynomials.Monomial(ComplexCoefficient.One / below.Scale, power);
        IEnumerable<Feed> feeds = entries.Select((entry, index) => new Feed(
            entry.Input,
            entry.Lag,
            Quantity.RealPolynomial(ComplexPolynomials.Multiply(scale, common.Numerators[index])) ?? throw NotReal(entry)));
        return new([.. feeds], Polynomials.Product(below.Factors).Shift(power), []);
    }

    private static Branch Cascade(Entry entry)
    {
        Fraction fraction = entry.Fraction;
        if (RealFactors.Of(fraction.Numerators) is not { } above || RealFactors.Of(fraction.Denominators) is not { } below
            || fraction.Gain * above.Scale / below.Scale is not { IsReal: true, Re: var gain })
        {
            throw NotReal(entry);
        }

        List<Section> sections =
            SectionPacking.Pack(below.Factors.Select(factor => new Section(Polynomials.One, factor)), above.Factors);
        sections[0] *= new Section(Polynomials.Monomial(gain, fraction.Power), Polynomials.One.Shift(fraction.DivisorPower));
        Branch cascade = Branch.Cascade(entry.Input, entry.Lag, sections);
        return below.Factors.Sum(factor => factor.Degree) <= 2 || sections.Count > Limits.CoupledStates
            ? cascade.Merged()
            : cascade;
    }

    private static FindingException NotReal(Entry entry) =>
        Rule.Syntax.At(entry.Place, $"The transfer function has complex coefficients. Give each complex factor its conjugate.");

    private sealed record Entry(int Input, Lag Lag, Fraction Fraction, Place Place);
}
