using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// Solves linear equations whose matrix may hold parameters. It pivots on constants and on factors of the determinant, and
/// expands what is left by cofactors, so it divides by nothing that can vanish while the matrix is invertible. Only a
/// remainder too large for cofactors is eliminated on pivots that can. Large blocks go to <see cref="NumericSolver"/>.
/// </summary>
internal sealed class GuardedSolver
{
    private const int MostByCofactors = 7;

    private readonly Coefficient[][] _rows;
    private readonly List<int> _openRows;
    private readonly List<int> _openColumns;
    private readonly int[] _rowOf;
    private readonly List<Coefficient> _divisors = [];
    private readonly Dictionary<(int Rows, int Columns), Coefficient> _minors = [];

    private GuardedSolver(Matrix<Coefficient> augmented)
    {
        _rows = [.. Enumerable.Range(0, augmented.Rows).Select(augmented.Row)];
        _openRows = [.. Enumerable.Range(0, augmented.Rows)];
        _openColumns = [.. _openRows];
        _rowOf = new int[augmented.Rows];
    }

    /// <summary>The X with <paramref name="a"/> X = <paramref name="b"/>; null if the square matrix is singular.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="b">The right-hand sides.</param>
    /// <param name="guards">Receives the divisors that depend on parameters.</param>
    public static Matrix<Coefficient>? Solve(Matrix<Coefficient> a, Matrix<Coefficient> b, ICollection<Coefficient> guards)
    {
        try
        {
            return NumericSolver.Suits(a)
                ? NumericSolver.Solve(a, b, (block, right) => Run(block, right, guards))
                : Run(a, b, guards);
        }
        catch (LimitExceededException error) when (error.Budget is null && a.Entries.All(entry => entry.IsConstant))
        {
            // Strict bounds also grow along a chain of small blocks.
            return NumericSolver.SolveBlock(a, b);
        }
    }

    private static Matrix<Coefficient>? Run(Matrix<Coefficient> a, Matrix<Coefficient> b, ICollection<Coefficient> guards)
    {
        GuardedSolver solver = new(a.Beside(b));
        while (solver.NextPivot() is (int row, int column))
        {
            solver.Eliminate(row, column);
        }

        if (solver._openRows.Count > MostByCofactors || !solver.SolveRest())
        {
            return null;
        }

        foreach (Coefficient divisor in solver._divisors.Where(divisor => !divisor.IsConstant))
        {
            guards.Add(divisor);
        }

        return new(a.Rows, b.Columns, (i, j) => solver._rows[solver._rowOf[i]][a.Rows + j]);
    }

    private (int Row, int Column)? NextPivot()
    {
        WorkBudget.Charge(40L * _openRows.Count * _openRows.Count);
        (int Row, int Column)[] nonzero = [.. from i in _openRows from j in _openColumns where !_rows[i][j].IsZero select (i, j)];
        (int Row, int Column)[] constant = [.. nonzero.Where(at => _rows[at.Row][at.Column].IsConstant)];
        if (constant.Length > 0)
        {
            // Later steps may run in floating point, so the pivot is the largest of its column.
            return constant.Where(at => at.Column == constant[0].Column)
                .OrderByDescending(at => Math.Abs(_rows[at.Row][at.Column].ToDouble())).First();
        }

        IEnumerable<IGrouping<int, (int Row, int Column)>> lines =
            nonzero.GroupBy(at => at.Row).Concat(nonzero.GroupBy(at => at.Column));
        return lines.FirstOrDefault(line => line.Count() == 1) is { } alone ? alone.First()
            : _openRows.Count > MostByCofactors && nonzero.Length > 0 ? nonzero.OrderByDescending(SizeAtDefaults).First()
            : null;

        double SizeAtDefaults((int Row, int Column) at) =>
            _rows[at.Row][at.Column] is { IsDefinedAtDefaults: true } entry ? Math.Abs(entry.ToDouble()) : -1;
    }

    private void Eliminate(int row, int column)
    {
        Coefficient pivot = _rows[row][column];
        _divisors.Add(pivot);
        _rows[row] = [.. _rows[row].Select(entry => entry / pivot)];
        _openRows.Remove(row);
        _openColumns.Remove(column);
        Substitute(row, column, Enumerable.Range(0, _rows.Length).Where(other => other != row));
    }

    private void Substitute(int row, int column, IEnumerable<int> others)
    {
        _rowOf[column] = row;
        foreach (Coefficient[] other in others.Select(index => _rows[index]).Where(other => !other[column].IsZero))
        {
            Coefficient factor = other[column];
            other[column] = Coefficient.Zero;
            foreach (int j in Enumerable.Range(0, other.Length).Where(j => j != column))
            {
                other[j] -= factor * _rows[row][j];
            }
        }
    }

    private bool SolveRest()
    {
        (int size, int all) = (_openRows.Count, (1 << _openRows.Count) - 1);
        Coefficient determinant = Minor(all, all);
        if (determinant.IsZero)
        {
            return false;
        }

        _divisors.Add(determinant);
        Matrix<Coefficient> adjugate =
            new(size, size, (i, j) => ((i + j) % 2 == 0 ? 1 : -1) * Minor(all ^ (1 << j), all ^ (1 << i)));
        int width = size == 0 ? 0 : _rows[0].Length - _rows.Length;
        Matrix<Coefficient> solved = default(CoefficientField)
            .Multiply(adjugate, new Matrix<Coefficient>(size, width, (i, j) => _rows[_openRows[i]][_rows.Length + j]));
        for (int i = 0; i < size; i++)
        {
            _rows[_openRows[i]] = [.. _rows.Select(_ => Coefficient.Zero), .. solved.Row(i).Select(entry => entry / determinant)];
            Substitute(_openRows[i], _openColumns[i], Enumerable.Range(0, _rows.Length).Except(_openRows));
        }

        return true;
    }

    /// <summary>The determinant of the open rows and columns whose bits are set, by Laplace's expansion.</summary>
    private Coefficient Minor(int rows, int columns)
    {
        if (rows == 0)
        {
            return Coefficient.One;
        }

        if (!_minors.TryGetValue((rows, columns), out Coefficient? sum))
        {
            int top = Members(rows).First();
            (sum, int sign) = (Coefficient.Zero, 1);
            foreach (int j in Members(columns))
            {
                Coefficient entry = _rows[_openRows[top]][_openColumns[j]];
                sum += entry.IsZero ? entry : sign * entry * Minor(rows ^ (1 << top), columns ^ (1 << j));
                sign = -sign;
            }

            _minors[(rows, columns)] = sum;
        }

        return sum;

        static IEnumerable<int> Members(int set) => Enumerable.Range(0, MostByCofactors).Where(bit => (set & (1 << bit)) != 0);
    }
}
