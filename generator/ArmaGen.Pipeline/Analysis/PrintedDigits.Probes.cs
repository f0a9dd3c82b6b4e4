using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Analysis;

// Poles that crowd together move erratically, but det A at a fixed point is close to linear in the coefficients. So the
// question is put as: can rounding make det A vanish at the points that a pole must pass?
internal sealed partial class PrintedDigits
{
    private static ComplexReal Evaluate(IEnumerable<Laurent<Coefficient>> factors, ComplexReal point)
    {
        ComplexReal product = Real.One;
        foreach (Laurent<Coefficient> factor in factors)
        {
            (ComplexReal sum, int power) = (Real.Zero, factor.Degree);
            foreach ((int next, Coefficient coefficient) in factor.Terms.Reverse())
            {
                (sum, power) = ((sum * point.Pow(power - next)) + coefficient.ToReal(), next);
            }

            product *= sum;
        }

        return product;
    }

    private List<Probe> Probes()
    {
        if (_analysis.Blocks.Any(block => block.Determinant is null))
        {
            return [];
        }

        Real offCircle = Real.One + (_values.Max(value => value.Unit) * UnitsOffCircle);
        var probes = new List<Probe>();
        foreach (Root root in _analysis.Poles.Roots!.Take(MostPoles))
        {
            ComplexReal nearest = root.Value / root.Value.Modulus;
            switch (_analysis.Stability, root.Value.SquaredModulus.CompareTo(Real.One))
            {
                case (Stability.Stable, _):
                    Add(nearest, isOnCircle: true);
                    break;
                case (Stability.Marginal, 0):
                    Add(nearest * offCircle, isOnCircle: true);
                    break;
                case (Stability.Unstable, > 0):
                    // Halfway too, since another pole may be what lies near the circle there.
                    Add(nearest, isOnCircle: true);
                    Add((nearest + root.Value) * Real.One.Shift(-1), isOnCircle: false);
                    break;
            }
        }

        return probes;

        void Add(ComplexReal point, bool isOnCircle)
        {
            if (Evaluate(_analysis.Blocks.Select(block => block.Determinant!), point) is { IsZero: false } value)
            {
                probes.Add(new Probe(point, value, isOnCircle));
            }
        }
    }

    /// <summary>The relative change of det A at each probe, when each value moves by a share of half its last place.</summary>
    private Complex[] Changes(List<Probe> probes, Func<int, double> share)
    {
        Laurent<Coefficient>[]? factors = Lower(share)?.A.AtDefaults() is { } matrix
            ? [.. BlockTriangularOrder.Of(matrix)
                .Select(block => BlockDeterminant.Of(matrix.Pick(block.Equations, block.Unknowns)))]
            : null;

        // A move that changes the number of poles has broken a structure, such as a cancellation, that the user meant.
        int poleCount = _analysis.Blocks.Sum(block => block.Determinant!.Degree);
        if (factors is null || Array.Exists(factors, factor => factor.IsZero)
            || factors.Sum(factor => factor.Degree - factor.Valuation) != poleCount)
        {
            return new Complex[probes.Count];
        }

        factors = Array.ConvertAll(factors, factor => factor.Normalized());
        return
        [
            .. probes.Select(probe => (Evaluate(factors, probe.Point) - probe.Determinant) / probe.Determinant)
                .Select(change => new Complex(change.Re.ToDouble(), change.Im.ToDouble())),
        ];
    }

    /// <summary>A point that a pole would have to reach. On the circle only the motion across it counts.</summary>
    private sealed record Probe(ComplexReal Point, ComplexReal Determinant, bool IsOnCircle);
}
