using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Lowers <c>[SecondOrderSections(sos)]</c>. In a continuous model a row descends in s, as scipy's analog sections do.
/// </summary>
internal static class SecondOrderSectionsLowering
{
    private const int Width = 6;

    public static SystemModel Lower(LoweringContext context)
    {
        List<Section>? sections = context.Try(() => Read(context));
        Coefficient? gain = context.Declaration.Find("Gain") is null
            ? 1
            : context.Try(() => ArgumentValue.Scalar(context, "Gain"));
        ModelBuilder builder = new(context, 1, 1, new("sos"));
        context.Denominators.AddRange(sections!.Select(section => new Denominator(section.Denominator, builder.Place)));
        if (context.IsContinuous && sections!.Any(section => section.Room < 0))
        {
            // An improper section would get a pole on the circle from Tustin's method.
            sections = SectionPacking.Pack(
                sections!.Select(
                    section => section with { Numerator = section.Numerator.IsZero ? section.Numerator : Polynomials.One }),
                sections!.Select(section => section.Numerator).Where(numerator => !numerator.IsZero));
        }

        return TransferEquations.OfSections(context, builder, sections!, gain!);
    }

    private static List<Section> Read(LoweringContext context)
    {
        ArgumentValue value = ArgumentValue.Read(context, "sos", matrix => matrix.Columns == Width);
        Matrix<Coefficient> rows = value.Reals();
        if (rows.Columns != Width)
        {
            string advice = rows.Columns == 5
                ? "Five could be in either order and sign: put in a0, which is usually 1."
                : "Put ; between sections.";
            throw Rule.SizeMismatch.At(
                value.Place, $"A section has the 6 numbers b0 b1 b2 a0 a1 a2, but these rows have {rows.Columns}. {advice}");
        }

        ArmaSystemLowering.RequireFewEquations(rows.Rows, value.Place);
        return
        [
            .. Enumerable.Range(0, rows.Rows).Select(row => Half(row, 3) is { IsZero: false } denominator
                ? new Section(Half(row, 0), denominator)
                : throw Rule.Singular.At(
                    value.PlaceOf(row), $"Section {row + 1} has a0 = a1 = a2 = 0, so nothing determines its output.")),
        ];

        Laurent<Coefficient> Half(int row, int first) =>
            Polynomials.FromAscending(rows.Row(row).Skip(first).Take(3)).Reflect().Shift(context.IsContinuous ? 2 : 0);
    }
}
