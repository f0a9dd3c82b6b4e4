using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>Solves A(z) y = B(z) u for the newest samples one block at a time, so that a cascade stays a cascade.</summary>
internal static class BlockSolution
{
    /// <param name="field">The scalars.</param>
    /// <param name="a">A(z).</param>
    /// <param name="b">B(z).</param>
    /// <param name="blocks">The blocks of A.</param>
    /// <param name="inputCount">How many leading columns of B are inputs whose timing matters.</param>
    /// <param name="invert">Inverts a constant matrix, or gives null; by default Gauss–Jordan elimination.</param>
    /// <exception cref="SingularSystemException">The determinant is identically zero.</exception>
    public static (ExplicitSystem<TField, T> System, int DeterminantDegree) SolveBlocks<TField, T>(
        this TField field,
        Matrix<Laurent<T>> a,
        Matrix<Laurent<T>> b,
        IReadOnlyList<Block> blocks,
        int inputCount,
        Func<Matrix<T>, Matrix<T>?>? invert = null)
        where TField : struct, IField<T>
    {
        Matrix<Laurent<T>> drive = new LaurentRing<TField, T>(field).Negate(a).Beside(b);
        SignalTerm<T>[][] sums = new SignalTerm<T>[a.Rows][];
        int degree = 0;
        foreach (Block block in blocks)
        {
            int[] sources =
            [
                .. Enumerable.Range(0, drive.Columns).Except(block.Unknowns)
                    .Where(signal => block.Equations.Any(equation => !drive[equation, signal].IsZero)),
            ];
            RowReduction<T> reduction = Reduce(field, a, block, invert);
            Recurrence<T> recurrence = field.ReducedRecurrence(reduction, drive.Pick(block.Equations, sources));
            degree += reduction.DeterminantDegree;
            for (int row = 0; row < block.Unknowns.Count; row++)
            {
                sums[block.Unknowns[row]] = recurrence.Terms(row, block.Unknowns, sources);
            }
        }

        return (new(field, [.. blocks.Select(block => block.Unknowns)], sums, inputCount), degree);
    }

    /// <summary>One row as terms, given the signals that the columns of feedback and feedforward stand for.</summary>
    public static SignalTerm<T>[] Terms<T>(
        this Recurrence<T> recurrence, int row, IEnumerable<int> unknowns, IEnumerable<int> sources) =>
    [
        .. recurrence.Feedback.Row(row).Concat(recurrence.Feedforward.Row(row))
            .Zip(unknowns.Concat(sources), (entry, signal) => (entry, signal))
            .SelectMany(
                item => Enumerable.Reverse(item.entry.Terms),
                (item, term) => new SignalTerm<T>(item.signal, -term.Power, term.Coefficient)),
    ];

    private static RowReduction<T> Reduce<TField, T>(
        TField field, Matrix<Laurent<T>> a, Block block, Func<Matrix<T>, Matrix<T>?>? invert)
        where TField : struct, IField<T>
    {
        try
        {
            return field.ReduceRows(a.Pick(block.Equations, block.Unknowns), invert);
        }
        catch (SingularSystemException error)
        {
            throw new SingularSystemException(error.Equations.Select(row => block.Equations[row]));
        }
    }
}
