using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Notation;

namespace ArmaGen.Generator.Modeling;

/// <summary>The matrix that an argument gives, which remembers where its entries were written.</summary>
internal sealed class ArgumentValue
{
    private static readonly Dictionary<string, string> s_customaryNames = new()
    {
        ["a"] = "den",
        ["b"] = "num",
        ["zeros"] = "z",
        ["poles"] = "p",
        ["gain"] = "k",
        ["Gain"] = "g",
    };

    private readonly Argument _argument;
    private readonly Node _node;

    private ArgumentValue(Argument argument, Node node, Matrix<Quantity> matrix) =>
        (_argument, _node, Matrix) = (argument, node, matrix);

    public Matrix<Quantity> Matrix { get; }

    public Place Place => new(_argument.Name);

    /// <summary>
    /// Evaluates an argument. Of several statements, the one that defines the argument's own name gives the value, or else
    /// the last, and those before it are constants.
    /// </summary>
    public static ArgumentValue Read(LoweringContext context, string name, Func<Matrix<Quantity>, bool>? fits = null)
    {
        Argument argument = context.Declaration.Find(name)!;
        QuantityEvaluator evaluator = new(context, new(context.Scope), argument);
        Statement[] statements = [.. evaluator.Parse()];
        if (statements is [])
        {
            return name is "zeros" or "poles"
                ? new(argument, new MatrixNode(default, []), new(0, 0, (_, _) => null!))
                : throw Rule.Syntax.At(new(name), $"The argument '{name}' is empty.");
        }

        int named = statements[^1].Left is null
            ? -1
            : Array.FindLastIndex(statements, statement => IsNameOf(name, statement.Name));
        int chosen = named < 0 ? statements.Length - 1 : named;
        foreach (Statement definition in statements.Where(
            (statement, index) => index < chosen || (index > chosen && statement.Name is null)))
        {
            evaluator.Define(definition);
        }

        Statement last = statements[chosen];
        return last.Left is null or NameNode
            ? new(argument, last.Right, evaluator.Value(last.Right, fits))
            : throw Rule.Syntax.At(
                argument.At(last.Span), $"The argument '{name}' takes a value. For equations use [DifferenceEquations].");
    }

    public static bool IsVector(Matrix<Quantity> matrix) => matrix.Rows <= 1 || matrix.Columns <= 1;

    /// <summary>The entry's own text where a literal spells it out, and else all of the value.</summary>
    public Place PlaceOf(int row, int column) => _argument.At(Spelled(row) is { } entries ? entries[column].Span : _node.Span);

    public Place PlaceOf(int row) =>
        _argument.At(Spelled(row) is { } entries ? entries[0].Span.Through(entries[^1].Span) : _node.Span);

    /// <summary>Converts each entry; where that gives null, the entry is not <paramref name="expected"/>.</summary>
    public Matrix<T> Convert<T>(Func<Quantity, T?> convert, string expected)
        where T : class => new(Matrix.Rows, Matrix.Columns, (i, j) => convert(Matrix[i, j]) ?? throw Rule.Syntax.At(
            PlaceOf(i, j), $"Entry ({i + 1}, {j + 1}) of '{_argument.Name}' must be {expected}."));

    public Matrix<Coefficient> Reals() =>
        Convert(entry => entry.Number is { IsReal: true } number ? number.Re : null, "a real number, with no z, s or i in it");

    public ArgumentValue AsVector() => IsVector(Matrix)
        ? this
        : throw Rule.SizeMismatch.At(
            Place, $"'{_argument.Name}' must be one row or one column, but is {ModelText.Size(Matrix)}.");

    /// <summary>An argument that is one real number.</summary>
    public static Coefficient Scalar(LoweringContext context, string name)
    {
        Matrix<Coefficient> value = context.Matrix(name, matrix => matrix.Entries.Count == 1);
        return value.Entries is [Coefficient only]
            ? only
            : throw Rule.SizeMismatch.At(new(name), $"'{name}' must be one number, but is {ModelText.Size(value)}.");
    }

    private static bool IsNameOf(string argument, string? name) =>
        string.Equals(argument, name, StringComparison.OrdinalIgnoreCase)
        || (s_customaryNames.TryGetValue(argument, out string? customary) && customary == name);

    private IReadOnlyList<Node>? Spelled(int row) =>
        _node is MatrixNode { Rows: var rows } && rows.Count == Matrix.Rows && rows[row].Count == Matrix.Columns
            && Matrix.Columns > 0
            ? rows[row]
            : null;
}
