using ArmaGen.Algebra;
using ArmaGen.Notation;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Finds how many entries each signal has. A matrix sizes the signal that it multiplies, and terms of one sum are equally long.
/// Where hints conflict the first wins, and evaluation then reports the clash.
/// </summary>
/// <param name="isSignal">Tells a signal from a product that looks like one.</param>
/// <param name="valueOf">The value of text without signals; null if it has a mistake.</param>
internal sealed class SignalSizes(Func<SignalNode, bool> isSignal, Func<Node, Matrix<Quantity>?> valueOf)
{
    private readonly Dictionary<string, Size> _sizes = [];
    private readonly List<NameNode> _signals = [];
    private readonly List<(Size Whole, Size[] Blocks)> _stacks = [];

    /// <summary>The first mention of each signal, in order.</summary>
    public IReadOnlyList<NameNode> Signals => _signals;

    public bool Contains(string name) => _sizes.ContainsKey(name);

    /// <summary>The entries of all signals together.</summary>
    public long Total => _signals.Sum(signal => (long)Of(signal.Name));

    public int Of(string name) => _sizes.TryGetValue(name, out Size? size) ? size.Root.Rows ?? 1 : 1;

    public bool HoldsSignal(Node node) => Visit(node) is not null;

    /// <summary>Reads the equations, and gives the number of signals on their left sides, which come first.</summary>
    public int Infer(IReadOnlyList<Statement> equations)
    {
        Size?[] left = [.. equations.Select(equation => Visit(equation.Left!))];
        int onTheLeft = _signals.Count;
        for (int index = 0; index < equations.Count; index++)
        {
            Sum([(equations[index].Left!, left[index]), (equations[index].Right, Visit(equations[index].Right))]);
        }

        // A stack of signals is as long as its blocks, which is known only now.
        foreach ((Size whole, Size[] blocks) in _stacks)
        {
            whole.Join(new((int)Math.Min(blocks.Sum(block => (long)(block.Root.Rows ?? 1)), NotationLimits.MatrixEntries)));
        }

        return onTheLeft;
    }

    /// <summary>The length of an expression; null where it holds no signal.</summary>
    private Size? Visit(Node node) => node switch
    {
        SignalNode signal => isSignal(signal) ? Mention(signal.Name) : Visit(signal.Index),
        SumNode sum => Sum([.. sum.Terms.Select(term => (term.Value, Visit(term.Value)))]),
        ProductNode product => Product(product.Factors),
        MatrixNode matrix => Stack([.. matrix.Rows.Select(Any)]),
        CallNode { Name.Name: CallNode.LeftDivision } call =>
            Product([.. call.Arguments.Select(side => new Factor(false, side))]),
        CallNode call => Any(call.Arguments),
        PowerNode power => Any([power.Base, power.Exponent]),
        TransposeNode transpose => Visit(transpose.Operand) is null ? null : new(null),
        _ => null,
    };

    private Size? Any(IEnumerable<Node> nodes) => nodes.Select(Visit).ToList().Find(size => size is not null);

    private Size Mention(NameNode name)
    {
        if (!_sizes.TryGetValue(name.Name, out Size? size))
        {
            _sizes[name.Name] = size = new(null);
            _signals.Add(name);
        }

        return size;
    }

    private Size? Sum((Node Node, Size? Size)[] terms)
    {
        Size? first = terms.Select(term => term.Size).FirstOrDefault(size => size is not null);
        foreach ((Node node, Size? size) in terms)
        {
            first?.Join(size ?? new(valueOf(node) is { Rows: > 1 } column ? column.Rows : null));
        }

        return first;
    }

    private Size? Product(IReadOnlyList<Factor> factors)
    {
        Size?[] sizes = [.. factors.Select(factor => Visit(factor.Value))];
        int position = Array.FindIndex(sizes, size => size is not null);
        Size? result = position < 0 ? null : sizes[position];
        for (int index = position - 1; index >= 0; index--)
        {
            if (!factors[index].IsDivisor && valueOf(factors[index].Value) is { Entries.Count: > 1 } matrix)
            {
                result!.Join(new(factors[index + 1].IsEntrywise ? matrix.Rows : matrix.Columns));
                result = new(matrix.Rows);
            }
        }

        return result;
    }

    private Size? Stack(Size?[] rows)
    {
        if (rows.All(row => row is null))
        {
            return null;
        }

        _stacks.Add((new(null), [.. rows.Select(row => row ?? new(1))]));
        return _stacks[^1].Whole;
    }

    /// <summary>A length that several expressions share.</summary>
    private sealed class Size(int? rows)
    {
        private Size? _parent;
        private int _members = 1;

        public int? Rows { get; private set; } = rows;

        public Size Root => _parent?.Root ?? this;

        public void Join(Size other)
        {
            (Size large, Size small) = Root._members >= other.Root._members ? (Root, other.Root) : (other.Root, Root);
            if (large != small && (large.Rows is null || small.Rows is null))
            {
                (small._parent, large.Rows) = (large, large.Rows ?? small.Rows);
                large._members += small._members;
            }
        }
    }
}
