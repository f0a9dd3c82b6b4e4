using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Lowers <c>[ZeroPoleGain(zeros, poles, gain)]</c> to a cascade. Poles take the zeros that are tuned with them, or else the
/// nearest, and the sharpest come last. That keeps the signals between sections moderate.
/// </summary>
internal static class ZeroPoleGainLowering
{
    // Roots that another tool computed in doubles are conjugate only up to its rounding.
    private const double RoundingOfDoubles = 1e-14;

    public static SystemModel Lower(LoweringContext context)
    {
        List<Root>? zeros = context.Try(() => Read(context, "zeros"));
        List<Root>? poles = context.Try(() => Read(context, "poles"));
        Coefficient? gain = context.Try(() => ArgumentValue.Scalar(context, "gain"));
        ModelBuilder builder = new(context, 1, 1, new("poles"));

        List<Section> paired = [];
        Dictionary<Root, bool> hasOwnPole = zeros!.Distinct().ToDictionary(
            zero => zero, zero => poles!.Any(pole => SectionPacking.SharedParameters(pole.Factor, zero.Factor) > 0));
        foreach (Root pole in poles!.OrderBy(pole => Damping(pole.Position, context.IsContinuous)))
        {
            context.Denominators.Add(new(pole.Factor, builder.Place));
            Section section = new(Polynomials.One, pole.Factor);
            int Shared(Root zero) => SectionPacking.SharedParameters(pole.Factor, zero.Factor);
            while (zeros!.Where(zero => zero.Factor.Degree <= section.Room && (Shared(zero) > 0 || !hasOwnPole[zero]))
                .OrderByDescending(zero => Shared(zero) * zero.Factor.Degree)
                .ThenBy(zero => (zero.Position - pole.Position).Magnitude).FirstOrDefault() is { } nearest)
            {
                section = section.Times(nearest.Factor);
                zeros!.Remove(nearest);
            }

            paired.Insert(0, section);
        }

        List<Section> sections = SectionPacking.Pack(paired, zeros!.Select(zero => zero.Factor));
        return TransferEquations.OfSections(context, builder, sections, gain!);
    }

    private static double Damping(Complex pole, bool isContinuous) =>
        isContinuous ? Math.Abs(pole.Real) / Math.Max(pole.Magnitude, double.Epsilon) : Math.Abs(1 - pole.Magnitude);

    private static List<Root> Read(LoweringContext context, string name)
    {
        ArgumentValue value = ArgumentValue.Read(context, name, ArgumentValue.IsVector).AsVector();
        IReadOnlyList<Fraction> numbers =
            value.Convert(entry => entry.Number is { } number ? new Fraction(number) : null, "a number").Entries;
        if (numbers.Count > Limits.CoupledStates)
        {
            throw Rule.Limit.At(value.Place, $"There are {numbers.Count:N0} {name}, past the limit of {Limits.CoupledStates}.");
        }

        List<Root> roots = [];
        for (List<int> open = [.. Enumerable.Range(0, numbers.Count)]; open is [int index, ..];)
        {
            open.RemoveAt(0);
            ComplexCoefficient root = numbers[index].Gain;
            Complex position = Position(root.Im.Sign < 0 ? root.Conjugate : root);
            if (AreSame(root, root.Conjugate))
            {
                roots.Add(new(position, Polynomials.FromAscending([-root.Re, 1])));
                continue;
            }

            int partner = open.FindIndex(other => AreSame(numbers[other].Gain, root.Conjugate));
            if (partner < 0)
            {
                throw Rule.Syntax.At(
                    value.PlaceOf(index / value.Matrix.Columns, index % value.Matrix.Columns),
                    $"Among the {name}, {root} lacks its conjugate {root.Conjugate}, so the system is not real. Add it.");
            }

            open.RemoveAt(partner);
            roots.Add(new(position, Polynomials.FromAscending([root.SquaredMagnitude, -2 * root.Re, 1])));
        }

        return roots;
    }

    private static Complex Position(ComplexCoefficient root) => new(root.Re.ToDouble(), root.Im.ToDouble());

    private static bool AreSame(ComplexCoefficient left, ComplexCoefficient right) => (left - right).IsZero
        || (left.IsConstant && right.IsConstant && Position(left - right).Magnitude < RoundingOfDoubles * Position(left)
            .Magnitude);

    /// <summary>
    /// A real root or a conjugate pair: where it lies at the defaults, above the axis, and its monic polynomial.
    /// </summary>
    private sealed record Root(Complex Position, Laurent<Coefficient> Factor);
}
