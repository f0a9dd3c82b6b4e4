using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Analysis;

/// <summary>
/// A block without its inputs, as y(k) = Σ column × y_signal(k − delay). Unknowns whose past nothing reads are left out. The
/// nonzero poles are those of the block.
/// </summary>
internal sealed class Feedback
{
    private readonly int _size;
    private readonly (int Signal, int Delay, Coefficient[] Column)[] _taps;

    private Feedback(Matrix<Laurent<Coefficient>> past)
    {
        Matrix<Laurent<Coefficient>> columns = past.Transpose();
        int[] read = [.. Enumerable.Range(0, columns.Rows).Where(j => columns.Row(j).Any(entry => !entry.IsZero))];
        (columns, _size) = (columns.Pick(read, read), read.Length);
        _taps =
        [
            .. from signal in Enumerable.Range(0, columns.Rows)
               let column = columns.Row(signal)
               from power in column.SelectMany(entry => entry.Terms, (_, term) => term.Power).Distinct().OrderBy(power => -power)
               select (signal, -power, column.Select(entry => entry.CoefficientOr(power, Coefficient.Zero)).ToArray()),
        ];
    }

    /// <summary>How many past values there are: the size of <see cref="StateMatrix"/>.</summary>
    public int StateCount => Enumerable.Range(0, _size).Sum(Depth);

    /// <summary>Whether each unknown is read at just one delay, as in a network of delay lines.</summary>
    public bool HasOneTapEach => _taps.Select(tap => tap.Signal).SequenceEqual(Enumerable.Range(0, _size));

    /// <exception cref="SingularSystemException">The determinant is identically zero.</exception>
    public static Feedback Of(Matrix<Laurent<Coefficient>> block)
    {
        LaurentRing<CoefficientField, Coefficient> ring = default;
        RowReduction<Coefficient> reduction = ring.Scalars.ReduceRows(block);
        Matrix<Laurent<Coefficient>> older = reduction.Reduced.Map(entry => ring.Sum(entry.Terms.Where(term => term.Power < 0)));
        return new(ring.Multiply(reduction.LeadingInverse.Map(entry => ring.Monomial(-entry)), older));
    }

    /// <summary>The feedback in inexact numbers, which do not swell as fractions would; null if the block is singular.</summary>
    public static Feedback? OfConstant(Matrix<Laurent<Coefficient>> block)
    {
        try
        {
            return Of(block.Map(entry => entry.Convert(value => (Coefficient)value.ToReal())));
        }
        catch (SingularSystemException)
        {
            return null;
        }
    }

    public int TapCount => _taps.Length;

    /// <summary>What the value at each tap adds to the unknown of each tap: the loop, with its delays cut.</summary>
    public Matrix<Coefficient> TapMatrix() => new(_taps.Length, _taps.Length, (i, j) => _taps[j].Column[_taps[i].Signal]);

    /// <summary>The matrix that advances the past values by one frame.</summary>
    public Matrix<Coefficient> StateMatrix()
    {
        (int Signal, int Delay)[] states =
            [.. from j in Enumerable.Range(0, _size) from delay in Enumerable.Range(1, Depth(j)) select (j, delay)];
        Dictionary<(int, int), Coefficient[]> columns = _taps.ToDictionary(tap => (tap.Signal, tap.Delay), tap => tap.Column);
        return new(states.Length, states.Length, (i, j) => states[i].Delay > 1 ? (j == i - 1 ? 1 : 0)
            : columns.TryGetValue(states[j], out Coefficient[]? column) ? column[states[i].Signal]
            : 0);
    }

    /// <summary>
    /// A symmetric matrix whose largest eigenvalue bounds the squared gain around the loop on and outside the unit circle,
    /// whatever the delays are. It is Σ column columnᵀ / share, where the shares of each unknown's taps add up to one.
    /// </summary>
    public Matrix<Coefficient> GainBound()
    {
        Coefficient[] sizes = [.. _taps.Select(tap => Sum(tap.Column.Select(entry => entry.AtDefaults * entry.Sign)))];
        sizes = sizes.Any(size => size.IsZero) ? [.. sizes.Select(_ => Coefficient.One)] : sizes;
        ILookup<int, Coefficient> ofSignal =
            Enumerable.Range(0, _taps.Length).ToLookup(index => _taps[index].Signal, index => sizes[index]);
        Coefficient[] totals = [.. Enumerable.Range(0, _size).Select(signal => Sum(ofSignal[signal]))];
        Matrix<Coefficient> columns = new(_size, _taps.Length, (i, j) => _taps[j].Column[i]);
        Coefficient[] factors = [.. _taps.Select((tap, index) => totals[tap.Signal] / sizes[index])];
        return default(CoefficientField).Multiply(columns, new(_taps.Length, _size, (i, j) => factors[i] * columns[j, i]));
    }

    private static Coefficient Sum(IEnumerable<Coefficient> values) =>
        values.Aggregate(Coefficient.Zero, (sum, value) => sum + value);

    private int Depth(int signal) => _taps.LastOrDefault(tap => tap.Signal == signal).Delay;
}
