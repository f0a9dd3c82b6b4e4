using ArmaGen.Algebra;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>Coefficients as straight code over doubles. What is used twice is computed once, and nothing allocates.</summary>
/// <param name="code">Where the statements go.</param>
/// <param name="parameters">An expression for each parameter, in order.</param>
/// <param name="reproducible">Whether to avoid the platform's elementary functions.</param>
/// <param name="nameOf">The name of a local, by its number.</param>
internal sealed class CoefficientCode(
    CodeBuilder code, IReadOnlyList<Expression> parameters, bool reproducible, Func<int, string> nameOf)
{
    private const int LargestInlined = 12;

    private readonly Dictionary<Coefficient, int> _uses = [];
    private readonly Dictionary<Coefficient, Expression> _made = [];
    private readonly CodeType _lanes =
        parameters.Select(parameter => parameter.Type).FirstOrDefault(type => type.IsVector) ?? Types.Double;
    private int _locals;

    /// <summary>Writes the statements that the values need, and gives an expression for each.</summary>
    public Expression[] Write(IReadOnlyList<Coefficient> values)
    {
        CountUses(values);
        foreach (Coefficient value in _uses.Keys.OrderBy(value => value.Node!.Id).ThenBy(IsScaled))
        {
            Expression made =
                IsScaled(value) ? Product(value.Factor.ToDouble(), _made[Coefficient.Of(value.Node!)]) : Make(value.Node!);
            bool isName = !IsScaled(value) && value.Node!.Operation is Operation.Parameter or >= Operation.MatrixExponential;
            _made[value] = isName || (_uses[value] == 1 && Size(made) <= LargestInlined)
                ? made
                : code.Declare(nameOf(_locals++), Widened(made));
        }

        return [.. values.Select(Signed).Select(Widened)];
    }

    // With a channel in each lane, the numbers in a formula must be in all lanes too.
    private static Expression Widened(Expression value) => value
        is Primitive { Type.IsVector: true, Operator: not Operator.Pack } node
        ? node with { Operands = [.. node.Operands.Select(operand => Broadcast(Widened(operand), node.Type))] }
        : value;

    private static bool IsScaled(Coefficient value) => value.Factor.Exact != Rational.One;

    private static Coefficient Unsigned(Coefficient value) => value.Factor.Sign < 0 ? -value : value;

    private static int Size(Expression value) =>
        1 + value switch { Primitive node => node.Operands.Sum(Size), Call call => call.Arguments.Sum(Size), _ => 0 };

    // A reciprocal that is needed just here becomes a division, which also rounds once less.
    private static Expression Product(Expression left, Expression right) => (left, right) switch
    {
        (_, Primitive(Operator.Divide, _, [Literal(1.0, _), var divisor])) => left / divisor,
        (Primitive(Operator.Divide, _, [Literal(1.0, _), var divisor]), _) => right / divisor,
        (Literal or Variable or Member, Primitive { Operator: Operator.Multiply or Operator.Divide }) => right * left,
        _ => left * right,
    };

    private void CountUses(IEnumerable<Coefficient> values)
    {
        for (Stack<Coefficient> pending = new(values); pending.Count > 0;)
        {
            Coefficient value = Unsigned(pending.Pop());
            if (value.Node is { } node && (_uses[value] = _uses.TryGetValue(value, out int count) ? count + 1 : 1) == 1)
            {
                (IsScaled(value) ? [Coefficient.Of(node)] : node.Operands).ForEach(pending.Push);
            }
        }
    }

    private Expression Signed(Coefficient value) =>
        value.IsConstant ? value.ToDouble() : value.Factor.Sign > 0 ? _made[value] : -_made[-value];

    private Expression Make(ExpressionNode node)
    {
        IReadOnlyList<Coefficient> x = node.Operands;
        return node.Operation switch
        {
            Operation.Parameter => parameters[node.Index],
            Operation.Add => WeightedSums.Add(Signed(x[0]), (double)x[1].Factor.Sign, Signed(Unsigned(x[1]))),
            Operation.Multiply => Product(Signed(x[0]), Signed(x[1])),
            Operation.Reciprocal => 1.0 / Signed(x[0]),
            Operation.MatrixExponential => WriteMatrixExponential(x),
            Operation.ExponentialDifferences => WriteDifferences(x),
            Operation.Result => Signed(x[0]) is Primitive pair ? pair.Operands[node.Index] : Signed(x[0])[node.Index],
            _ => Function(node.Operation, [.. x.Select(Signed)]),
        };
    }

    // Some functions are exact everywhere, and others no platform has in our sense.
    private Expression Function(Operation function, Expression[] arguments) =>
        _lanes.IsVector && function is not (Operation.Sqrt or Operation.Abs)
            ? RuntimeCall($"LaneMath.{function}", _lanes, [.. arguments.Select(OnLanes)])
        : function is not (Operation.Sqrt or Operation.Abs or Operation.Min or Operation.Max)
        && (reproducible || function > Operation.Max) ? RuntimeCall($"PortableMath.{function}", Types.Double, arguments)
        : function == Operation.Exprel ? RuntimeCall("ExponentialDifferences.Exprel", Types.Double, arguments)
        : new Primitive((Operator)Enum.Parse(typeof(Operator), function.ToString()), _lanes, arguments);

    private Expression OnLanes(Expression value) => Broadcast(Widened(value), _lanes);

    private Expression WriteDifferences(IEnumerable<Coefficient> operands)
    {
        Variable[] results = [new(nameOf(_locals++), _lanes), new(nameOf(_locals++), _lanes)];
        code.CallRuntime(
            "ExponentialDifferences.Compute",
            [.. operands.Select(Signed)
                .Select(OnLanes), .. results.Select(result => new Primitive(Operator.Output, result.Type, result))]);
        return Tuple(results);
    }

    private Variable WriteMatrixExponential(IReadOnlyList<Coefficient> entries)
    {
        int size = (int)Math.Sqrt(entries.Count);
        Variable matrix = code.Declare(nameOf(_locals++), new New(Types.Double.Span, entries.Count));
        code.Invoke(matrix, "Clear");
        code.AddRange(entries.Indexed().Where(entry => !entry.Item.IsZero)
            .Select(entry => new Assign(matrix[entry.Index], Signed(entry.Item))));
        New scratch = new(matrix.Type, RuntimeCall("MatrixExponential.ScratchLength", Types.Int, size));
        code.CallRuntime("MatrixExponential.Compute", matrix, size, scratch);
        return matrix;
    }
}
