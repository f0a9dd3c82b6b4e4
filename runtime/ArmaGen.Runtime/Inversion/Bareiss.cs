using ArmaGen.Algebra;

namespace ArmaGen.Inversion;

/// <summary>Fraction-free elimination (Bareiss, 1968), on the shortest pivots.</summary>
internal static class Bareiss
{
    /// <summary>
    /// A step for each unit of rank. The k-th has the minors of order k that border the pivots before it, and its own pivot.
    /// </summary>
    public static IEnumerable<(Matrix<MultivariatePolynomial> Minors, MultivariatePolynomial Pivot)> Steps(
        Matrix<MultivariatePolynomial> rest)
    {
        for (MultivariatePolynomial previous = MultivariatePolynomial.One; rest.Entries.Any(entry => !entry.IsZero);)
        {
            Matrix<MultivariatePolynomial> block = rest;
            int shortest = Enumerable.Range(0, block.Entries.Count).Where(index => !block.Entries[index].IsZero)
                .OrderBy(index => block.Entries[index].TermCount).First();
            int row = Math.DivRem(shortest, block.Columns, out int column);
            yield return (block, block[row, column]);
            rest = new(block.Rows - 1, block.Columns - 1, (i, j) =>
            {
                (i, j) = (i < row ? i : i + 1, j < column ? j : j + 1);
                return (block[row, column] * block[i, j]) - (block[i, column] * block[row, j]);
            });
            rest = ExactDivision.Divide(rest.Entries, previous).AsMatrix(rest.Rows, rest.Columns);
            previous = block[row, column];
        }
    }
}
