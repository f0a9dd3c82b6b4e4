using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// Solves large linear equations on numbers: at once where they are constant, and at run time where they hold parameters. An
/// elimination on expressions would grow with the cube of the size, and its pivots would suit the defaults alone.
/// </summary>
internal static class NumericSolver
{
    /// <summary>Up to this many rows, an elimination on coefficients is short, and loses few digits.</summary>
    public const int FewRows = 16;

    private const int FewTunedEntries = 49;
    private const int SparseEntriesPerRow = 4;
    private const int FewEntriesPerRow = 8;
    private const int MostRowsAtOnce = 128;

    private static CoefficientField Field => default;

    /// <summary>
    /// Whether a square matrix has a part that is better solved here, or is a long tunable cascade, which an elimination would
    /// fill with expressions. Fractions stay exact.
    /// </summary>
    public static bool Suits(Matrix<Coefficient> a) => (a.Rows > FewRows && !a.IsConstant()) is var isLong
        && (isLong || IsLarge(a)) && Blocks(a) is { } blocks
        && (isLong || blocks.Any(block => IsLarge(a.Pick(block.Equations, block.Unknowns))));

    /// <summary>The X with A X = B, block by block; null if the matrix is singular.</summary>
    /// <param name="a">A matrix that <see cref="Suits"/> this solver.</param>
    /// <param name="b">The right-hand sides.</param>
    /// <param name="solveSmall">Solves the other blocks.</param>
    public static Matrix<Coefficient>? Solve(
        Matrix<Coefficient> a,
        Matrix<Coefficient> b,
        Func<Matrix<Coefficient>, Matrix<Coefficient>, Matrix<Coefficient>?> solveSmall)
    {
        Coefficient[][] rows = new Coefficient[a.Rows][];
        int[] columns = [.. Enumerable.Range(0, b.Columns)];
        foreach ((IReadOnlyList<int> equations, IReadOnlyList<int> unknowns) in Blocks(a)!)
        {
            int[] known = [.. Enumerable.Range(0, a.Rows).Except(unknowns).Where(j => equations.Any(i => !a[i, j].IsZero))];
            Matrix<Coefficient> block = a.Pick(equations, unknowns);
            Matrix<Coefficient> found = new(known.Length, b.Columns, (i, j) => rows[known[i]][j]);
            Matrix<Coefficient> right =
                Field.Subtract(b.Pick(equations, columns), Field.Multiply(a.Pick(equations, known), found));
            if ((IsLarge(block) ? SolveBlock(block, right) : solveSmall(block, right)) is not { } solved)
            {
                return null;
            }

            for (int index = 0; index < unknowns.Count; index++)
            {
                rows[unknowns[index]] = solved.Row(index);
            }
        }

        return new(a.Rows, b.Columns, (i, j) => rows[i][j]);
    }

    /// <summary>The reduced row echelon form. The pivots are found on numbers, and the other columns are solved for.</summary>
    public static Echelon<Coefficient> Reduce(Matrix<Coefficient> matrix)
    {
        if (!IsLarge(matrix) || matrix.Entries.Count(entry => !entry.IsZero) <= SparseEntriesPerRow * matrix.Rows)
        {
            return Field.Reduce(matrix);
        }

        Matrix<PerturbedReal> generic = PerturbedReal.Of(matrix.Map(entry => entry.Generic));
        IReadOnlyList<int> pivots = default(PerturbedField).Reduce(generic).PivotColumns;
        IReadOnlyList<int> rows =
            default(PerturbedField).Reduce(generic.Pick([.. Enumerable.Range(0, matrix.Rows)], pivots).Transpose()).PivotColumns;
        List<int> others = [.. Enumerable.Range(0, matrix.Columns).Except(pivots)];
        Matrix<Coefficient> solved =
            (rows.Count == pivots.Count ? GuardedSolver.Solve(matrix.Pick(rows, pivots), matrix.Pick(rows, others), []) : null)
            ?? throw Real.PrecisionLost();
        int[] places = [.. Enumerable.Range(0, matrix.Columns).Select(column => others.IndexOf(column))];
        return new(
            new(matrix.Rows, matrix.Columns, (i, j) =>
                i >= pivots.Count ? 0 : places[j] >= 0 ? solved[i, places[j]] : pivots[i] == j ? 1 : 0),
            pivots);
    }

    private static bool IsLarge(Matrix<Coefficient> a) => a.Rows > FewRows
        ? a.Entries.Any(entry => entry.Exact is null)
        : a.Entries.Count(entry => !entry.IsConstant) > FewTunedEntries;

    // A dense triangle of expressions is one block too, since substitution in it is as cubic as elimination.
    private static IReadOnlyList<Block>? Blocks(Matrix<Coefficient> a)
    {
        try
        {
            IReadOnlyList<Block> blocks = BlockTriangularOrder.Of(a.Rows, (i, j) => !a[i, j].IsZero);
            int[] all = [.. Enumerable.Range(0, a.Rows)];
            return a.Rows <= MostRowsAtOnce && blocks.All(block => block.Unknowns.Count <= FewRows)
                && a.Entries.Count(entry => !entry.IsConstant) > FewEntriesPerRow * a.Rows ? [new(all, all)] : blocks;
        }
        catch (SingularSystemException)
        {
            return null;
        }
    }

    /// <summary>The X with A X = B, by one elimination; null if the matrix is singular.</summary>
    public static Matrix<Coefficient>? SolveBlock(Matrix<Coefficient> a, Matrix<Coefficient> b)
    {
        int[] used = [.. Enumerable.Range(0, b.Columns).Where(j => Enumerable.Range(0, b.Rows).Any(i => !b[i, j].IsZero))];
        Matrix<Coefficient> both = a.Beside(b.Pick([.. Enumerable.Range(0, b.Rows)], used));
        Matrix<Coefficient>? generic = OfConstants(both.Map(entry => (Coefficient)entry.Generic));
        Matrix<Coefficient>? solved = generic is not null && used.Length > 0
            && both.Entries.FirstOrDefault(entry => !entry.IsConstant) is { Node.Graph: var graph }
                ? AtRunTime(graph, both, generic)
                : generic;
        int[] places = [.. Enumerable.Range(0, b.Columns).Select(column => Array.BinarySearch(used, column))];
        return solved is null ? null : new(b.Rows, b.Columns, (i, j) => places[j] < 0 ? 0 : solved[i, places[j]]);
    }

    private static Matrix<Coefficient> AtRunTime(ExpressionGraph graph, Matrix<Coefficient> both, Matrix<Coefficient> generic)
    {
        Coefficient[] results = graph.ApplyForSeveral(
            Operation.LinearSolve, [both.Rows, .. both.Entries], Evaluate, index => !generic.Entries[index].IsZero);
        return new(generic.Rows, generic.Columns, (i, j) => results[(i * generic.Columns) + j]);

        // The graph also asks about all operands being zero, the size among them, and about the generic point.
        IReadOnlyList<Coefficient> Evaluate(Coefficient[] operands) =>
            operands[0].IsZero ? [.. generic.Entries.Select(_ => Coefficient.Zero)]
            : operands.Skip(1).SequenceEqual(both.Entries.Select(entry => (Coefficient)entry.Generic)) ? generic.Entries
            : OfConstants(new(both.Rows, both.Columns, (i, j) => operands[1 + (i * both.Columns) + j]))?.Entries
                ?? throw new DivideByZeroException("The matrix is singular.");
    }

    private static Matrix<Coefficient>? OfConstants(Matrix<Coefficient> both)
    {
        int size = both.Rows;
        Echelon<PerturbedReal> echelon =
            default(PerturbedField).Reduce(PerturbedReal.Of(both.Map(entry => entry.ToReal())), size);
        return echelon.Rank < size ? null : new(size, both.Columns - size, (i, j) => echelon.Form[i, size + j].ToReal());
    }
}
