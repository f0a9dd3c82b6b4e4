using ArmaGen.Algebra;
using static System.FormattableString;

namespace ArmaGen.Systems;

/// <summary>A trajectory of fractions while a recurrence fills it.</summary>
internal sealed class ExactTrajectory
{
    private readonly Matrix<Rational> _u;
    private readonly Rational[][] _y;
    private readonly int _before;
    private readonly int _size;

    /// <summary>
    /// Checks the sizes. The inputs reach <paramref name="before"/> and <paramref name="after"/> frames beyond the outputs.
    /// </summary>
    public ExactTrajectory(
        ArmaModel model, ConstantMatrix u, int before, int after, ConstantMatrix? initial, ConstantMatrix? final)
    {
        (_u, _before, _size) = (u.Values, before, model.UnknownNames.Count);
        int least = before + after + (model.HistoryLength * (initial is null || final is null ? 1 : 2));
        if (u.ColumnCount != model.InputCount || u.RowCount < least)
        {
            throw new ArgumentException(
                Invariant($"u must be {least}×{model.InputCount} or taller, a row per frame, ")
                + Invariant($"but is {u.RowCount}×{u.ColumnCount}."),
                nameof(u));
        }

        _y = new Rational[u.RowCount - before - after][];
        Place(initial, 0, model.HistoryLength, nameof(initial));
        Place(final, Frames - model.HistoryLength, model.HistoryLength, nameof(final));
    }

    public int Frames => _y.Length;

    public void Require(BoundaryConditions conditions, string parameter)
    {
        Rational Sample(int frame, int signal) => signal < _size ? _y[frame][signal] : _u[_before + frame, signal - _size];
        if (conditions.FindViolated(Sample) is { } relation)
        {
            throw new ArgumentException($"The boundary values are not admissible: the equations require {relation}.", parameter);
        }
    }

    /// <summary>Computes these frames in turn, each by a formula whose frames count from the given origin.</summary>
    public ConstantMatrix Fill(IEnumerable<int> frames, Func<int, (SolutionFormula Formula, int Origin)> formulaFor)
    {
        foreach (int k in frames)
        {
            (SolutionFormula formula, int origin) = formulaFor(k);
            _y[k] = formula.Evaluate(
                (frame, signal) => _u[_before + origin + frame, signal], (frame, signal) => _y[origin + frame][signal]);
        }

        return new(new Matrix<Rational>(Frames, _size, (frame, signal) => _y[frame][signal]));
    }

    private void Place(ConstantMatrix? given, int first, int count, string name)
    {
        if (given is not null && (given.RowCount != count || (count > 0 && given.ColumnCount != _size)))
        {
            throw new ArgumentException(
                Invariant($"{name} must be {count}×{_size}, a row per frame, but is {given.RowCount}×{given.ColumnCount}."),
                name);
        }

        for (int row = 0; row < given?.RowCount; row++)
        {
            _y[first + row] = given.Values.Row(row);
        }
    }
}
