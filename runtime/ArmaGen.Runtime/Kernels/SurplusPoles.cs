using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Kernels;

/// <summary>
/// Removes the poles at zero that a system gains from being written with internal signals, each with delays of its own. They are
/// decoupling zeros, and go as in Rosenbrock's reduction to least order ("State-space and multivariable theory", 1970).
/// </summary>
internal sealed class SurplusPoles(int surplus)
{
    private const long Budget = 30_000_000_000;

    private int _surplus = surplus;

    private static LaurentRing<RationalField, Rational> Ring => default;

    /// <summary>[A, −B] with the same responses, and with deg det A lowered to <paramref name="order"/>.</summary>
    public static Matrix<Laurent<Rational>> Remove(Matrix<Laurent<Rational>> rows, int outputCount, int order)
    {
        using WorkBudget budget = WorkBudget.Enter(Budget);
        int size = rows.Rows;
        SurplusPoles poles = new(ModelMatrices.DeterminantDegree(rows.Slice(0, size, 0, size)) - order);

        // Combining equations leaves every signal its meaning, so internal signals are combined only for what is left.
        rows = poles.Reduce(rows);
        Matrix<Laurent<Rational>> inner = poles.Reduce(rows.Slice(0, size, outputCount, size - outputCount).Transpose());
        return rows.Slice(0, size, 0, outputCount).Beside(inner.Transpose())
            .Beside(rows.Slice(0, size, size, rows.Columns - size));
    }

    // Divides rows by z, and then the combinations of rows that vanish at z = 0, until none is left.
    private Matrix<Laurent<Rational>> Reduce(Matrix<Laurent<Rational>> matrix)
    {
        Laurent<Rational>[][] rows = [.. Enumerable.Range(0, matrix.Rows).Select(row => Divided(matrix.Row(row)))];
        for (int before = int.MaxValue; _surplus > 0 && _surplus < before;)
        {
            before = _surplus;
            Echelon<Rational> atZero = default(RationalField).Reduce(
                new Matrix<Rational>(matrix.Columns, rows.Length, (column, row) => Ring.Coefficient(rows[row][column], 0)));
            foreach (int row in Enumerable.Range(0, rows.Length).Except(atZero.PivotColumns).TakeWhile(_ => _surplus > 0))
            {
                foreach (int pivot in Enumerable.Range(0, atZero.Rank).Where(pivot => !atZero.Form[pivot, row].IsZero))
                {
                    rows[row] = [.. rows[row].Zip(
                        rows[atZero.PivotColumns[pivot]],
                        (entry, other) => Ring.Subtract(entry, Ring.Scale(atZero.Form[pivot, row], other)))];
                }

                rows[row] = Divided(rows[row]);
            }
        }

        return new(matrix.Rows, matrix.Columns, (i, j) => rows[i][j]);
    }

    private Laurent<Rational>[] Divided(Laurent<Rational>[] row)
    {
        int power = Math.Max(0, Math.Min(_surplus, row.LowestPower<Rational>() ?? 0));
        _surplus -= power;
        return Array.ConvertAll(row, entry => entry.Shift(-power));
    }
}
