using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Solving;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Chooses where a system is tried: at its defaults, and at corners of its parameters' ranges. A parameter without a range is
/// tried around its default. Values that tuning would refuse, or that are unstable, give way to ones nearer to the defaults.
/// </summary>
internal static class TrialPoints
{
    private const long Allowance = 2_000_000_000;
    private const int MostCorners = 8;
    private const double Surroundings = 4;

    // The shares of the way from the defaults to a corner that are tried in turn.
    private static readonly double[] s_shares = [1, 0.9, 0.5, 0.1];

    public static IReadOnlyList<TrialPoint> Of(SolvedSystem solved, PoleAnalysis analysis, SampleType type)
    {
        IReadOnlyList<Parameter> parameters = solved.Model.Parameters;
        List<TrialPoint> points =
            [new(new([.. parameters.Select(parameter => parameter.Default)]), isDefault: true, analysis.Blocks, type)];
        WorkBudget.Try(Allowance, AddCorners, out _);
        return points;

        int AddCorners()
        {
            foreach (Func<int, bool> isHigh in Corners(parameters.Count))
            {
                points.AddRange(
                    s_shares.Select(share => TryAt(solved, analysis, type, isHigh, share)).OfType<TrialPoint>().Take(1));
            }

            return points.Count;
        }
    }

    // All corners of a few parameters. Of more, the lowest, the highest, and those in which neighbours differ.
    private static IEnumerable<Func<int, bool>> Corners(int count) => count == 0 ? []
        : 1 << Math.Min(count, 30) <= MostCorners
            ? Enumerable.Range(0, 1 << count).Select(corner => (Func<int, bool>)(index => ((corner >> index) & 1) == 1))
            : from mask in Enumerable.Range(0, 4)
              from side in Enumerable.Range(0, 2)
              select (Func<int, bool>)(index => (side == 1) ^ ((index & mask) is 1 or 2));

    private static TrialPoint? TryAt(
        SolvedSystem solved, PoleAnalysis analysis, SampleType type, Func<int, bool> isHigh, double share)
    {
        try
        {
            ParameterValues values = Towards(solved.Model.Parameters, isHigh, share);
            if (!solved.Model.Parameters.Select((parameter, index) => IsInRange(parameter, index, values)).All(inside => inside)
                || !solved.Model.Requirements.All(requirement => requirement.Relation == Relation.Near
                    || requirement.HoldsAt(values.Exact))
                || solved.Guards.Any(guard => values.Exact(guard).IsZero))
            {
                return null;
            }

            SystemModel here = solved.Model.WithDelays(read => read.Taps.At(values.Exact));
            BlockPoles[] blocks = [.. analysis.Blocks.Select(block => Locate(solved.Model, here, block, values))];
            TrialPoint point = new(values, isDefault: false, blocks, type);
            Stability worst = analysis.Stability == Stability.Marginal ? Stability.Marginal : Stability.Stable;
            return point.Stability <= worst ? point : null;
        }
        catch (ArithmeticException error) when (error is not LimitExceededException { Budget: not null })
        {
            return null;
        }
    }

    private static BlockPoles Locate(SystemModel model, SystemModel here, BlockPoles known, ParameterValues values)
    {
        Matrix<Laurent<Coefficient>> matrix = here.A.Pick(known.Block.Equations, known.Block.Unknowns);
        bool isFixed = model.A.Pick(known.Block.Equations, known.Block.Unknowns).Coefficients().All(value => value.IsConstant);
        return isFixed ? known : BlockAnalysis.Run(
            known.Block,
            matrix.Map(entry => Rings.Polynomials.Sum(entry.Terms.Select(term => (term.Power, values.Exact(term.Coefficient))))),
            Allowance / 2);
    }

    // Bounds may use other parameters, so the values are set over and over until they agree.
    private static ParameterValues Towards(IReadOnlyList<Parameter> parameters, Func<int, bool> isHigh, double share)
    {
        ParameterValues values = new([.. parameters.Select(parameter => parameter.Default)]);
        for (int round = 0; round <= parameters.Count; round++)
        {
            ParameterValues last = values;
            values = new([.. parameters.Select((parameter, index) => Move(parameter, isHigh(index), share, last))]);
            if (values.Values.SequenceEqual(last.Values))
            {
                break;
            }
        }

        return values;
    }

    private static double Move(Parameter parameter, bool isHigh, double share, ParameterValues others)
    {
        double start = parameter.Default;
        (double low, double high) = Bounds(parameter, others);
        double end = isHigh ? high : low;
        if (double.IsInfinity(end))
        {
            // A value between 1/2 and 1 may be a pole, for which its distance from 1 is what counts.
            double up = start == 0 ? 1 : start is > 0.5 and < 1 ? 1 - ((1 - start) / Surroundings) : start * Surroundings;
            double down = start == 0 ? -1 : start / Surroundings;
            end = isHigh ? Math.Max(up, down) : Math.Min(up, down);
        }

        return Math.Max(low, Math.Min(high, share == 1 ? end : start + (share * (end - start))));
    }

    private static bool IsInRange(Parameter parameter, int index, ParameterValues values) =>
        Bounds(parameter, values) is var (low, high) && low <= values.Values[index] && values.Values[index] <= high;

    private static (double Low, double High) Bounds(Parameter parameter, ParameterValues values) => (
        parameter.Range?.Low is { } low ? values.Computed(low) : double.NegativeInfinity,
        parameter.Range?.High is { } high ? values.Computed(high) : double.PositiveInfinity);
}
