using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Planning;

/// <summary>The values that a routine of the runtime's <c>UnitCircle</c> is given, and what is known without it.</summary>
internal sealed record StabilityTest(IReadOnlyList<Coefficient> Values, Stability FixedPart = Stability.Stable)
{
    /// <summary>The powers of a sparse polynomial.</summary>
    public IReadOnlyList<int> Powers { get; init; } = [];

    public int? MatrixSize { get; init; }

    /// <summary>Whether the values are the weights of some terms, and then their tuned delays.</summary>
    public bool HasDelays { get; init; }

    /// <summary>Whether the values are a matrix of taps, whose small gain spares the next test.</summary>
    public bool IsShortcut { get; init; }

    public int Scratch =>
        IsShortcut ? Values.Count : HasDelays ? Values.Count / 2 : Powers.Count > 0 ? 0 : MatrixSize ?? (2 * Values.Count);
}

/// <summary>How a tunable system finds where its poles lie.</summary>
/// <param name="FixedPart">Where those lie that no parameter moves.</param>
/// <param name="Tests">One for each block that has a parameter, unless the fixed part decides.</param>
/// <param name="Values">The values of all tests.</param>
internal sealed record StabilityPlan(Stability FixedPart, IReadOnlyList<StabilityTest> Tests, Evaluation Values)
{
    private const int LongestDensePolynomial = 32;
    private const int FewTerms = 64;
    private const int MostTerms = 1024;
    private const int MostTunedDelays = 10;
    private const int MostStates = 128;
    private const int MostTaps = 32;
    private const long Allowance = 100_000_000;

    /// <summary>Null if some block has no test that is affordable at run time.</summary>
    public static StabilityPlan? Of(SystemModel model, PoleAnalysis analysis)
    {
        List<StabilityTest> tests = [];
        foreach (BlockPoles block in analysis.Blocks)
        {
            Matrix<Laurent<Coefficient>> matrix = model.A.Pick(block.Block.Equations, block.Block.Unknowns);
            bool isFixed = matrix.Coefficients().All(value => value.IsConstant);
            DelayRead[] reads = [.. model.Reads.Where(read => block.Block.Unknowns.Contains(read.Unknown) && matrix.Rows > 1)];
            if ((reads.Length > 0 ? OfTunedDelays(model, block.Block, reads)
                : isFixed ? new([], block.Poles.Stability)
                : Choose(matrix)) is not { } test)
            {
                return null;
            }

            tests.AddRange([.. Shortcut(model, block.Block, reads, test).IfAny(), test]);
        }

        Stability fixedPart = tests.Max(test => test.FixedPart);
        tests.RemoveAll(test => test.Values.Count == 0 || fixedPart == Stability.Unstable);
        int scratch = tests.Max(test => (int?)test.Scratch) ?? 0;
        return new(fixedPart, tests, Evaluation.Of([.. tests.SelectMany(test => test.Values)], model.Parameters.Count, scratch));
    }

    // A network of long delays. Two taps of linear interpolation amplify no frequency, so they count as a delay.
    private static StabilityTest? Shortcut(SystemModel model, Block block, DelayRead[] reads, StabilityTest test)
    {
        bool isSlow = test is { HasDelays: true } or { Powers.Count: > 4 } or { MatrixSize: > 1 };
        Feedback? feedback = !isSlow || block.Unknowns.Count == 1 || reads.Any(read => read.Taps.Weights.Count > 2) ? null
            : WorkBudget.OrNull(Allowance, () => Feedback.Of(WithLengths(model, block, reads, index => (index + 1) << 12)));
        return feedback is { TapCount: > 0 and <= MostTaps } && feedback.StateCount > 4 * feedback.TapCount
            ? OfMatrix(feedback.TapMatrix()) with { IsShortcut = true }
            : null;
    }

    private static Matrix<Laurent<Coefficient>> WithLengths(
        SystemModel model, Block block, DelayRead[] reads, Func<int, int> length)
    {
        Matrix<Laurent<Coefficient>> matrix = model
            .WithDelays(read => PolePolynomials.Ring.One.Shift(-length(Math.Max(Array.IndexOf(reads, read), 0)))).A
            .Pick(block.Equations, block.Unknowns);
        int[] newest = [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix.Row(row).HighestPower()!.Value)];
        return new(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j].Shift(-newest[i]));
    }

    private static StabilityTest? Choose(Matrix<Laurent<Coefficient>> matrix)
    {
        if (matrix.Rows == 1 || (matrix.Rows <= 3 && matrix.Length() <= 2))
        {
            return OfPolynomial(BlockDeterminant.ByMinors(matrix));
        }

        // The eigenvalues of coupled equations are far less sensitive to rounding than the roots of their determinant.
        Feedback feedback = Feedback.Of(matrix);
        if (feedback.StateCount <= Math.Min(Math.Max(LongestDensePolynomial, 4 * matrix.Rows), MostStates))
        {
            return OfMatrix(feedback.StateMatrix());
        }

        // The bound on the loop gain is exact where delay lines are mixed by a multiple of an orthogonal matrix. Elsewhere it
        // errs on the side of refusing.
        (Matrix<Coefficient>? gain, bool isExact) = BestGainBound(matrix);
        if (isExact)
        {
            return OfPolynomial(PolePolynomials.Ring.FromAscending([-gain![0, 0], 1]));
        }

        Laurent<Coefficient>? determinant = WorkBudget.OrNull(Allowance, () => BlockDeterminant.ByMinors(matrix));
        return determinant?.Terms.Count <= FewTerms ? OfPolynomial(determinant)
            : feedback.StateCount <= MostStates ? OfMatrix(feedback.StateMatrix())
            : gain is not null ? OfMatrix(gain)
            : determinant?.Terms.Count <= MostTerms ? OfPolynomial(determinant)
            : null;
    }

    // The determinant is linear in each delay. With lengths of 1, 2, 4… times a long unit, a term's power tells which it has.
    private static StabilityTest? OfTunedDelays(SystemModel model, Block block, DelayRead[] reads)
    {
        Matrix<Laurent<Coefficient>> plain = WithLengths(model, block, reads, _ => 0);
        long unit = 1 + Enumerable.Range(0, plain.Rows).Sum(row => -(long)plain.Row(row).LowestPower()!.Value);
        (Matrix<Coefficient>? gain, bool isExact) =
            BestGainBound(WithLengths(model, block, reads, index => (index + 1) * (int)Math.Min(unit, 1 << 16)));
        if (isExact && reads.All(read => read.Taps.Weights.Count == 1))
        {
            return OfPolynomial(PolePolynomials.Ring.FromAscending([-gain![0, 0], 1]));
        }

        Laurent<Coefficient>? determinant = reads.Length > MostTunedDelays || unit << reads.Length > 1 << 28
            ? null
            : WorkBudget.OrNull(
                Allowance, () => BlockDeterminant.ByMinors(WithLengths(model, block, reads, index => (int)unit << index)));
        (Coefficient Weight, Coefficient Delay)[]? terms = determinant?.Terms.SelectMany(Taps).Take(MostTerms + 1).ToArray();
        return terms?.Length <= (gain is null ? MostTerms : FewTerms)
            ? new([.. terms.Select(term => term.Weight), .. terms.Select(term => term.Delay)]) { HasDelays = true }
            : gain is null ? null : OfMatrix(gain);

        IEnumerable<(Coefficient, Coefficient)> Taps((int Power, Coefficient Weight) term) =>
            reads.Where((_, index) => (((-term.Power / unit) >> index) & 1) == 1).Aggregate(
                Enumerable.Repeat((term.Weight, Delay: (Coefficient)(-term.Power % unit)), 1),
                (sum, read) => sum.SelectMany(
                    _ => read.Taps.Weights.Indexed(), (x, tap) => (x.Weight * tap.Item, x.Delay + read.Taps.Start + tap.Index)));
    }

    private static (Matrix<Coefficient>? Matrix, bool IsExact) BestGainBound(Matrix<Laurent<Coefficient>> matrix) =>
        new[] { matrix, matrix.Transpose() }.Select(GainBound)
            .OrderByDescending(bound => (bound.IsExact, bound.Matrix is not null)).First();

    private static StabilityTest OfPolynomial(Laurent<Coefficient> determinant)
    {
        Laurent<Coefficient> polynomial = determinant.Shift(-determinant.Valuation).Compressed().Polynomial;
        if (polynomial.Degree > LongestDensePolynomial)
        {
            return new([.. polynomial.Terms.Select(term => term.Coefficient)])
            {
                Powers = [.. polynomial.Terms.Select(term => term.Power)],
            };
        }

        // Integrators that are there at all values come out first, since rounding would scatter a multiple one.
        Laurent<Coefficient> rest = polynomial.Deflated();
        IEnumerable<int> powersOfRest = Enumerable.Range(0, rest.Degree == 0 ? 0 : rest.Degree + 1);
        Stability fixedPart = rest.Degree < polynomial.Degree ? Stability.Marginal : Stability.Stable;
        return new([.. powersOfRest.Select(power => rest.CoefficientOr(power, 0))], fixedPart);
    }

    private static StabilityTest OfMatrix(Matrix<Coefficient> matrix) => new(matrix.Entries) { MatrixSize = matrix.Rows };

    /// <summary>The bound on the loop gain, if it holds at the defaults.</summary>
    private static (Matrix<Coefficient>? Matrix, bool IsExact) GainBound(Matrix<Laurent<Coefficient>> matrix)
    {
        Feedback? feedback = WorkBudget.OrNull(Allowance, () =>
            matrix.AtDefaults() is { } constant && Feedback.OfConstant(constant) is { } loop && LoopGain.Test(loop) is not null
                ? Feedback.Of(matrix)
                : null);
        Matrix<Coefficient>? bound = feedback?.GainBound();
        return (bound, bound is { Rows: > 0 } && feedback!.HasOneTapEach && bound.Entries
            .Select((entry, index) => index % (bound.Rows + 1) == 0 ? entry - bound[0, 0] : entry).All(entry => entry.IsZero));
    }
}
