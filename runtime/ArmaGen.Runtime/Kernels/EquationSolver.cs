using System.ComponentModel;
using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Kernels;

/// <summary>
/// Runs the static solvers of a generated type. It is for generated code only. Tables are relations between samples, such as
/// <c>y[k+1] - 0.9*y[k] = u[k]</c>, each ended by a semicolon. Samples are <see cref="float"/> or <see cref="double"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EquationSolver
{
    private readonly TwoPointSolver _twoPoint;
    private readonly Lazy<EndSolver> _initial;
    private readonly Lazy<EndSolver> _final;

    private EquationSolver(EquationSet equations, Func<EndSolver> initial, Func<EndSolver> final) =>
        (_twoPoint, _initial, _final) = (new(equations), new(initial), new(final));

    /// <summary>A solver from tables that were worked out at build time.</summary>
    /// <param name="signals">The names of the outputs and of the inputs, as in <c>y1, y2; u</c>.</param>
    /// <param name="equations">The declared equations.</param>
    /// <param name="sizes">The constants of the generated type.</param>
    /// <param name="initial">The forward compatibility conditions.</param>
    /// <param name="final">The backward compatibility conditions.</param>
    /// <param name="forward">The forward recurrence, unless generated code runs it.</param>
    /// <param name="backward">The backward recurrence, likewise.</param>
    public static EquationSolver FromTables(
        string signals,
        string equations,
        (int HistoryLength, int Lookahead, int Lookbehind, int Channels) sizes,
        string initial,
        string final,
        string forward = "",
        string backward = "")
    {
        RelationText text = RelationText.ForSignals(signals);
        EquationSet set = new(new(text, sizes.HistoryLength, sizes.Channels), text.Parse(equations));
        return new(
            set,
            () => new(set, Boundary.Initial, sizes.Lookahead, text.Parse(initial), text.Parse(forward)),
            () => new(set, Boundary.Final, sizes.Lookbehind, text.Parse(final), text.Parse(backward)));
    }

    /// <summary>A solver that works its tables out on first use, for a system where they would slow or swell the build.</summary>
    public static EquationSolver FromEquations(
        string signals, string equations, (int HistoryLength, int Lookahead, int Lookbehind, int Channels) sizes)
    {
        RelationText text = RelationText.ForSignals(signals);
        ArmaEquations<RationalField, Rational> exact = new(default, text.Parse(equations), sizes.HistoryLength);
        EquationSet set = new(new(text, sizes.HistoryLength, sizes.Channels), exact.Rows);
        return new(
            set,
            () => new(set, Boundary.Initial, sizes.Lookahead, Table(exact.InitialConditions()), Table(exact.ForwardStep())),
            () => new(set, Boundary.Final, sizes.Lookbehind, Table(exact.FinalConditions()), Table(exact.BackwardStep())));

        Matrix<Laurent<Rational>> Table(Matrix<Laurent<Rational>> rows) =>
            text.HasConstant ? default(RationalField).WithConstantInput(rows) : rows;
    }

    /// <summary>
    /// Checks all that a recurrence from that end relies on, and gives the number of frames in <paramref name="y"/>.
    /// </summary>
    public int Begin<T>(Boundary start, ReadOnlySpan<T> u, ReadOnlySpan<T> y, double tolerance)
        where T : struct =>
        End(start).Check(u, y, Tolerance.For<T>(tolerance)) is { } refusal ? throw refusal : End(start).CountFrames(u, y);

    /// <summary>Fills <paramref name="y"/> from its frames at that boundary.</summary>
    public void Solve<T>(Boundary boundary, ReadOnlySpan<T> u, Span<T> y, double tolerance)
        where T : struct
    {
        Tolerance allowed = Tolerance.For<T>(tolerance);
        if (boundary != Boundary.Both)
        {
            Begin<T>(boundary, u, y, tolerance);
            End(boundary).Run(u, y);
        }
        else if (_twoPoint.SolveFromBothEnds(u, y, allowed) is (string subject, string reason, int channel))
        {
            // A condition of one end alone, where one is violated, says more than a relation across the whole horizon.
            throw _initial.Value.CheckWithin<T>(u, y, channel, allowed)
                ?? _final.Value.CheckWithin<T>(u, y, channel, allowed)
                ?? SolverErrors.Inadmissible(subject, reason);
        }
    }

    /// <summary>Fills <paramref name="y"/> from its known entries.</summary>
    public void Solve<T>(ReadOnlySpan<T> u, Span<T> y, ReadOnlySpan<bool> known, double tolerance)
        where T : struct => _twoPoint.Solve(u, y, known, Tolerance.For<T>(tolerance));

    /// <summary>Whether the solver for that boundary accepts the given frames.</summary>
    public bool IsAdmissible<T>(Boundary boundary, ReadOnlySpan<T> u, ReadOnlySpan<T> y, double tolerance)
        where T : struct => boundary == Boundary.Both
        ? _twoPoint.AreAdmissible(u, y, Tolerance.For<T>(tolerance))
        : End(boundary).Check(u, y, Tolerance.For<T>(tolerance)) is null;

    /// <summary>Moves the given frames to the nearest admissible ones.</summary>
    public void MakeAdmissible<T>(Boundary boundary, ReadOnlySpan<T> u, Span<T> y)
        where T : struct
    {
        if (boundary == Boundary.Both)
        {
            _twoPoint.MakeAdmissible(u, y);
        }
        else
        {
            End(boundary).MakeAdmissible(u, y);
        }
    }

    private EndSolver End(Boundary boundary) => boundary switch
    {
        Boundary.Initial => _initial.Value,
        Boundary.Final => _final.Value,
        _ => throw new ArgumentOutOfRangeException(nameof(boundary), boundary, "The boundary must be Initial, Final or Both."),
    };
}
