using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Numbers.RealFunctions;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// The classical analog low-passes with their edge at 1, scaled as scipy's are. Each is a list of sections in p = s/Corner.
/// </summary>
internal static class Prototypes
{
    public static IReadOnlyList<StateVariable> Butterworth(int order) => Ordered(Angles(order)
        .Select(angle => Section(new(-Sin(angle), Cos(angle)))));

    public static IReadOnlyList<StateVariable> Chebyshev(int order, Real ripple) =>
        Rippling(Ordered(OnEllipse(order, 1 / Epsilon(ripple)).Select(pole => Section(pole))), order, ripple);

    public static IReadOnlyList<StateVariable> InverseChebyshev(int order, Real attenuation) =>
        Ordered(OnEllipse(order, Epsilon(attenuation)).Zip(
            Angles(order), (pole, angle) => Section(Real.One / pole, pole.Im.IsZero ? null : 1 / Cos(angle))));

    /// <summary>By the Jacobi functions (Orfanidis, "Lecture Notes on Elliptic Filter Design", 2006).</summary>
    public static IReadOnlyList<StateVariable> Elliptic(int order, Real ripple, Real attenuation)
    {
        Real ratio = Epsilon(ripple) / Epsilon(attenuation);
        EllipticModulus discrimination = new(ratio, Sqrt(1 - (ratio * ratio)));
        EllipticModulus complement = new(discrimination.Complement, ratio);
        Real gap = Angles(order).Take(order / 2)
            .Aggregate(complement.Value.Pow(order), (product, angle) => product * complement.Lift(Sin(angle)).Re.Pow(4));
        EllipticModulus selectivity = new(Sqrt(1 - (gap * gap)), gap);
        Real growth = Exp(Asinh(discrimination.LowerImaginary(1 / Epsilon(ripple))) / order);
        (Real cosh, Real sinh) = ((growth + (1 / growth)) / 2, (growth - (1 / growth)) / 2);
        IEnumerable<StateVariable> sections =
            from angle in Angles(order)
            let value = selectivity.Lift(new ComplexReal(Cos(angle) * cosh, Sin(angle) * sinh))
            select Section(
                new(-value.Im, value.Re), Cos(angle).IsZero ? null : 1 / (selectivity.Value * selectivity.Lift(Cos(angle)).Re));
        return Rippling(Ordered(sections), order, ripple);
    }

    /// <summary>With the asymptotes of Butterworth's, which puts the middle of its phase near 1.</summary>
    public static IReadOnlyList<StateVariable> Bessel(int order)
    {
        List<Coefficient> descending = [1];
        for (int power = order; power > 0; power--)
        {
            descending.Add(descending[^1] * new Rational(power * ((2 * order) - power + 1), 2 * (order - power + 1)));
        }

        Real scale = Pow(descending[^1].ToReal(), new Rational(-1, order));
        return Ordered(Roots.Of(Rings.Polynomials.FromAscending([.. Enumerable.Reverse(descending)]))
            .Select(root => Section(scale * new ComplexReal(root.Value.Re.WithoutRadius(), root.Value.Im.WithoutRadius()))));
    }

    // One for each pair of poles, and a right angle for a real one.
    private static IEnumerable<Real> Angles(int order) =>
        Enumerable.Range(0, (order + 1) / 2).Select(index => Pi * ((2 * index) + 1) / (2 * order));

    private static Real Epsilon(Real decibels) => Sqrt(Pow(10, decibels / 10) - 1);

    private static Real Asinh(Real value) => Log(value + Sqrt(1 + (value * value)));

    private static IEnumerable<ComplexReal> OnEllipse(int order, Real width)
    {
        Real growth = Exp(Asinh(width) / order);
        return Angles(order).Select(angle =>
            new ComplexReal(((1 / growth) - growth) / 2 * Sin(angle), (growth + (1 / growth)) / 2 * Cos(angle)));
    }

    // The section of a pole and its conjugate, and of zeros at ±i times a frequency. It passes 0 Hz unchanged.
    private static StateVariable Section(ComplexReal pole, Real? zero = null) => new(
        pole.Modulus,
        pole.Im.IsZero ? null : (Coefficient)(-2 * pole.Re / pole.Modulus),
        zero is { } frequency ? pole.SquaredModulus / (frequency * frequency) : Real.Zero,
        0,
        1);

    // An even order starts at the bottom of its ripple.
    private static StateVariable[] Rippling(StateVariable[] sections, int order, Real ripple) =>
        [sections[0].Times(order % 2 == 0 ? Pow(10, -ripple / 20) : Real.One), .. sections.Skip(1)];

    // Sharp and broad sections take turns, by their bit-reversed ranks. Sorted, those of a high order would first bury the edge
    // of the band in rounding errors, and then amplify it.
    private static StateVariable[] Ordered(IEnumerable<StateVariable> sections) =>
    [
        .. sections.OrderByDescending(section => section.Damping?.ToDouble() ?? double.MaxValue).Indexed()
            .OrderBy(rank => Enumerable.Range(0, 8).Sum(bit => ((rank.Index >> bit) & 1) << (8 - bit)))
            .Select(rank => rank.Item),
    ];
}
