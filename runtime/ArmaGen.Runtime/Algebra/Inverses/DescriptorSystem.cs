namespace ArmaGen.Algebra;

/// <summary>
/// The system E·x(k+1) = F·x(k) + G·u(k), where E may be singular, solved by Drazin inverses. They split the state into a part
/// that follows past inputs and a part that present and future inputs dictate.
/// </summary>
public sealed class DescriptorSystem
{
    private readonly ConstantMatrix _projector;
    private readonly ConstantMatrix _transition;
    private readonly ConstantMatrix _drive;

    // The j-th multiplies u(k + j).
    private readonly List<ConstantMatrix> _anticipation = [];

    /// <summary>Solves the system once, for all inputs.</summary>
    /// <exception cref="ArgumentException">The sizes do not fit, or det(zE − F) is zero for every z.</exception>
    public DescriptorSystem(ConstantMatrix e, ConstantMatrix f, ConstantMatrix g)
    {
        int size = e.RowCount;
        if (new[] { e.ColumnCount, f.RowCount, f.ColumnCount, g.RowCount }.Any(count => count != size))
        {
            throw new ArgumentException(
                $"E and F must be square and as high as G, but the three are {Size(e)}, {Size(f)} and {Size(g)}.");
        }

        // The determinant has at most as many roots as the size. This scaling makes E and F commute.
        ConstantMatrix scale = Enumerable.Range(0, size + 1).Select(c => default(RationalField).Inverse(((c * e) - f).Values))
            .FirstOrDefault(inverse => inverse is not null) is { } found
            ? new(found)
            : throw new ArgumentException(
                "zE − F is singular for every z, so the equations do not determine the state. Use MatrixEquation.Solve.");
        (e, f, g) = (scale * e, scale * f, scale * g);
        ConstantMatrix eInverse = ((RationalMatrix)e).DrazinInverse().ToConstant();
        ConstantMatrix fInverse = ((RationalMatrix)f).DrazinInverse().ToConstant();
        (_projector, _transition, _drive) = (eInverse * e, eInverse * f, eInverse * g);
        Index = ((RationalMatrix)e).DrazinIndex();
        for (ConstantMatrix term = fInverse * g; _anticipation.Count < Index; term = e * fInverse * term)
        {
            _anticipation.Add((_projector * term) - term);
        }
    }

    /// <summary>The index: x(k) depends on inputs up to u(k + Index − 1). It is 0 where E is nonsingular.</summary>
    public int Index { get; }

    /// <summary>The states x(0), x(1) and so on, one to a row, for as long as the inputs determine them.</summary>
    /// <param name="u">The inputs, one frame to a row. N frames give N + 1 − <see cref="Index"/> states.</param>
    /// <param name="initial">
    /// One row. It is x(0) if it is consistent with the inputs; otherwise its free part alone is kept.
    /// </param>
    /// <exception cref="ArgumentException">A size does not fit, or there are fewer frames than the index.</exception>
    public ConstantMatrix Solve(ConstantMatrix u, ConstantMatrix initial)
    {
        if (u.RowCount < Index
            || (u.ColumnCount, initial.RowCount, initial.ColumnCount) != (_drive.ColumnCount, 1, _drive.RowCount))
        {
            throw new ArgumentException(FormattableString.Invariant(
                $"The inputs must be at least {Index}×{_drive.ColumnCount} and the initial state 1×{_drive.RowCount}, ")
                + $"but they are {Size(u)} and {Size(initial)}.");
        }

        ConstantMatrix Input(int k) => new(u.Values.Slice(k, 1, 0, u.ColumnCount).Transpose());
        ConstantMatrix[] states = new ConstantMatrix[u.RowCount + 1 - Index];
        ConstantMatrix causal = _projector * initial.Transpose();
        for (int k = 0; k < states.Length; k++)
        {
            causal = k == 0 ? causal : (_transition * causal) + (_drive * Input(k - 1));
            states[k] = _anticipation.Select((gain, j) => gain * Input(k + j)).Aggregate(causal, (sum, term) => sum + term);
        }

        return new(new Matrix<Rational>(states.Length, causal.RowCount, (k, i) => states[k][i, 0]));
    }

    private static string Size(ConstantMatrix matrix) => ((PolynomialMatrix)matrix).Size;
}
