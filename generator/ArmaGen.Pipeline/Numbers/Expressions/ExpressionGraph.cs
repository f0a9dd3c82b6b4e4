using ArmaGen.Algebra;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Numbers;

/// <summary>
/// The expressions over one system's parameters. Each node is evaluated as it is made, at the defaults and at a fixed generic
/// point. What vanishes at that point is zero, so structure never depends on the defaults and nothing is ever expanded.
/// </summary>
internal sealed class ExpressionGraph
{
    private const int CostOfNode = 3000;
    private const int DepthOfSearch = 3;
    private const int LongestExactDefault = 4096;

    private readonly Dictionary<(Operation, EquatableArray<Coefficient>), Coefficient> _known = [];
    private readonly Dictionary<(Operation, EquatableArray<Coefficient>), Coefficient[]> _knownResults = [];
    private readonly List<string> _parameterNames = [];
    private int _count;

    public IReadOnlyList<string> ParameterNames => _parameterNames;

    public Coefficient AddParameter(string name, Coefficient atDefaults)
    {
        _parameterNames.Add(name);
        int index = _parameterNames.Count - 1;
        return Coefficient.Of(Make(Operation.Parameter, [], index, GenericPoint.Parameter(index), atDefaults));
    }

    /// <summary>The sum of two values that are no multiples of each other.</summary>
    public Coefficient Add(Coefficient left, Coefficient right)
    {
        (left, right) = (left.Node?.Id ?? -1) < (right.Node?.Id ?? -1) ? (left, right) : (right, left);

        // With a shared factor taken out, 1 − c, c − 1 and (1 − c)/2 are one node.
        bool alike = left.Factor.Equals(right.Factor) || left.Factor.Equals(-right.Factor);
        Coefficient factor = alike ? left.Factor : left.Factor.Sign;
        (left, right) = alike
            ? (Unscaled(left), Unscaled(right) * (left.Factor.Sign * right.Factor.Sign))
            : (left * factor, right * factor);
        return factor * Find(Operation.Add, [left, right], () => left.Generic + right.Generic, x => x[0] + x[1]);
    }

    public Coefficient Multiply(ExpressionNode first, ExpressionNode second)
    {
        (first, second) = first.Id <= second.Id ? (first, second) : (second, first);
        return Find(
            Operation.Multiply,
            [Coefficient.Of(first), Coefficient.Of(second)],
            () => first.Generic * second.Generic,
            x => x[0] * x[1]);
    }

    public Coefficient Reciprocal(ExpressionNode node)
    {
        // 1/(a/b) is b/a, which takes one division and is defined at b = 0.
        for (int side = 0; side < 2 && node.Operation == Operation.Multiply; side++)
        {
            if (node.Operands[side].Node is { Operation: Operation.Reciprocal } inverse)
            {
                return inverse.Operands[0] * OneOver(node.Operands[1 - side]);
            }
        }

        return OneOver(Coefficient.Of(node));

        Coefficient OneOver(Coefficient value) =>
            Find(Operation.Reciprocal, [value], () => Real.One / value.Generic, x => 1 / x[0]);
    }

    /// <summary>A function of one or two values, given what it does to constants.</summary>
    public Coefficient Apply(Operation operation, Coefficient[] operands, Func<Coefficient[], Coefficient> ofConstants) =>
        Find(operation, operands, () => GenericPoint.Apply(operation, [.. operands.Select(x => x.Generic)]), ofConstants);

    /// <summary>
    /// A function with several results, given what it does to constants and which results its operands can move.
    /// </summary>
    public Coefficient[] ApplyForSeveral(
        Operation operation,
        Coefficient[] operands,
        Func<Coefficient[], IReadOnlyList<Coefficient>> ofConstants,
        Func<int, bool> varies)
    {
        (Operation, EquatableArray<Coefficient>) key = (operation, new(operands));
        if (!_knownResults.TryGetValue(key, out Coefficient[]? results))
        {
            ExpressionNode call = Make(operation, operands, 0, Real.One, Coefficient.One, ofConstants);
            IReadOnlyList<Coefficient> atZero = ofConstants([.. operands.Select(_ => Coefficient.Zero)]);
            Real[] generic = GenericPoint.Results(call, ofConstants, atZero, varies);
            IReadOnlyList<Coefficient>? atDefaults = AtDefaults(operands, ofConstants);
            _knownResults[key] = results =
            [
                .. atZero.Select((value, index) => varies(index)
                    ? Coefficient.Of(Make(Operation.Result, [Coefficient.Of(call)], index, generic[index], atDefaults?[index]))
                    : value),
            ];
        }

        return results;
    }

    private static Coefficient Unscaled(Coefficient value) => value.Node is { } node ? Coefficient.Of(node) : Coefficient.One;

    private static T? AtDefaults<T>(Coefficient[] operands, Func<Coefficient[], T> ofConstants)
        where T : class
    {
        try
        {
            return operands.All(x => x.IsDefinedAtDefaults) ? ofConstants([.. operands.Select(x => x.AtDefaults)]) : null;
        }
        catch (ArithmeticException error) when (error is not LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>Finds the value, or its negative, among the near parts of an expression: (a + b) − b is a.</summary>
    private static Coefficient? FindAmong(IEnumerable<Coefficient> parts, Real value, int depth)
    {
        foreach (Coefficient part in parts)
        {
            if (Matches(part.Generic, value) || (part.Node is { } unscaled && Matches(unscaled.Generic, value)))
            {
                Coefficient match = Matches(part.Generic, value) ? part : Unscaled(part);
                return match.Generic.Sign == value.Sign ? match : -match;
            }

            if (depth > 1 && part.Node is { Operation: Operation.Add or Operation.Multiply or Operation.Reciprocal } node
                && FindAmong(node.Operands, value, depth - 1) is { } deeper)
            {
                return deeper;
            }
        }

        return null;

        static bool Matches(Real left, Real right) =>
            Math.Abs(left.Size.RoughLog2 - right.Size.RoughLog2) < 1e-6 && left.Abs().CompareTo(right.Abs()) == 0;
    }

    private Coefficient Find(
        Operation operation, Coefficient[] operands, Func<Real> generic, Func<Coefficient[], Coefficient> ofConstants)
    {
        (Operation, EquatableArray<Coefficient>) key = (operation, new(operands));
        if (!_known.TryGetValue(key, out Coefficient? result))
        {
            Real value = generic();
            _known[key] = result = value.IsZero
                ? Coefficient.Zero
                : FindAmong([Coefficient.One, .. operands], value, DepthOfSearch)
                    ?? Coefficient.Of(
                        Make(operation, operands, 0, value, AtDefaults(operands, ofConstants), x => [ofConstants(x)]));
        }

        return result;
    }

    private ExpressionNode Make(
        Operation operation,
        Coefficient[] operands,
        int index,
        Real generic,
        Coefficient? atDefaults,
        Func<Coefficient[], IReadOnlyList<Coefficient>>? ofConstants = null)
    {
        WorkBudget.Charge(CostOfNode);
        return new()
        {
            Graph = this,
            Id = _count++,
            Operation = operation,
            Operands = operands,
            OfConstants = ofConstants,
            Index = index,
            Parameters = operation == Operation.Parameter
                ? 1UL << index
                : operands.Aggregate(0UL, (set, operand) => set | (operand.Node?.Parameters ?? 0)),
            HasDelay = operation == Operation.Delay || operands.Any(operand => operand.HasDelay),
            Generic = generic,
            AtDefaults = atDefaults?.Exact is { BitLength: > LongestExactDefault } ? atDefaults.ToReal() : atDefaults,
        };
    }
}
