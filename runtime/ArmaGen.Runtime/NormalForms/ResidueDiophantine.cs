using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>Solves A X = B for polynomials of least degree, modulo a prime.</summary>
internal static class ResidueDiophantine
{
    /// <summary>
    /// X, column by column. Where a column has no solution, the result is too short: it is a zero for each column before that.
    /// </summary>
    /// <param name="field">The residues.</param>
    /// <param name="both">[A | B].</param>
    /// <param name="unknowns">The number of columns of A.</param>
    public static ulong[][] Run(PrimeField field, Matrix<ulong[]> both, int unknowns)
    {
        int equations = both.Rows;
        Matrix<ulong[]> columns = both.Transpose();
        PopovBasis basis = PopovBasis.WithTransform(field, columns.Slice(0, unknowns, 0, equations), isEchelon: false);
        ulong[][][] kernel = [.. basis.Rows(equations, unknowns).Select(item => item.Row.Slice(equations, unknowns).ToArray())];
        List<ulong[]> solution = [];
        for (int column = unknowns; column < both.Columns; column++)
        {
            // Each row of the basis is (A x, x), so taking them from (−b, 0) leaves (A x − b, x).
            ResidueRow rest = new(
                field,
                columns.Row(column).Select(entry => Array.ConvertAll(entry, field.Negate)).Concat(PopovBasis.Unit(-1, unknowns)));
            basis.Reduce(rest);
            if (Enumerable.Range(0, equations).Any(i => rest.Degree(i) >= 0))
            {
                return [.. PopovBasis.Unit(-1, column - unknowns)];
            }

            solution.AddRange(BreakTies(field, kernel, new(field, rest.Slice(equations, unknowns))).Slice(0, unknowns));
        }

        return [.. solution];
    }

    /// <summary>
    /// Lowers the degree of each entry in turn, from the last, as far as the others allow. That leaves one solution.
    /// </summary>
    private static ResidueRow BreakTies(PrimeField field, ulong[][][] kernel, ResidueRow least)
    {
        int[] entries = [.. Enumerable.Range(0, least.Width)];
        int[] bounds = [.. Enumerable.Repeat(entries.Max(least.Degree), least.Width)];
        for (int entry = least.Width - 1; entry >= 0 && kernel.Length > 0; entry--)
        {
            // Mostly the degree cannot fall at all, so one less is tried before the range is halved.
            for (int failed = -2, tried = least.Degree(entry) - 1; tried > failed; tried = (failed + least.Degree(entry)) >> 1)
            {
                bounds[entry] = tried;
                ResidueRow candidate = new(field, least.Slice(0, least.Width));
                new PopovBasis(kernel.Select(row => new ResidueRow(field, row)), Array.ConvertAll(bounds, bound => -(long)bound))
                    .Reduce(candidate);
                (least, failed) = entries.All(j => candidate.Degree(j) <= bounds[j]) ? (candidate, failed) : (least, tried);
            }

            bounds[entry] = least.Degree(entry);
        }

        return least;
    }
}
