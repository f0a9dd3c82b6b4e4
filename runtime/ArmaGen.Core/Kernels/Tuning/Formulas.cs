using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// Evaluates formulas from a table, where there are too many to compile. It allocates nothing, and each step appends its results
/// to a row of cells.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Formulas
{
    /// <summary>Runs the steps.</summary>
    /// <param name="steps">For each, what it does and then its operands.</param>
    /// <param name="constants">The numbers that operands refer to.</param>
    /// <param name="cells">A cell that becomes 1, the arguments, and room for the results and for scratch.</param>
    /// <param name="arguments">How many arguments there are.</param>
    /// <param name="reproducible">Whether to avoid the platform's elementary functions.</param>
    [MethodImpl(HotLoop.Optimized)]
    public static void Evaluate(
        ReadOnlySpan<int> steps, ReadOnlySpan<double> constants, Span<double> cells, int arguments, bool reproducible)
    {
        cells[0] = 1;
        Reader reader = new(steps, constants, cells);
        for (int next = 1 + arguments; !reader.IsAtEnd;)
        {
            FormulaStep step = (FormulaStep)reader.Number();
            switch (step)
            {
                case FormulaStep.Copy:
                    for (int end = next + reader.Number(); next < end; next++)
                    {
                        cells[next] = reader.Operand();
                    }

                    break;
                case FormulaStep.ExponentialDifferences:
                    ExponentialDifferences.Compute(reader.Operand(), reader.Operand(), out cells[next], out cells[next + 1]);
                    next += 2;
                    break;
                case FormulaStep.MatrixExponential:
                    int size = reader.Number();
                    MatrixExponential.Compute(cells[(next - (size * size))..next], size, cells[next..]);
                    break;
                case FormulaStep.LinearSolve:
                    (int rows, int width) = (reader.Number(), reader.Number());
                    LinearEquations.Solve(cells[(next - (rows * width))..next], rows, width);
                    break;
                default:
                    cells[next++] = Value(step, ref reader, reproducible);
                    break;
            }
        }
    }

    /// <summary>Whether each value is finite as a sample.</summary>
    /// <typeparam name="T"><see cref="double"/> or <see cref="float"/>.</typeparam>
    public static bool AreFinite<T>(ReadOnlySpan<double> values)
        where T : unmanaged
    {
        foreach (double value in values)
        {
            if (!Binary64.IsFinite(typeof(T) == typeof(float) ? (float)value : value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether each value is finite and nonzero.</summary>
    public static bool AreDivisors(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value == 0)
            {
                return false;
            }
        }

        return AreFinite<double>(values);
    }

    [MethodImpl(HotLoop.Optimized)]
    private static double Value(FormulaStep step, ref Reader reader, bool portable)
    {
        if (step is FormulaStep.Sum or FormulaStep.PreciseSum or FormulaStep.SumOfSizes)
        {
            return Sum(step, ref reader);
        }

        double x = reader.Operand();
        double y = step is FormulaStep.Add or FormulaStep.Multiply or FormulaStep.Pow or FormulaStep.Min or FormulaStep.Max
            or FormulaStep.Atan2 ? reader.Operand() : 0;
        return step switch
        {
            FormulaStep.Add => x + y,
            FormulaStep.Multiply => x * y,
            FormulaStep.Pow when !portable => Math.Pow(x, y),
            FormulaStep.Exp when !portable => Math.Exp(x),
            FormulaStep.Exprel when !portable => ExponentialDifferences.Exprel(x),
            FormulaStep.Log when !portable => Math.Log(x),
            FormulaStep.Sin when !portable => Math.Sin(x),
            FormulaStep.Cos when !portable => Math.Cos(x),
            FormulaStep.Tan when !portable => Math.Tan(x),
            _ => PortableMath.Apply(step, x, y),
        };
    }

    private static double Sum(FormulaStep step, ref Reader reader)
    {
        DoubleDouble sum = 0;
        for (int count = reader.Number(); count > 0; count--)
        {
            (double weight, double value) = (reader.Operand(), reader.Cell());
            sum = value == 0 ? sum
                : step == FormulaStep.PreciseSum ? sum + ((DoubleDouble)weight * value)
                : sum.High + (step == FormulaStep.Sum ? weight * value : Math.Abs(weight * value));
        }

        return sum.High;
    }

    private ref struct Reader(ReadOnlySpan<int> steps, ReadOnlySpan<double> constants, ReadOnlySpan<double> cells)
    {
        private readonly ReadOnlySpan<int> _steps = steps;
        private readonly ReadOnlySpan<double> _constants = constants;
        private readonly ReadOnlySpan<double> _cells = cells;
        private int _position;

        public readonly bool IsAtEnd => _position == _steps.Length;

        public int Number() => _steps[_position++];

        public double Cell() => _cells[Number()];

        public double Operand() => _constants[Number()] * Cell();
    }
}
