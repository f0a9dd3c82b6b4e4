using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// Coordinates z with x = L z, in which each value of a loop is what it does not share with those before it. The past outputs of
/// a slow filter are nearly equal, and a block would take their differences with large weights.
/// </summary>
internal static class StateBasis
{
    // Below this correlation two values lose nothing by staying as they are.
    private const double LeastCorrelation = 0.5;

    // Memory is followed for 2 to this power of blocks.
    private const int Doublings = 12;

    /// <summary>L without its diagonal of ones.</summary>
    /// <param name="graph">The statements.</param>
    /// <param name="values">The stored values x.</param>
    /// <param name="transition">What a block makes of the second value in the first.</param>
    /// <param name="round">Rounds to the sample type.</param>
    public static double[,] Of(
        FlowGraph graph,
        IReadOnlyList<StoredValue> values,
        Func<StoredValue, StoredValue, double> transition,
        Func<double, double> round)
    {
        double[,] basis = new double[values.Count, values.Count];
        foreach (Stage loop in graph.Stages.Where(stage => stage.IsLoop))
        {
            int[] members = [.. Enumerable.Range(0, values.Count).Where(index => loop.Wires.Contains(values[index].Wire))];
            double[][] covariance =
                Covariance(
                    [.. members.Select(row => members.Select(column => transition(values[row], values[column])).ToArray())]);

            // The covariance is L D Lᵀ, with D left on its diagonal.
            for (int row = 0; row < members.Length; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    double shared = covariance[row][column] - Enumerable.Range(0, column).Sum(inner =>
                        basis[members[row], members[inner]] * basis[members[column], members[inner]] * covariance[inner][inner]);
                    double pivot = covariance[column][column], factor = shared / pivot;
                    if (column == row)
                    {
                        covariance[row][row] = shared;
                    }
                    else if (pivot > 0 && shared * factor > LeastCorrelation * LeastCorrelation * covariance[row][row])
                    {
                        // A plain difference or sum is exact.
                        basis[members[row], members[column]] = Math.Abs(Math.Abs(factor) - 1) < 0.05
                            ? Math.Sign(factor)
                            : round(factor);
                    }
                }
            }
        }

        return basis;
    }

    // What noise on every value leaves in later blocks: the sum of Aᵏ Aᵏᵀ, with twice the terms after each round.
    private static double[][] Covariance(double[][] power)
    {
        WorkBudget.Charge(30L * Doublings * power.Length * power.Length * power.Length);
        double[][] sum = TimesTransposed(power, power);
        for (int round = 0; round < Doublings; round++)
        {
            double[][] later = TimesTransposed(power, TimesTransposed(power, sum));
            sum = [.. sum.Zip(later, (first, second) => first.Zip(second, (x, y) => x + y).ToArray())];
            power = TimesTransposed(power, [.. power.Select((_, column) => power.Select(row => row[column]).ToArray())]);
        }

        return sum;
    }

    private static double[][] TimesTransposed(double[][] left, double[][] right) =>
        [.. left.Select(row => right.Select(column => row.Zip(column, (x, y) => x * y).Sum()).ToArray())];
}
