using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>
/// The Smith form with its multipliers, modulo a prime. Once the columns are independent and mixed by almost any constants,
/// Hermite's form has the invariant factors on its diagonal (Kaltofen, Krishnamoorthy and Saunders, "Parallel algorithms for
/// matrix normal forms", 1990). Every step has a unique result, so the multipliers stay small and are the same for all but a few
/// primes.
/// </summary>
internal sealed class ResidueSmith
{
    // The mixture that served the last prime, which the next one starts from. The first leaves the columns as they are.
    private int _mixture;

    /// <summary>The entries of the left multiplier and of the right one, row by row, and then the invariant factors.</summary>
    public ulong[][] Run(PrimeField field, Matrix<ulong[]> matrix)
    {
        (int rows, int columns) = (matrix.Rows, matrix.Columns);

        // Each of these is a column of the matrix times the right multiplier, followed by that column of the multiplier.
        PopovBasis ofColumns = PopovBasis.WithTransform(field, matrix.Transpose(), isEchelon: false);
        ulong[][][] kernel = [.. ofColumns.Rows(rows, columns).Select(item => item.Row.Slice(rows, columns).ToArray())];
        ulong[][][] independent = kernel.Length == 0
            ? [.. Enumerable.Range(0, columns)
                .Select(j => matrix.Transpose().Row(j).Concat(PopovBasis.Unit(j, columns)).ToArray())]
            : [.. ofColumns.Rows(0, rows).Select(item => item.Row.Slice(0, rows + columns).ToArray())];
        int rank = independent.Length;
        for (; ; _mixture++)
        {
            ResidueRow[] mixed = Mix(field, independent);
            ResidueRow[] hermite =
            [
                .. PopovBasis.WithTransform(field, new(rows, rank, (i, j) => mixed[j][i]), isEchelon: true)
                    .Rows(0, rank + rows).Select(item => item.Row),
            ];
            ResidueRow[] right = [.. mixed.Select(column => new ResidueRow(field, column.Slice(rows, columns)))];
            if (TryClearRows(field, hermite, right))
            {
                return
                [
                    .. hermite.SelectMany(row => row.Slice(rank, rows)),
                    .. new Matrix<ulong[]>(columns, columns, (i, j) => j < rank ? right[j][i] : kernel[j - rank][i]).Entries,
                    .. hermite.Take(rank).Select((row, i) => row[i]),
                ];
            }
        }
    }

    /// <summary>
    /// Clears each row beyond its pivot by operations on the columns, and applies those to <paramref name="right"/>. False unless
    /// each pivot divides its row and the next pivot.
    /// </summary>
    private static bool TryClearRows(PrimeField field, ResidueRow[] hermite, ResidueRow[] right)
    {
        for (int i = 0; i + 1 < right.Length; i++)
        {
            if (Quotient(field, hermite[i + 1][i + 1], hermite[i][i]) is null)
            {
                return false;
            }

            for (int j = i + 1; j < right.Length; j++)
            {
                if (Quotient(field, hermite[i][j], hermite[i][i]) is not { } quotient)
                {
                    return false;
                }

                right[j].Subtract(quotient, right[i]);
            }
        }

        return true;
    }

    /// <summary>Null if the monic divisor leaves a remainder.</summary>
    private static ulong[]? Quotient(PrimeField field, ulong[] dividend, ulong[] divisor)
    {
        ResidueRow rest = new(field, [dividend, []]), step = new(field, [divisor, [field.Negate(1)]]);
        while (rest.Degree(0) >= step.Degree(0))
        {
            rest.Cancel(0, step);
        }

        return rest.Degree(0) < 0 ? rest[1] : null;
    }

    private ResidueRow[] Mix(PrimeField field, ulong[][][] columns)
    {
        ResidueRow[] mixed = Array.ConvertAll(columns, column => new ResidueRow(field, column));
        for (int i = 0; _mixture > 0 && i < mixed.Length; i++)
        {
            for (int j = i + 1; j < mixed.Length; j++)
            {
                mixed[i].Subtract([Mixtures.Weight(_mixture, (i * mixed.Length) + j)], mixed[j]);
            }
        }

        return mixed;
    }
}
