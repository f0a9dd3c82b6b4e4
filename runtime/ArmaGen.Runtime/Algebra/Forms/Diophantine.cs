using ArmaGen.NormalForms;

namespace ArmaGen.Algebra;

/// <summary>Linear equations whose unknowns are polynomials, such as a·x + b·y = c, which is [a, b]·[x; y] = [c].</summary>
public static class Diophantine
{
    /// <summary>
    /// The polynomial X with A X = B whose columns have the least degree; null if no polynomial solves it. Among columns of that
    /// degree it has the one with the least degree in its last entry, then in the one before, and so on, which is unique.
    /// </summary>
    /// <param name="a">A, of any shape and rank.</param>
    /// <param name="b">B, with a column for each equation to solve.</param>
    /// <param name="options">Cancellation, and the limit on memory.</param>
    /// <exception cref="ArgumentException">A and B differ in their number of rows, or have several variables.</exception>
    /// <exception cref="LimitExceededException">The result could take too much work or memory.</exception>
    public static PolynomialMatrix? Solve(PolynomialMatrix a, PolynomialMatrix b, InverseOptions? options = null)
    {
        if (Arguments.NotNull(a).RowCount != Arguments.NotNull(b).RowCount)
        {
            throw new ArgumentException($"A {a.Size} matrix times X cannot be {b.Size}: their rows differ in number.", nameof(b));
        }

        if (a.Entries.Concat(b.Entries).VariableNames() is { Length: > 1 } variables)
        {
            throw new ArgumentException(OneVariable.Complaint(variables, "A Diophantine equation"));
        }

        return b.IsZero ? PolynomialMatrix.Zeros(a.ColumnCount, b.ColumnCount)
            : a.IsZero ? null
            : InverseScope.Run(options, _ => Lift(a, b));
    }

    private static PolynomialMatrix? Lift(PolynomialMatrix a, PolynomialMatrix b)
    {
        (int rows, int unknowns) = (a.RowCount, a.ColumnCount);
        Matrix<MultivariatePolynomial> both = a.Values.Beside(b.Values).ClearRowDenominators(out _);
        double bitsOfLine = SizeBound.OfMinors(both.Slice(0, rows, 0, unknowns), 1).Bits;
        double degreeOfA = a.Entries.Max(OneVariable.DegreeInOneVariable);
        double degreeOfB = b.Entries.Max(OneVariable.DegreeInOneVariable);
        bool IsSolution(int count) => count == unknowns * b.ColumnCount;

        // A solution that the primes missed would solve equations for its coefficients, and each prime would divide a minor of
        // those. If there is any solution, there is one that exceeds B's degree by no more than a minor of A does.
        double MinorBits(int[] lengths)
        {
            double count = IsSolution(lengths.Length) ? lengths.Max() : degreeOfB + (Math.Min(rows, unknowns) * degreeOfA) + 1;
            return Math.Min(unknowns * count, rows * (count + degreeOfA)) * bitsOfLine;
        }

        PolynomialLift lift = new(
            $"The Diophantine equation with this {a.Size} matrix",
            both,
            (field, residues) => ResidueDiophantine.Run(field, residues, unknowns))
        {
            ProofBits = MinorBits,
            LikelyBits = lengths => 2 * (MinorBits(lengths) + SizeBound.Of(both.Entries).Bits),
        };
        PolynomialMatrix? Assemble(MultivariatePolynomial[] parts) =>
            IsSolution(parts.Length) ? new(parts.AsMatrix(b.ColumnCount, unknowns).Transpose()) : null;
        return Assemble(lift.Solve(parts => Assemble(parts) is not { } x || a * x == b));
    }
}
