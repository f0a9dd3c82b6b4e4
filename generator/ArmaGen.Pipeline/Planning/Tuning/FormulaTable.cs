using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Planning;

/// <summary>Coefficients, and sums with them, as the steps and constants that the runtime's <c>Formulas</c> evaluates.</summary>
internal sealed class FormulaTable
{
    // Beyond about this many operations, the JIT leaves a method unoptimised, and the compiler's flow analysis gets slow.
    private const int MostPrintedOperations = 2000;

    // Straight code keeps the scratch of each exponential on the stack.
    private const int MostPrintedScratch = 4096;
    private const int MostOnStack = 8192;

    private readonly Dictionary<ExpressionNode, int> _cells = [];
    private readonly Dictionary<double, int> _constants = [];
    private readonly List<int> _steps = [];
    private int _next;

    /// <param name="arguments">How many values the caller gives, the parameters first.</param>
    /// <param name="coefficients">All that the table will be asked for.</param>
    public FormulaTable(int arguments, IEnumerable<Coefficient> coefficients)
    {
        Length = _next = 1 + arguments;
        foreach (ExpressionNode node in ExpressionNode.Within(coefficients).OrderBy(node => node.Id))
        {
            _cells[node] = Add(node);
        }
    }

    public IReadOnlyList<int> Steps => _steps;

    public IEnumerable<double> Constants => _constants.OrderBy(constant => constant.Value).Select(constant => constant.Key);

    /// <summary>The cells that an evaluation needs.</summary>
    public int Length { get; private set; }

    public bool FitsStack => Length <= MostOnStack;

    /// <summary>Whether coefficients are too much for straight code.</summary>
    public static bool IsNeededFor(IReadOnlyCollection<Coefficient> values)
    {
        HashSet<ExpressionNode> nodes = ExpressionNode.Within(values);
        int scratch = nodes.Where(node => node.Operation == Operation.MatrixExponential).Sum(node => 5 * node.Operands.Count);
        return nodes.Count + values.Count > MostPrintedOperations || scratch > MostPrintedScratch
            || nodes.Any(node => node.Operation == Operation.LinearSolve);
    }

    /// <summary>Puts values in consecutive cells with some free ones after them, and gives the first.</summary>
    public int Copy(IReadOnlyCollection<Coefficient> values, int scratch = 0)
    {
        _steps.AddRange([(int)FormulaStep.Copy, values.Count, .. values.SelectMany(Operand)]);
        return Take(values.Count, scratch);
    }

    /// <summary>Adds up weighted arguments, where null stands for 1, and gives the cell of the sum.</summary>
    public int Sum(FormulaStep kind, IEnumerable<(Coefficient Weight, int? Argument)> terms)
    {
        int[] triples = [.. terms.SelectMany(term => Triples(term.Weight, 1 + term.Argument ?? 0))];
        _steps.AddRange([(int)kind, triples.Length / 3, .. triples]);
        return Take(1);

        // An infinite weight is left for the member to refuse.
        int[] Triples(Coefficient weight, int cell) => kind == FormulaStep.PreciseSum && weight.ToDoubleDouble() is var parts
            ? [Constant(parts.High), 0, cell, Constant(parts.Low), 0, cell]
            : weight.IsConstant ? [Constant(weight.ToDouble()), 0, cell] : [.. Operand(weight), cell];
    }

    /// <exception cref="LimitExceededException">It is too large for a double.</exception>
    public static double FactorOf(Coefficient value) => value.Factor.ToDouble() is var factor && !double.IsInfinity(factor)
        ? factor
        : throw new LimitExceededException($"The number {value.Factor} is too large for a double.");

    private static (int Rows, int Width) SizeOfEquations(ExpressionNode solve) =>
        (int)solve.Operands[0].Whole!.Value is var rows ? (rows, (solve.Operands.Count - 1) / rows) : default;

    private int Add(ExpressionNode node)
    {
        IReadOnlyList<Coefficient> x = node.Operands;
        switch (node.Operation)
        {
            case Operation.Parameter:
                return 1 + node.Index;
            case Operation.Result when x[0].Node is { Operation: Operation.LinearSolve } solve:
                (int rows, int width) = SizeOfEquations(solve);
                return _cells[solve] + node.Index + (((node.Index / (width - rows)) + 1) * rows);
            case Operation.Result:
                return _cells[x[0].Node!] + node.Index;
            case Operation.MatrixExponential:
                int size = (int)Math.Sqrt(x.Count), matrix = Copy(x, MatrixExponential.ScratchLength(size));
                _steps.AddRange([(int)FormulaStep.MatrixExponential, size]);
                return matrix;
            case Operation.LinearSolve:
                int equations = Copy([.. x.Skip(1)]);
                _steps.AddRange([(int)FormulaStep.LinearSolve, SizeOfEquations(node).Rows, SizeOfEquations(node).Width]);
                return equations;
            default:
                _steps.AddRange([(int)node.Step, .. x.SelectMany(Operand)]);
                return Take(node.Operation == Operation.ExponentialDifferences ? 2 : 1);
        }
    }

    private int[] Operand(Coefficient value) => [Constant(FactorOf(value)), value.Node is { } node ? _cells[node] : 0];

    private int Constant(double value) =>
        _constants.TryGetValue(value, out int index) ? index : _constants[value] = _constants.Count;

    private int Take(int count, int scratch = 0)
    {
        WorkBudget.Charge(100L * count);
        _next += count;
        Length = Math.Max(Length, _next + scratch);
        return _next - count;
    }
}
