using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>
/// The one basis in shifted Popov form of the polynomial combinations of some rows, modulo a prime (Mulders and Storjohann, "On
/// lattice reduction for polynomial matrices", 2003). Terms rank by their power plus their column's shift, and then by column.
/// Each row's highest term is monic, lies in a column of its own, and is of higher degree than the rest of that column.
/// </summary>
internal sealed class PopovBasis
{
    /// <summary>
    /// A shift that no degree makes up for. Columns this far apart are eliminated in turn, as in Hermite's form.
    /// </summary>
    public const long Dominant = 1L << 32;

    private readonly long[] _shifts;

    // Each row stands at the column of its highest term.
    private readonly ResidueRow?[] _rows;

    /// <summary>Takes the rows over, and changes them.</summary>
    public PopovBasis(IEnumerable<ResidueRow> rows, long[] shifts)
    {
        (_shifts, _rows) = (shifts, new ResidueRow?[shifts.Length]);
        foreach (ResidueRow row in rows)
        {
            Insert(row);

            // Reducing after each row keeps degrees from growing with the number of rows.
            foreach ((_, ResidueRow known) in Rows(0, _rows.Length))
            {
                Reduce(known);
            }
        }
    }

    /// <summary>The basis of [M | I]. The columns of M go first, so the rest of each row says how it was made from M.</summary>
    /// <param name="field">The residues.</param>
    /// <param name="matrix">M.</param>
    /// <param name="isEchelon">Whether M is brought to Hermite's form. Popov's has smaller coefficients.</param>
    public static PopovBasis WithTransform(PrimeField field, Matrix<ulong[]> matrix, bool isEchelon) => new(
        Enumerable.Range(0, matrix.Rows).Select(i => new ResidueRow(field, matrix.Row(i).Concat(Unit(i, matrix.Rows)))),
        [
            .. Enumerable.Range(0, matrix.Columns).Select(j => Dominant * (isEchelon ? matrix.Columns - j : 1)),
            .. new long[matrix.Rows],
        ]);

    /// <summary>A row of the identity matrix.</summary>
    public static IEnumerable<ulong[]> Unit(int index, int length) =>
        Enumerable.Range(0, length).Select(j => j == index ? [1] : Array.Empty<ulong>());

    /// <summary>The rows whose highest terms lie in these columns, with those columns.</summary>
    public (int Column, ResidueRow Row)[] Rows(int firstColumn, int count) =>
        [.. Enumerable.Range(firstColumn, count).Where(j => _rows[j] is not null).Select(j => (j, _rows[j]!))];

    /// <summary>Takes multiples of the other rows from a row, until its highest term is as low as it can be.</summary>
    public void Reduce(ResidueRow row)
    {
        for (int column; (column = Highest(row, reducibleOnly: true)) >= 0;)
        {
            row.Cancel(column, _rows[column]!);
        }
    }

    private void Insert(ResidueRow row)
    {
        for (int column; (column = Highest(row, reducibleOnly: false)) >= 0;)
        {
            ResidueRow? known = _rows[column];
            if (known is null || row.Degree(column) < known.Degree(column))
            {
                row.MakeMonic(column);
                _rows[column] = row;
                if (known is null)
                {
                    return;
                }

                row = known;
            }

            row.Cancel(column, _rows[column]!);
        }
    }

    /// <summary>The column of the highest term; −1 if there is none.</summary>
    private int Highest(ResidueRow row, bool reducibleOnly)
    {
        WorkBudget.Charge(4L * _rows.Length);
        (int best, long height) = (-1, long.MinValue);
        for (int j = 0; j < _rows.Length; j++)
        {
            int degree = row.Degree(j);
            if (degree >= 0 && degree + _shifts[j] >= height
                && (!reducibleOnly || (_rows[j] is { } other && other != row && other.Degree(j) <= degree)))
            {
                (best, height) = (j, degree + _shifts[j]);
            }
        }

        return best;
    }
}
