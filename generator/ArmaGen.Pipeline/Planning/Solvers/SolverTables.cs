using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Planning;

/// <summary>What the build works out for the solvers.</summary>
/// <param name="Texts">The tables, in the order in which the runtime takes them; none where it works them out itself.</param>
/// <param name="Forward">The forward recurrence, where it is short and accurate enough to be written out as code.</param>
/// <param name="Backward">The backward recurrence, likewise.</param>
internal sealed record SolverTables(
    IReadOnlyList<(string Name, string[] Rows)> Texts,
    Matrix<Laurent<Coefficient>>? Forward,
    Matrix<Laurent<Coefficient>>? Backward)
{
    private const int MostUnrolledTerms = 200;
    private const int TrialFrames = 4096;

    /// <summary>Null where the tables can be had neither now nor at run time.</summary>
    public static SolverTables? For(DeclaredEquations equations)
    {
        // The runtime can redo rational algebra, so the build spends little on it. Irrationals keep their digits only here.
        (long work, int characters) = equations.IsRational ? (5_000_000, 8_000) : (1_000_000_000, 500_000);
        return WorkBudget.Try(work, () => Derive(equations), out SolverTables? tables)
            && tables!.Texts.Sum(table => table.Rows.Sum(row => row.Length)) <= characters
            ? tables
            : equations.IsRational ? new([], null, null) : null;
    }

    private static SolverTables Derive(DeclaredEquations equations)
    {
        Matrix<Laurent<Coefficient>> forward = equations.Folded(equations.Exact.ForwardStep());
        Matrix<Laurent<Coefficient>> backward = equations.Folded(equations.Exact.BackwardStep());
        (string, string[])[] conditions =
        [
            ("InitialConditions", equations.Format(equations.Folded(equations.Exact.InitialConditions()), "")),
            ("FinalConditions", equations.Format(equations.Folded(equations.Exact.FinalConditions()), "N")),
        ];
        (bool unrollsForward, bool unrollsBackward) =
            (CanUnroll(equations, forward, true), CanUnroll(equations, backward, false));
        (string, string[])[] recurrences =
        [
            ("Forward", unrollsForward ? [] : equations.Format(forward, "k", DeclaredEquations.Precisely)),
            ("Backward", unrollsBackward ? [] : equations.Format(backward, "k", DeclaredEquations.Precisely)),
        ];
        return new(
            unrollsForward && unrollsBackward ? conditions : [.. conditions, .. recurrences],
            unrollsForward ? forward : null,
            unrollsBackward ? backward : null);
    }

    private static bool CanUnroll(DeclaredEquations equations, Matrix<Laurent<Coefficient>> relations, bool isForward) =>
        relations.Entries.Sum(entry => entry.Terms.Count) <= MostUnrolledTerms
        && relations.Coefficients().All(weight => !double.IsInfinity(weight.ToDouble()))
        && ErrorInDoubles(equations, relations, isForward) <= new Tolerance(SampleType.Double).Limit;

    // The trial starts from constant outputs, with noise about a constant for the inputs.
    private static double ErrorInDoubles(DeclaredEquations equations, Matrix<Laurent<Coefficient>> relations, bool isForward)
    {
        int width = relations.Columns - (equations.Text.HasConstant ? 1 : 0);
        int reach = relations.Entries.SelectMany(entry => entry.Terms).Max(term => Math.Abs(term.Power));
        double[] samples = new double[(TrialFrames + (2 * reach)) * width];
        for (int place = 0; place < samples.Length; place++)
        {
            int signal = place % width;
            samples[place] = TestSignals.Level(signal) + (signal < relations.Rows ? 0 : TestSignals.Noise(place));
        }

        WideRecurrence recurrence = new(relations.Map(DeclaredEquations.Precisely), width, isForward);
        return recurrence.PlainError(samples, reach, TrialFrames);
    }
}
