using ArmaGen.Algebra;
using ArmaGen.Systems;
using static System.FormattableString;

namespace ArmaGen;

// Numbers in parentheses are the equations of Jones and Karampetakis.
public sealed partial class ArmaModel
{
    private const int LastFrame = 1_000_000;

    /// <summary>
    /// The closed forward solution (3.1): y(k) from the first <see cref="HistoryLength"/> frames and the inputs.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="k"/> is negative.</exception>
    public SolutionFormula ForwardSolution(int k) => Formula(Require(k, 0, LastFrame, nameof(k)), 0, int.MaxValue);

    /// <summary>
    /// The closed backward solution (3.3): y(k) from the frames that end at <paramref name="last"/> and the inputs.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="k"/> is past <paramref name="last"/>.</exception>
    public SolutionFormula BackwardSolution(int k, int last)
    {
        int steps = Require(last, -LastFrame, LastFrame, nameof(last)) - Require(k, last - LastFrame, last, nameof(k));
        return Bounded(
            () => Formula(k, _reversed.Combine(_backward.DownTo(-steps), steps, 0, int.MaxValue).Reflect().Shift(last)));
    }

    /// <summary>
    /// The closed symmetric solution (3.5): y(k) from both ends of frames 0 to <paramref name="last"/> and their inputs.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The ends overlap, or <paramref name="k"/> lies outside them.</exception>
    public SolutionFormula SymmetricSolution(int k, int last) =>
        Formula(Require(k, 0, RequireHorizon(last), nameof(k)), 0, last - HistoryLength);

    /// <summary>The forward recurrence (3.7): y(k) from the <see cref="HistoryLength"/> frames before it.</summary>
    public SolutionFormula ForwardRecurrence() =>
        Bounded(() => Formula(Q.ForwardRecurrence(_equations.A, _equations.B, HistoryLength)));

    /// <summary>The backward recurrence (3.8): y(k) from the <see cref="HistoryLength"/> frames after it.</summary>
    public SolutionFormula BackwardRecurrence() =>
        Bounded(() => Formula(Q.BackwardRecurrence(_equations.A, _equations.B, HistoryLength)));

    /// <summary>
    /// The forward-symmetric recurrence (3.9): y(k) from the frames before it and those that end at <paramref name="last"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="k"/> does not lie between the two ends.</exception>
    public SolutionFormula ForwardSymmetricRecurrence(int k, int last) =>
        Formula(RequireInterior(k, last), k - HistoryLength, last - HistoryLength);

    /// <summary>The backward-symmetric recurrence (3.10): y(k) from the frames after it and the first ones.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="k"/> does not lie between the two ends.</exception>
    public SolutionFormula BackwardSymmetricRecurrence(int k, int last) => Formula(RequireInterior(k, last), 0, k);

    /// <summary>The forward compatibility conditions (3.2) on the first <see cref="HistoryLength"/> frames.</summary>
    public BoundaryConditions ForwardCompatibility() => new(
        Bounded(_equations.InitialConditions),
        _text,
        Enumerable.Range(0, HistoryLength),
        Enumerable.Range(0, HistoryLength + Lookahead));

    /// <summary>The backward compatibility conditions (3.4) on the frames that end at <paramref name="last"/>.</summary>
    public BoundaryConditions BackwardCompatibility(int last)
    {
        int first = Require(last, -LastFrame, LastFrame, nameof(last)) + 1 - HistoryLength;
        return new(
            Bounded(_equations.FinalConditions).Shift(last),
            _text,
            Enumerable.Range(first, HistoryLength),
            Enumerable.Range(first - Lookbehind, HistoryLength + Lookbehind));
    }

    /// <summary>The boundary mapping (3.6): the conditions on both ends of frames 0 to <paramref name="last"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The ends overlap.</exception>
    public BoundaryConditions BoundaryMapping(int last)
    {
        int[] ends =
            [.. Enumerable.Range(0, HistoryLength), .. Enumerable.Range(RequireHorizon(last) + 1 - HistoryLength, HistoryLength)];
        Matrix<Laurent<Rational>> relations = Bounded(() =>
            _equations.Independent(ends.Select(k => _equations.Combine(_forward.DownTo(-last), k, 0, last - HistoryLength))));
        return new(relations, _text, ends, Enumerable.Range(0, last + 1));
    }

    /// <summary>The trajectory y(0..N), a row per frame, that starts with <paramref name="initial"/>.</summary>
    /// <param name="u">A row for each of the frames 0 to N + <see cref="Lookahead"/>.</param>
    /// <param name="initial">The first <see cref="HistoryLength"/> frames.</param>
    /// <exception cref="ArgumentException">A size does not fit, or the frames are not admissible.</exception>
    public ConstantMatrix SolveForward(ConstantMatrix u, ConstantMatrix initial)
    {
        ExactTrajectory trajectory = new(this, u, before: 0, after: Lookahead, initial, final: null);
        trajectory.Require(ForwardCompatibility(), nameof(initial));
        SolutionFormula recurrence = ForwardRecurrence();
        return Bounded(
            () => trajectory.Fill(Enumerable.Range(HistoryLength, trajectory.Frames - HistoryLength), k => (recurrence, k)));
    }

    /// <summary>The trajectory y(0..N), a row per frame, that ends with <paramref name="final"/>.</summary>
    /// <param name="u">A row for each of the frames −<see cref="Lookbehind"/> to N.</param>
    /// <param name="final">The last <see cref="HistoryLength"/> frames.</param>
    /// <exception cref="ArgumentException">A size does not fit, or the frames are not admissible.</exception>
    public ConstantMatrix SolveBackward(ConstantMatrix u, ConstantMatrix final)
    {
        ExactTrajectory trajectory = new(this, u, before: Lookbehind, after: 0, initial: null, final);
        trajectory.Require(BackwardCompatibility(trajectory.Frames - 1), nameof(final));
        SolutionFormula recurrence = BackwardRecurrence();
        return Bounded(
            () => trajectory.Fill(Enumerable.Range(0, trajectory.Frames - HistoryLength).Reverse(), k => (recurrence, k)));
    }

    /// <summary>
    /// The trajectory y(0..N), a row per frame, between <paramref name="initial"/> and <paramref name="final"/>.
    /// </summary>
    /// <param name="u">A row for each of the frames 0 to N.</param>
    /// <param name="initial">The first <see cref="HistoryLength"/> frames.</param>
    /// <param name="final">The last <see cref="HistoryLength"/> frames.</param>
    /// <exception cref="ArgumentException">A size does not fit, or the frames are not admissible.</exception>
    public ConstantMatrix SolveSymmetric(ConstantMatrix u, ConstantMatrix initial, ConstantMatrix final)
    {
        ExactTrajectory trajectory = new(this, u, before: 0, after: 0, initial, final);
        int last = trajectory.Frames - 1;
        trajectory.Require(BoundaryMapping(last), nameof(final));
        return Bounded(() => trajectory.Fill(
            Enumerable.Range(HistoryLength, trajectory.Frames - (2 * HistoryLength)),
            k => (ForwardSymmetricRecurrence(k, last), 0)));
    }

    private static int Require(int value, int least, int most, string name) => value >= least && value <= most
        ? value
        : throw new ArgumentOutOfRangeException(name, Invariant($"The frame must be from {least} to {most}, but is {value}."));

    private int RequireHorizon(int last) => Require(last, (2 * HistoryLength) - 1, LastFrame, nameof(last));

    private int RequireInterior(int k, int last) => Require(k, HistoryLength, RequireHorizon(last) - HistoryLength, nameof(k));

    /// <summary>y(k) from the equations that start at frames <paramref name="first"/> to <paramref name="last"/>.</summary>
    private SolutionFormula Formula(int k, int first, int last) =>
        Bounded(() => Formula(k, _equations.Combine(_forward.DownTo(first - k), k, first, last)));

    // The relations sum to zero, so y(k) less them is still y(k), and in it y(k) itself has cancelled.
    private SolutionFormula Formula(int k, Matrix<Laurent<Rational>> relations) => new(
        new(relations.Rows, relations.Columns, (i, j) => Ring.Subtract(Ring.Monomial(i == j ? 1 : 0, k), relations[i, j])),
        _text,
        k);

    private SolutionFormula Formula(Recurrence<Rational> recurrence) =>
        new(recurrence.Feedback.Beside(recurrence.Feedforward), _text, null);
}
