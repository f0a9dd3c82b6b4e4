using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Utilities;
using ArmaGen.Notation;

namespace ArmaGen.CodeFixes;

/// <summary>New text for a part of an argument. It holds nothing that a string literal would have to escape.</summary>
internal sealed record Rewrite(Place Place, string Text)
{
    public static Declaration Apply(Declaration declaration, IEnumerable<Rewrite> rewrites) => declaration with
    {
        Arguments = new(declaration.Arguments.Select(argument => argument with
        {
            Text = rewrites.Where(rewrite => rewrite.Place.Argument == argument.Name)
                .OrderByDescending(rewrite => rewrite.Place.Offset)
                .Aggregate(argument.Text, (text, rewrite) => rewrite.ApplyTo(text)),
        })),
    };

    private string ApplyTo(string text) => text.Remove(Place.Offset, Place.Length ?? 0).Insert(Place.Offset, Text);
}

/// <summary>How each kind of declaration says that its inputs come later.</summary>
internal static class InputDelays
{
    private static readonly ParseOptions Equations = new() { TimeIndices = ["k", "n", "t"] };

    public static IEnumerable<IReadOnlyList<Rewrite>> Candidates(Declaration declaration, int frames)
    {
        string count = Decimals.Of(frames);
        bool isDiscrete = declaration.Discretization == Discretization.None;
        string[] factors = isDiscrete ? [$"z^-{count}", $"q^-{count}", $"σ^-{count}"] : [$"exp(-{count} * Ts * s)"];
        try
        {
            return declaration.Kind switch
            {
                DeclarationKind.ArmaSystem when declaration.Find("b") is { } b => Multiply(b, factors),
                DeclarationKind.TransferFunction => Multiply(declaration.Find("text")!, factors),
                DeclarationKind.DifferenceEquations =>
                    [ShiftIndices(declaration.Find("text")!, declaration.Find("Inputs")?.Text ?? "", frames)],
                DeclarationKind.FilterCoefficients when isDiscrete => PrependZeros(declaration.Find("b")!, frames),
                DeclarationKind.ZeroPoleGain when isDiscrete => PrependZeros(declaration.Find("poles")!, frames),
                _ => [],
            };
        }
        catch (NotationException)
        {
            // The argument names a file, which a code fix cannot edit.
            return [];
        }
    }

    private static IEnumerable<IReadOnlyList<Rewrite>> Multiply(Argument argument, string[] factors)
    {
        Node value = Parser.ParseValue(argument.Text);
        SourceSpan span = value.Span;
        return value switch
        {
            // After a factor, a table without brackets would read as a product.
            MatrixNode when !IsBracketed(argument, span) => [],
            SumNode => factors.Select(factor =>
                (IReadOnlyList<Rewrite>)[Insert(argument, span.Offset, factor + " * ("), Insert(argument, span.End, ")")]),
            _ => factors.Select(factor => (IReadOnlyList<Rewrite>)[Insert(argument, span.Offset, factor + " * ")]),
        };
    }

    private static IEnumerable<IReadOnlyList<Rewrite>> PrependZeros(Argument argument, int frames)
    {
        Node value = Parser.ParseValue(argument.Text);
        string Zeros(string separator) => string.Join(separator, Enumerable.Repeat("0", frames));
        if (value is not MatrixNode matrix)
        {
            return [[Insert(argument, value.Span.Offset, $"[{Zeros(", ")}, "), Insert(argument, value.Span.End, "]")]];
        }

        string separator = matrix.Rows.Count > 1
            ? "; "
            : argument.Text.IndexOf(',', value.Span.Offset, value.Span.Length) >= 0 ? ", " : " ";
        string zeros = Zeros(separator) + (matrix.Rows.Any(row => row.Count > 0) ? separator : "");
        return IsBracketed(argument, value.Span) ? [[Insert(argument, value.Span.Offset + 1, zeros)]] : [];
    }

    private static List<Rewrite> ShiftIndices(Argument argument, string inputs, int frames)
    {
        string[] names = [.. inputs.Split(',').Select(name => name.Trim())];
        return
        [
            .. Parser.ParseScript(argument.Text, Equations)
                .SelectMany(statement => Signals(statement.Left).Concat(Signals(statement.Right)))
                .Where(signal => names.Contains(signal.Name.Name))
                .Select(signal => Shift(argument, signal.Index, frames)),
        ];
    }

    private static Rewrite Shift(Argument argument, Node index, int frames)
    {
        if (index is not SumNode { Terms.Count: 2 } sum
            || sum.Terms[0] is not (false, NameNode time)
            || sum.Terms[1] is not (var isNegative, NumberNode { Value.IsInteger: true } number))
        {
            return Insert(argument, index.Span.End, "-" + Decimals.Of(frames));
        }

        Rational offset = (isNegative ? -number.Value : number.Value) - frames;
        string text = offset.IsZero ? "" : offset.Sign > 0 ? "+" + offset : offset.ToString();
        return new Rewrite(new Place(argument.Name, time.Span.End, number.Span.End - time.Span.End), text);
    }

    private static IEnumerable<SignalNode> Signals(Node? node) => node switch
    {
        SignalNode signal => [signal],
        SumNode sum => sum.Terms.SelectMany(term => Signals(term.Value)),
        ProductNode product => product.Factors.SelectMany(factor => Signals(factor.Value)),
        MatrixNode matrix => matrix.Rows.SelectMany(row => row).SelectMany(Signals),
        PowerNode power => Signals(power.Base),
        TransposeNode transpose => Signals(transpose.Operand),
        _ => [],
    };

    private static bool IsBracketed(Argument argument, SourceSpan span) => argument.Text[span.Offset] is '[' or '{';

    private static Rewrite Insert(Argument argument, int offset, string text) => new(new Place(argument.Name, offset, 0), text);
}
