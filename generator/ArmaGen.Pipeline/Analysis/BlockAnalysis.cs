using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Analysis;

/// <summary>Tries the tests that suit one block, the cheapest first, until one decides or the allowance is spent.</summary>
internal sealed class BlockAnalysis(Matrix<Laurent<Coefficient>> matrix, long allowance)
{
    private const long LongDelayAllowance = 100_000_000;
    private const long RefiningAllowance = 400_000_000;

    // Up to this many poles, finding them all costs no more than a bound does.
    private const int FewPoles = 32;

    private Laurent<Coefficient>? _determinant;

    public static BlockPoles Run(Block block, Matrix<Laurent<Coefficient>> declared, long allowance)
    {
        BlockAnalysis? analysis = declared.AtDefaults() is { } matrix ? new(matrix, allowance) : null;
        PoleSet? poles = analysis is null ? null : WorkBudget.OrNull(allowance, analysis.Locate);
        return new(block, analysis?._determinant, poles ?? PoleSet.Undecided);
    }

    private PoleSet? Locate()
    {
        if (matrix.Rows == 1)
        {
            return ByDeterminant(allowance);
        }

        if (matrix.HasLongDelays())
        {
            // The delays may sit where a signal is read or where it is written.
            return Refined(By(LoopGain.Test, matrix) ?? By(LoopGain.Test, matrix.Transpose()), LongDelayAllowance);
        }

        return matrix.Length() > FewPoles
            ? Refined(By(StatePowers.Test, matrix), allowance / 4)
            : ByDeterminant(allowance / 4) ?? By(StatePowers.Test, matrix);
    }

    // The determinant can place a pole exactly and show whether it is hidden, which is worth a moderate effort.
    private PoleSet? Refined(PoleSet? bound, long limit) => bound switch
    {
        null => ByDeterminant(limit),
        { Stability: not Stability.Stable } =>
            WorkBudget.OrNull(Math.Min(allowance / 8, RefiningAllowance), () => ByDeterminant(limit))
            is { Outermost: not null } closer ? closer : bound,
        _ => bound,
    };

    private PoleSet? ByDeterminant(long limit)
    {
        _determinant = WorkBudget.OrNull(
            limit, () => BlockDeterminant.Of(matrix) is { IsZero: false } value ? value.Normalized() : null);
        return _determinant is not null && PolynomialPoles.Of(_determinant) is { Stability: not Stability.Undecided } poles
            ? poles
            : null;
    }

    private PoleSet? By(Func<Feedback, PoleSet?> test, Matrix<Laurent<Coefficient>> form) =>
        WorkBudget.OrNull(allowance * 2 / 3, () => Feedback.OfConstant(form) is { } feedback ? test(feedback) : null);
}
