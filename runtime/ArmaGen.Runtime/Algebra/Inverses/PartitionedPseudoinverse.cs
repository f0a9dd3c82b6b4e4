using ArmaGen.Pseudoinverse;

namespace ArmaGen.Algebra;

/// <summary>
/// A matrix and its weighted Moore–Penrose inverse, which grow one column at a time. This is the partitioning method on rational
/// functions (Petković, Stanimirović and Tasić, "Effective partitioning method for computing weighted Moore–Penrose inverse",
/// 2008). It is immutable.
/// </summary>
public sealed class PartitionedPseudoinverse
{
    private readonly Adjoint _adjoint;
    private readonly RationalMatrix _rowWeight;
    private readonly RationalMatrix _columnWeight;
    private readonly RationalMatrix _columnWeightInverse;

    /// <summary>A matrix of the given height with no columns yet.</summary>
    /// <param name="rows">The length of the columns to come.</param>
    /// <param name="m">The weight of the rows; null for the identity.</param>
    /// <param name="adjoint">What * means.</param>
    /// <exception cref="ArgumentException">The weight has the wrong size, is singular, or is not self-adjoint.</exception>
    public PartitionedPseudoinverse(int rows, RationalMatrix? m = null, Adjoint adjoint = Adjoint.Transpose)
    {
        Matrix = RationalMatrix.Zeros(rows, 0);
        Pseudoinverse = Matrix.ToAdjoint(adjoint);
        Weights.Require(m, nameof(m), rows, "rows", adjoint);
        (_adjoint, _rowWeight) = (adjoint, m ?? RationalMatrix.Identity(rows));
        _columnWeight = _columnWeightInverse = RationalMatrix.Identity(0);
    }

    private PartitionedPseudoinverse(
        PartitionedPseudoinverse before, RationalMatrix column, RationalMatrix border, RationalMatrix corner)
    {
        (_adjoint, _rowWeight) = (before._adjoint, before._rowWeight);
        RationalMatrix x = before.Pseudoinverse, borderStar = Star(border), solved = before._columnWeightInverse * border;
        Matrix = before.Matrix.Beside(column);

        // The weight is bordered, and its inverse follows from the Schur complement.
        RationalMatrix edge = Quotient(solved, corner - (borderStar * solved)), one = RationalMatrix.Identity(1);
        _columnWeight = before._columnWeight.Beside(border).Above(borderStar.Beside(corner));
        _columnWeightInverse = (before._columnWeightInverse + (edge * Star(solved))).Beside(-edge)
            .Above((-Star(edge)).Beside(Quotient(one, corner - (borderStar * solved))));

        // c is the part of the new column that the old ones do not span. b becomes the new last row.
        RationalMatrix d = x * column, c = column - (before.Matrix * d), f = solved - (x * (before.Matrix * solved));
        RationalMatrix row = c.IsZero ? (Star(d) * before._columnWeight) - borderStar : Star(c) * _rowWeight;
        RationalMatrix b = c.IsZero
            ? Quotient(row * x, corner + (row * d) - (Star(d) * border) - (borderStar * f))
            : Quotient(row, row * c);
        Pseudoinverse = (x - ((d + f) * b)).Above(b);
    }

    /// <summary>The columns so far.</summary>
    public RationalMatrix Matrix { get; }

    /// <summary>Their weighted Moore–Penrose inverse.</summary>
    public RationalMatrix Pseudoinverse { get; }

    /// <summary>The matrix with one more column, and its inverse.</summary>
    /// <param name="column">The new column.</param>
    /// <param name="weight">The new last column of the weight N, down to its diagonal; null for that of the identity.</param>
    /// <param name="options">Cancellation and limits.</param>
    /// <exception cref="ArgumentException">A size does not fit, or the weight's diagonal entry is not self-adjoint.</exception>
    /// <exception cref="InvalidOperationException">The weights are indefinite, and the longer matrix has no inverse.</exception>
    public PartitionedPseudoinverse Append(RationalMatrix column, RationalMatrix? weight = null, InverseOptions? options = null)
    {
        int done = Matrix.ColumnCount;
        weight ??= PolynomialMatrix.Identity(done + 1).Block(0, done + 1, done, 1);
        RequireColumn(column, Matrix.RowCount, nameof(column));
        RequireColumn(weight, done + 1, nameof(weight));
        RationalMatrix corner = weight.Block(done, 1, 0, 1);
        return corner == Star(corner)
            ? InverseScope.Run(options, _ => new PartitionedPseudoinverse(this, column, weight.Block(0, done, 0, 1), corner))
            : throw new ArgumentException(
                $"The weight's last entry is not self-adjoint under Adjoint.{_adjoint}.", nameof(weight));
    }

    /// <summary>The denominator of a whole matrix's inverse, followed by the numerators.</summary>
    internal static MultivariatePolynomial[] Of(PolynomialMatrix a, RationalMatrix? m, RationalMatrix? n, Adjoint adjoint)
    {
        PartitionedPseudoinverse result = new(a.RowCount, m, adjoint);
        for (int k = 0; k < a.ColumnCount; k++)
        {
            result = result.Append(a.Block(0, a.RowCount, k, 1), n?.Block(0, k + 1, k, 1));
            InverseScope.Report((k + 1.0) / a.ColumnCount);
        }

        return [result.Pseudoinverse.Denominator, .. result.Pseudoinverse.Numerator.Entries];
    }

    private static void RequireColumn(RationalMatrix column, int length, string name)
    {
        if (column.RowCount != length || column.ColumnCount != 1)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The {name} must be {length}×1, but is {column.Numerator.Size}."), name);
        }
    }

    private RationalMatrix Star(RationalMatrix matrix) => matrix.ToAdjoint(_adjoint);

    private RationalMatrix Quotient(RationalMatrix matrix, RationalMatrix scalar) =>
        scalar.IsZero ? throw Weights.Breakdown(Matrix.ColumnCount) : matrix / scalar[0, 0];
}
