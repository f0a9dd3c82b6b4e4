using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen;

/// <summary>
/// One frame of a solution as an exact weighted sum of other frames: Σ OutputWeights(t) y(t) + Σ InputWeights(t) u(t). In a
/// recurrence that holds for every k, t counts from k.
/// </summary>
public sealed class SolutionFormula
{
    private readonly Matrix<Laurent<Rational>> _weights;
    private readonly RelationText _text;
    private readonly int? _frame;

    /// <param name="weights">A row per unknown, and a column per unknown and input.</param>
    /// <param name="text">The names.</param>
    /// <param name="frame">The frame that it gives; null for any k.</param>
    internal SolutionFormula(Matrix<Laurent<Rational>> weights, RelationText text, int? frame) =>
        (_weights, _text, _frame) = (weights, text, frame);

    /// <summary>The frames of y that have a weight, in ascending order.</summary>
    public IReadOnlyList<int> OutputFrames => Frames(OnOutputs);

    /// <summary>The frames of u that have a weight, in ascending order.</summary>
    public IReadOnlyList<int> InputFrames => Frames(OnInputs);

    private int Size => _weights.Rows;

    private Matrix<Laurent<Rational>> OnOutputs => _weights.Slice(0, Size, 0, Size);

    private Matrix<Laurent<Rational>> OnInputs => _weights.Slice(0, Size, Size, _weights.Columns - Size);

    /// <summary>The matrix that multiplies y at that frame.</summary>
    public ConstantMatrix OutputWeights(int frame) => new(OnOutputs.Map(entry => entry.CoefficientOr(frame, 0)));

    /// <summary>The matrix that multiplies u at that frame.</summary>
    public ConstantMatrix InputWeights(int frame) => new(OnInputs.Map(entry => entry.CoefficientOr(frame, 0)));

    /// <summary>The value of each unknown.</summary>
    /// <param name="u">The input at a frame and a signal, counted from 0. It is asked only for those that have a weight.</param>
    /// <param name="y">The output, likewise.</param>
    public Rational[] Evaluate(Func<int, int, Rational> u, Func<int, int, Rational> y) =>
    [
        .. Enumerable.Range(0, Size).Select(row => RelationText.Terms(_weights.Row(row), Size).Aggregate(
            Rational.Zero,
            (sum, term) => sum + (term.Weight
                * (term.Signal < Size ? y(term.Frame, term.Signal) : u(term.Frame, term.Signal - Size))))),
    ];

    /// <summary>A line per unknown, such as <c>y1[k] = 0.9*y1[k-1] + 0.1*u1[k]</c>.</summary>
    public override string ToString()
    {
        string origin = _frame is null ? "k" : "";
        return string.Join("\n", Enumerable.Range(0, Size)
            .Select(row => $"{_text.Sample(row, _frame ?? 0, origin)} = {_text.FormatSum(_weights.Row(row), origin)}"));
    }

    private static int[] Frames(Matrix<Laurent<Rational>> weights) =>
        [.. weights.Entries.SelectMany(entry => entry.Terms, (_, term) => term.Power).Distinct().OrderBy(frame => frame)];
}
