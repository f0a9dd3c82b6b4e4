using ArmaGen.Algebra;

namespace ArmaGen.Inversion;

/// <summary>The front door for det A and adj(A)·B. A singular A is an ordinary input.</summary>
internal static class Cramer
{
    // Up to this size the recursion is a handful of products, fewer than it takes to set up a grid.
    private const int LargestSmallSize = 3;
    private const int MostSmallTerms = 24;

    private static LaurentRing<RationalField, Rational> Laurents => default;

    public static Laurent<Rational> Determinant(Matrix<Laurent<Rational>> matrix) =>
        Solve(matrix, matrix.Slice(0, matrix.Rows, 0, 0)).Determinant;

    public static (Laurent<Rational> Determinant, Matrix<Laurent<Rational>> Adjugate) Adjugate(
        Matrix<Laurent<Rational>> matrix) =>
        Solve(matrix, Laurents.Identity<LaurentRing<RationalField, Rational>, Laurent<Rational>>(matrix.Rows));

    /// <summary>
    /// det A and adj(A)·B, so that A⁻¹B is their quotient. This costs less than the adjugate where B is narrow.
    /// </summary>
    public static (Laurent<Rational> Determinant, Matrix<Laurent<Rational>> Numerator) Solve(
        Matrix<Laurent<Rational>> a, Matrix<Laurent<Rational>> b)
    {
        int size = a.Rows;
        if (size <= LargestSmallSize && a.Entries.Sum(entry => entry.Terms.Count) <= MostSmallTerms)
        {
            (Laurent<Rational> determinant, Matrix<Laurent<Rational>> adjugate) =
                Leverrier.Run(Laurents, a, size, step => Laurents.Monomial(new(1, step)));
            return (determinant, Laurents.Multiply(adjugate, b));
        }

        Matrix<Laurent<Rational>> both = a.Beside(b);
        int[] lowest = [.. Enumerable.Range(0, size).Select(row => both.Row(row).LowestPower())];
        PolynomialMatrix shifted =
            new Matrix<Laurent<Rational>>(size, both.Columns, (i, j) => both[i, j].Shift(-lowest[i])).ToPolynomialMatrix();
        Laurent<Rational>[] parts =
            Array.ConvertAll(Solve(shifted.Values, InverseMethod.Automatic), part => part.ToLaurent().Shift(lowest.Sum()));
        return (parts[0], new(size, b.Columns, (i, j) => parts[1 + (i * b.Columns) + j]));
    }

    /// <summary>det A, followed by adj(A)·B row by row, from the matrix [A | B].</summary>
    public static MultivariatePolynomial[] Solve(Matrix<MultivariatePolynomial> both, InverseMethod method)
    {
        (int size, int columns) = (both.Rows, both.Columns - both.Rows);
        both = both.ClearRowDenominators(out Rational[] factors);
        Rational scale = factors.Aggregate(Rational.One, (product, factor) => product * factor);
        Matrix<MultivariatePolynomial> a = both.Slice(0, size, 0, size);

        // By Cramer's rule every output is a minor of [A | B].
        GridProblem problem = new(
            both.Entries,
            1 + (size * columns),
            SizeBound.OfMinors(both, size),
            ResidueElimination.CramerCost(size, columns),
            field => (inputs, outputs) =>
            {
                outputs[0] = field.Cramer(inputs, size, outputs.Slice(1));
                return true;
            })
        { ReportsProgress = true };
        return MethodChoice.Solve(method.WithoutPartitioning(), a.Entries, problem, () =>
        {
            (MultivariatePolynomial determinant, PolynomialMatrix adjugate) =
                (method == InverseMethod.Automatic ? MinorExpansion.Try(a, columns > 0) : null) ?? Leverrier.Run(new(a), size);
            return [determinant, .. PolynomialProducts.Multiply(adjugate.Values, both.Slice(0, size, size, columns)).Entries];
        }).Scale(scale.Reciprocal());
    }
}
