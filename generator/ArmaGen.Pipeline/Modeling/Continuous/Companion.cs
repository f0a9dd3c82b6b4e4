using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Numerators over one denominator in s, on the states y, y′, y″ and so on: xᵢ′ = xᵢ₊₁ + βᵢ u′, closed by Σ aᵢ xᵢ = b₀ u. Zeros
/// make the states jump with the input. At rest the states are y and zeros whatever the parameters are, so tuning keeps them.
/// </summary>
internal sealed class Companion
{
    /// <param name="denominator">The polynomial of the aᵢ.</param>
    /// <param name="numerators">One for each input.</param>
    /// <param name="unit">The fixed time in which derivatives are counted. In seconds, high ones would overflow a float.</param>
    /// <param name="guards">Receives the leading coefficient, where it is a divisor.</param>
    public Companion(
        Laurent<Coefficient> denominator,
        IReadOnlyList<Laurent<Coefficient>> numerators,
        Coefficient unit,
        ICollection<Coefficient> guards)
    {
        Subsystems.RequireWithinLimit(denominator.Degree);
        (Order, Unit) = (denominator.Degree, unit);
        if (!denominator.Leading.IsConstant && (Order == 0 || numerators.Any(HasZeros)))
        {
            guards.Add(denominator.Leading);
        }

        // About infinity, the quotient holds derivatives of the input and then the Markov parameters β.
        Laurent<Coefficient>[] series = [.. numerators.Select(numerator => Order > 0 && !HasZeros(numerator)
            ? Polynomials.Zero
            : Polynomials.DivRem(numerator.Shift(Math.Max(Order - 1, 0)), denominator).Quotient.Shift(Math.Min(1 - Order, 0)))];
        Jumps = new(Order, series.Length, (i, j) => Polynomials.Coefficient(series[j], -i) * unit.Pow(i));
        Direct = new(
            1, series.Length, (_, j) => Polynomials.Sum(series[j].Terms.Where(term => term.Power >= Math.Min(Order, 1))));
        Weights = [.. Enumerable.Range(0, Order + 1).Select(i => Polynomials.Coefficient(denominator, i) * unit.Pow(Order - i))];
        Drives = [.. numerators.Select(numerator => Polynomials.Coefficient(numerator, 0) * unit.Pow(Order))];

        static bool HasZeros(Laurent<Coefficient> numerator) => !numerator.IsZero && numerator.Degree > 0;
    }

    public int Order { get; }

    public Coefficient Unit { get; }

    /// <summary>a₀ to aₙ.</summary>
    public IReadOnlyList<Coefficient> Weights { get; }

    /// <summary>b₀ for each input.</summary>
    public IReadOnlyList<Coefficient> Drives { get; }

    /// <summary>β: a row per state and a column per input.</summary>
    public Matrix<Coefficient> Jumps { get; }

    /// <summary>What reaches the output past the states: derivatives of the inputs, or all of it without states.</summary>
    public Matrix<Laurent<Coefficient>> Direct { get; }

    public StateSpace ToStateSpace()
    {
        int last = Order - 1;
        Matrix<Coefficient> a = new(Order, Order, (i, j) => (i == last ? -Weights[j] : j == i + 1 ? 1 : 0) / Unit);
        Matrix<Coefficient> b = new(Order, Drives.Count, (i, j) => i == last ? Drives[j] / Unit : 0);
        return new(a, b, new(1, Order, (_, j) => j == 0 ? 1 : 0), Direct)
        {
            E = Order == 0 ? null : new(Order, Order, (i, j) => i != j ? 0 : i == last ? Weights[Order] : 1),
            Jump = Jumps,
        };
    }
}
