using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Writes A(s) y = B(s) u as a state space. The states are y, y′ and so on, so their meaning does not depend on any parameter.
/// </summary>
internal static class Linearization
{
    /// <exception cref="SingularSystemException">det A is identically zero.</exception>
    public static StateSpace Of(Matrix<Laurent<Coefficient>> a, Matrix<Laurent<Coefficient>> b, LoweringContext context)
    {
        int[] counts = [.. Enumerable.Range(0, a.Columns).Select(j => Math.Max(1, a.Transpose().Row(j).HighestPower() ?? 0))];
        Subsystems.RequireWithinLimit(counts.Sum());
        (int Unknown, int Order)[] states =
            [.. counts.SelectMany((count, j) => Enumerable.Range(0, count).Select(order => (j, order)))];

        // Derivatives per frame, not per second: high ones would otherwise overflow a float.
        Real period = context.Sampling!.Period.ToReal();
        Coefficient rate = counts.Max() > 2 && !period.IsZero ? ((Rational)2).Pow(-period.Size.Exponent) : Rational.One;
        Matrix<Coefficient> e = new(states.Length, states.Length, (i, j) =>
            !IsLast(i) ? (i == j ? 1 : 0) : IsLast(j) ? Weight(i, j, states[j].Order + 1) : 0);
        Matrix<Coefficient> f =
            new(states.Length, states.Length, (i, j) => IsLast(i) ? -Weight(i, j, states[j].Order) : j == i + 1 ? rate : 0);
        Matrix<Laurent<Coefficient>> g =
            new(states.Length, b.Columns, (i, j) => IsLast(i) ? b[states[i].Unknown, j] : Polynomials.Zero);
        Matrix<Coefficient> c = new(a.Rows, states.Length, (i, j) => states[j] == (i, 0) ? 1 : 0);
        Descriptor reduced = Descriptor.Reduce(e, f, g, c, Zeros(a.Rows, b.Columns), context.Guards);

        // The reduction takes off what the inputs add to the states at once. Tuning would change that, and so kick them.
        Matrix<Coefficient> jump = reduced.Fast.AtPower(0);
        return reduced.System.Order == states.Length && !jump.IsConstant() ? reduced.System.WithJump(jump) : reduced.System;

        bool IsLast(int state) => states[state].Order == counts[states[state].Unknown] - 1;

        Coefficient Weight(int row, int column, int power) =>
            Polynomials.Coefficient(a[states[row].Unknown, states[column].Unknown], power) * rate.Pow(states[column].Order);
    }
}
