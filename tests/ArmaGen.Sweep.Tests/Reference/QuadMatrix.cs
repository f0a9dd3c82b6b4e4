namespace ArmaGen.Sweep.Tests.Reference;

/// <summary>A dense matrix of <see cref="Quad"/>.</summary>
internal sealed class QuadMatrix
{
    private readonly Quad[][] _rows;

    public QuadMatrix(int rows, int columns, Func<int, int, Quad> entry)
    {
        (_rows, Columns) = (new Quad[rows][], columns);
        for (int row = 0; row < rows; row++)
        {
            _rows[row] = new Quad[columns];
            for (int column = 0; column < columns; column++)
            {
                _rows[row][column] = entry(row, column);
            }
        }
    }

    public int Rows => _rows.Length;

    public int Columns { get; }

    public Quad this[int row, int column] => _rows[row][column];

    public static QuadMatrix operator +(QuadMatrix x, QuadMatrix y) => new(x.Rows, x.Columns, (i, j) => x[i, j] + y[i, j]);

    public static QuadMatrix operator -(QuadMatrix x, QuadMatrix y) => x + (-1 * y);

    public static QuadMatrix operator *(Quad factor, QuadMatrix x) => new(x.Rows, x.Columns, (i, j) => factor * x[i, j]);

    public static QuadMatrix operator *(QuadMatrix x, QuadMatrix y)
    {
        QuadMatrix product = Zeros(x.Rows, y.Columns);
        for (int row = 0; row < x.Rows; row++)
        {
            for (int inner = 0; inner < x.Columns; inner++)
            {
                AddMultiple(product._rows[row], x[row, inner], y._rows[inner]);
            }
        }

        return product;
    }

    public static QuadMatrix Zeros(int rows, int columns) => new(rows, columns, (_, _) => 0);

    public static QuadMatrix Identity(int size) => new(size, size, (i, j) => i == j ? 1 : 0);

    public QuadMatrix Beside(QuadMatrix right) =>
        new(Rows, Columns + right.Columns, (i, j) => j < Columns ? this[i, j] : right[i, j - Columns]);

    public QuadMatrix Above(QuadMatrix lower) =>
        new(Rows + lower.Rows, Columns, (i, j) => i < Rows ? this[i, j] : lower[i - Rows, j]);

    /// <summary>The X with this X = right, by Gauss-Jordan elimination.</summary>
    public QuadMatrix Solve(QuadMatrix right)
    {
        Quad[][] rows = Beside(right)._rows;
        for (int step = 0; step < Rows; step++)
        {
            int pivot = Enumerable.Range(step, Rows - step).MaxBy(row => Math.Abs(rows[row][step].High));
            (rows[step], rows[pivot]) = (rows[pivot], rows[step]);
            for (int row = 0; row < Rows; row++)
            {
                AddMultiple(rows[row], row == step ? 0 : -rows[row][step] / rows[step][step], rows[step]);
            }
        }

        return new(Rows, right.Columns, (i, j) => rows[i][Columns + j] / rows[i][i]);
    }

    /// <summary>The exponential less the identity, in which form squaring loses no digits however small the step.</summary>
    public QuadMatrix ExpM1()
    {
        double norm = _rows.Select(row => row.Sum(entry => Math.Abs(entry.High))).Append(1e-9).Max();
        int squarings = Math.Max(Math.ILogB(norm) + 9, 0);
        QuadMatrix small = Math.ScaleB(1, -squarings) * this, term = small, sum = small;
        for (int n = 2; n <= 11; n++)
        {
            sum += term = (Quad)1 / n * (small * term);
        }

        for (; squarings > 0; squarings--)
        {
            sum = (2 * sum) + (sum * sum);
        }

        return sum;
    }

    private static void AddMultiple(Quad[] target, Quad factor, Quad[] source)
    {
        for (int index = 0; factor.High != 0 && index < source.Length; index++)
        {
            if (source[index].High != 0)
            {
                target[index] += factor * source[index];
            }
        }
    }
}
