using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>The polynomial combinations of a matrix's rows that vanish.</summary>
internal static class RowDependences
{
    /// <summary>
    /// A basis of them, with a weight for each row. Rows are reduced in their order until their highest terms lie in different
    /// columns, so each combination uses the earliest rows that it can.
    /// </summary>
    public static List<Laurent<Coefficient>[]> Of(Matrix<Laurent<Coefficient>> matrix)
    {
        int width = matrix.Columns;
        Matrix<Laurent<Coefficient>> both = matrix.Beside(Identity(matrix.Rows).AsPolynomials());
        Dictionary<int, Laurent<Coefficient>[]> byColumn = [];
        List<Laurent<Coefficient>[]> dependences = [];
        for (int i = 0; i < matrix.Rows; i++)
        {
            int shift = Math.Max(0, -matrix.Row(i).LowestPower() ?? 0);
            for (Laurent<Coefficient>[] row = [.. both.Row(i).Select(entry => entry.Shift(shift))]; ;)
            {
                if (row.Take(width).HighestPower() is not { } degree)
                {
                    dependences.Add([.. row.Skip(width)]);
                    break;
                }

                int column = Array.FindIndex(row, entry => !entry.IsZero && entry.Degree == degree);
                if (!byColumn.TryGetValue(column, out Laurent<Coefficient>[]? known))
                {
                    byColumn[column] = row;
                    break;
                }

                (row, known) = degree < known[column].Degree ? (known, byColumn[column] = row) : (row, known);
                Subtract(
                    row,
                    Polynomials.Monomial(row[column].Leading / known[column].Leading, row[column].Degree - known[column].Degree),
                    known);
            }
        }

        return dependences;
    }

    public static void Subtract(Laurent<Coefficient>[] row, Laurent<Coefficient> factor, Laurent<Coefficient>[] other)
    {
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = Polynomials.Subtract(row[j], Polynomials.Multiply(factor, other[j]));
        }
    }
}
