using System.Numerics;
using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// Locates the roots of a monic polynomial that has too many to find, as a delay line in a loop does, by counting them.
/// </summary>
internal sealed class LongPolynomialPoles
{
    private const long CountAllowance = 400_000_000;
    private const int CostOfTerm = 60;
    private const int Bisections = 12;
    private const int NewtonSteps = 60;

    // The growth over one trip around the loop below which a pole is not sought.
    private const double LeastGrowth = 1e-6;

    private readonly Laurent<Coefficient> _polynomial;
    private readonly int[] _powers;
    private readonly double[] _coefficients;

    private LongPolynomialPoles(Laurent<Coefficient> polynomial)
    {
        _polynomial = polynomial;
        _powers = [.. polynomial.Terms.Select(term => term.Power)];
        _coefficients = [.. polynomial.Terms.Select(term => term.Coefficient.ToDouble())];
    }

    public static PoleSet Of(Laurent<Coefficient> monic)
    {
        LongPolynomialPoles poles = new(monic);
        Stability stability = poles.IsPlainlyUnstable()
            ? Stability.Unstable
            : (WorkBudget.OrNull(CountAllowance, poles.ByCounting) ?? PoleSet.Undecided).Stability;
        Pole? outside = stability == Stability.Unstable ? WorkBudget.OrNull(CountAllowance, poles.FindPoleOutside) : null;
        return new(stability, null, outside);
    }

    /// <summary>Whether the roots multiply to more than 1, or a change of sign shows a real one beyond ±1.</summary>
    private bool IsPlainlyUnstable()
    {
        Coefficient product = _polynomial.Terms[0].Coefficient;
        return ((product * product) - 1).Sign > 0
            || _polynomial.At(1).Sign < 0
            || _polynomial.Shift(-_polynomial.Degree).At(-1).Sign < 0;
    }

    private PoleSet? ByCounting()
    {
        // Roots that are symmetric about the circle all lie on it if those of the derivative are not outside (Cohn, 1922).
        if (PolePolynomials.Ring.Subtract(_polynomial.Reflect().Normalized(), _polynomial).IsZero)
        {
            return AtLeastMarginal(PolePolynomials.Ring.Derivative(_polynomial));
        }

        return CountOutside(0, out _) is { } count ? new(count == 0 ? Stability.Stable : Stability.Unstable)
            : CountOutside(LeastGrowth / _polynomial.Degree, out _) > 0 ? new(Stability.Unstable)
            : _polynomial.Deflated() is var rest && rest.Degree < _polynomial.Degree ? AtLeastMarginal(rest)
            : null;

        static PoleSet AtLeastMarginal(Laurent<Coefficient> other) =>
            PolynomialPoles.Of(other) is { Stability: not Stability.Stable } poles ? poles : new(Stability.Marginal);
    }

    private int? CountOutside(double logRadius, out double closestAngle) => new Winding(_powers, _coefficients, logRadius)
        .CountRootsOutside(out closestAngle, () => WorkBudget.Charge(CostOfTerm * _powers.Length));

    /// <summary>
    /// Narrows the ring that holds the outermost root until Newton's method, started at its edge, ends within it.
    /// </summary>
    private Pole? FindPoleOutside()
    {
        (double inner, double outer) = (LeastGrowth / _polynomial.Degree, CauchyBound());
        Pole? pole = Newton(new(outer, 0), 0) ?? Newton(new(outer, Math.PI), 0);
        for (int count = 0; pole is null && count < Bisections; count++)
        {
            double middle = Math.Sqrt(inner * outer);
            bool isBeyond = CountOutside(middle, out double angle) == 0;
            (inner, outer) = isBeyond ? (inner, middle) : (middle, outer);
            pole = Newton(new(middle, angle), inner);
        }

        return pole;
    }

    /// <summary>The logarithm of the radius beyond which the leading term outweighs all others.</summary>
    private double CauchyBound()
    {
        (double low, double high) = (0, 710);
        for (int count = 0; count < 70; count++)
        {
            double middle = (low + high) / 2;
            (low, high) = Terms(middle).Sum(term => Math.Abs(term.Value.Real)) > 2 ? (middle, high) : (low, middle);
        }

        return high;
    }

    private Pole? Newton(Complex logarithm, double inner)
    {
        for (int count = 0; count < NewtonSteps && Math.Abs(logarithm.Real) < 710; count++)
        {
            (Complex value, Complex slope) = Terms(logarithm).Aggregate(
                (Value: Complex.Zero, Slope: Complex.Zero),
                (sum, term) => (sum.Value + term.Value, sum.Slope - (term.Value * term.Delay)));
            double scale = (slope.Real * slope.Real) + (slope.Imaginary * slope.Imaginary);
            Complex step = value * Complex.Conjugate(slope) * (1 / scale);
            logarithm -= step;
            if (Math.Abs(step.Real) + Math.Abs(step.Imaginary) < 1e-14 + (1e-12 * Math.Abs(logarithm.Real)))
            {
                return logarithm.Real > inner + 1e-14 ? ToPole(logarithm) : null;
            }
        }

        return null;
    }

    private static Pole ToPole(Complex logarithm)
    {
        Real modulus = RealFunctions.Exp(Rational.FromBinary(logarithm.Real));
        (double cos, double sin) = PortableMath.CosSin(logarithm.Imaginary);
        ComplexReal direction = new(Rational.FromBinary(cos), Rational.FromBinary(Math.Abs(sin) < 1e-12 ? 0 : Math.Abs(sin)));
        return new(modulus, modulus * direction);
    }

    /// <summary>The terms of p(z) / zⁿ at the z with this logarithm.</summary>
    private IEnumerable<(Complex Value, int Delay)> Terms(Complex logarithm) => _powers.Select((power, k) =>
    {
        WorkBudget.Charge(2 * CostOfTerm);
        int delay = _polynomial.Degree - power;
        (double cos, double sin) = PortableMath.CosSin(-delay * logarithm.Imaginary);
        double size = _coefficients[k] * PortableMath.Exp(-delay * logarithm.Real);
        return (new Complex(size * cos, size * sin), delay);
    });
}
