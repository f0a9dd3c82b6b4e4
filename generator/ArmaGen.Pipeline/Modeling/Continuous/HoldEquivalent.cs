using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>The exact step of x′ = A x + B u while u is held. No formula here divides by the time or by a pole.</summary>
internal static class HoldEquivalent
{
    /// <summary>
    /// The step over one frame, where each column of B acts after its lag: what the state, the inputs and the changes of the
    /// inputs add to the next state. The second matrix is a polynomial in z.
    /// </summary>
    public static (Matrix<Coefficient> A, Matrix<Laurent<Coefficient>> B, Matrix<Coefficient> Jump) Sample(
        StateSpace system, Coefficient period, IReadOnlyList<Lag> lags)
    {
        (Matrix<Coefficient> a, Matrix<Coefficient> b) = (system.A, system.B);
        Matrix<Coefficient> step = Over(period);
        Matrix<Coefficient> gain = step.Slice(0, a.Rows, a.Rows, b.Columns);

        // A late input acts for the end of the frame only, and the one before it for the start.
        Dictionary<Coefficient, Matrix<Coefficient>> ends = lags.Select(lag => lag.Fraction).Distinct()
            .ToDictionary(fraction => fraction, fraction => fraction.IsZero ? step : Over((1 - fraction) * period));
        Matrix<Laurent<Coefficient>> drive = new(a.Rows, b.Columns, (i, j) =>
        {
            Coefficient end = ends[lags[j].Fraction][i, a.Rows + j];
            return Polynomials.Sum([(-lags[j].Frames, end), (-lags[j].Frames - 1, gain[i, j] - end)]);
        });
        return (step.Slice(0, a.Rows, 0, a.Rows), drive, new(a.Rows, b.Columns, Jumped));

        Coefficient Jumped(int i, int j) => Enumerable.Range(0, system.Jump?.Rows ?? 0)
            .Aggregate(Coefficient.Zero, (sum, inner) => sum + (ends[lags[j].Fraction][i, inner] * system.Jump![inner, j]));

        Matrix<Coefficient> Over(Coefficient time) => Subsystems.Step(Scalars.Scale(time, a), Scalars.Scale(time, b), Step);
    }

    /// <summary>exp(M) beside φ(M) G, where φ(x) = (eˣ − 1)/x.</summary>
    private static Matrix<Coefficient> Step(Matrix<Coefficient> m, Matrix<Coefficient> g)
    {
        if (IsChain(m))
        {
            return FromPhi(m, g, FiniteSeries(m));
        }

        if (m.IsConstant() || m.Rows > 2)
        {
            return ByExponential(m, g);
        }

        if (m.Rows == 1)
        {
            return FromPhi(m, g, m.Map(entry => entry.Exprel()));
        }

        Coefficient determinant = (m[0, 0] * m[1, 1]) - (m[0, 1] * m[1, 0]);
        Coefficient[] differences = CoefficientFunctions.ExponentialDifferences(Scalars.Trace(m), determinant);
        Matrix<Coefficient> adjugate = new(2, 2, (i, j) => i == j ? m[1 - i, 1 - i] : -m[i, j]);
        Matrix<Coefficient> exponential = Scalars.Add(
            Scalars.Scale(1 - (differences[1] * determinant), Identity(2)), Scalars.Scale(differences[0], m));
        return exponential.Beside(
            Scalars.Subtract(Scalars.Scale(differences[0], g), Scalars.Scale(differences[1], Scalars.Multiply(adjugate, g))));
    }

    // Integrators in a row: no state depends on itself, so a power of M is zero.
    private static bool IsChain(Matrix<Coefficient> m) => Enumerable.Range(0, m.Rows).All(i => m[i, i].IsZero)
        && StrongComponents.Of(m.Rows, i => Enumerable.Range(0, m.Rows).Where(j => !m[i, j].IsZero)).Count == m.Rows;

    private static Matrix<Coefficient> FiniteSeries(Matrix<Coefficient> m)
    {
        (Matrix<Coefficient> sum, Matrix<Coefficient> term) = (Zeros(m.Rows, m.Rows), Identity(m.Rows));
        for (int k = 2; !Scalars.IsZero(term); k++)
        {
            (sum, term) = (Scalars.Add(sum, term), Scalars.Scale<CoefficientField, Coefficient>(
                new Rational(1, k), Scalars.Multiply(term, m)));
        }

        return sum;
    }

    private static Matrix<Coefficient> FromPhi(Matrix<Coefficient> m, Matrix<Coefficient> g, Matrix<Coefficient> phi) =>
        Scalars.Add(Identity(m.Rows), Scalars.Multiply(m, phi)).Beside(Scalars.Multiply(phi, g));

    // The top rows of the exponential of [M G; 0 0] (Van Loan, 1978).
    private static Matrix<Coefficient> ByExponential(Matrix<Coefficient> m, Matrix<Coefficient> g)
    {
        int size = m.Rows;
        int[] used = [.. Enumerable.Range(0, g.Columns).Where(j => Enumerable.Range(0, size).Any(i => !g[i, j].IsZero))];
        bool viaIdentity = used.Length > size || (m.IsConstant() && !g.IsConstant());
        Matrix<Coefficient> top = m.Beside(viaIdentity ? Identity(size) : g.Pick([.. Enumerable.Range(0, size)], used));
        if (!top.IsConstant() && top.Columns > Limits.TunedExponential)
        {
            throw Messages.TooLarge(
                $"A tunable hold couples {top.Columns} states and inputs, past the limit of {Limits.TunedExponential}.");
        }

        Matrix<Coefficient> exponential = CoefficientFunctions.Exponential(top.Above(Zeros(top.Columns - size, top.Columns)));
        Matrix<Coefficient> spread = viaIdentity ? g : Identity(g.Columns).Pick(used, [.. Enumerable.Range(0, g.Columns)]);
        return exponential.Slice(0, size, 0, size).Beside(
            Scalars.Multiply(exponential.Slice(0, size, size, top.Columns - size), spread));
    }
}
