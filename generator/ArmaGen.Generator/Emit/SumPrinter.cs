using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit;

/// <summary>A wire's current value, as some ready expressions plus terms.</summary>
internal sealed record Sum(Wire Target, IReadOnlyList<Term> Terms, IReadOnlyList<string> Ready);

/// <summary>Prints a statement, for a step or for a loop, on numbers or on vectors.</summary>
/// <param name="simulator">The type being written.</param>
/// <param name="dialect">The type of lane.</param>
/// <param name="value">The expression for what a wire held that many frames ago.</param>
/// <param name="tuned">The expression for a tuned weight, by its number.</param>
internal sealed class SumPrinter(Simulator simulator, Dialect dialect, Func<Wire, int, string> value, Func<int, string> tuned)
{
    private const int LongSum = 12;
    private const int TermsPerPart = 6;
    private const int NewestTerms = 4;

    private readonly int _allTerms = simulator.Plan.Terms.Count();

    private bool Casts => simulator.CastsOperations && dialect.Functions is null;

    /// <summary>Writes independent sums, a term of each in turn, so that a value is used up while it is in a register.</summary>
    public void WriteInTurns(params IEnumerable<Sum> sums)
    {
        Action[][] lines = [.. sums.Select(sum => Lines(sum).ToArray())];
        for (int turn = 0, turns = lines.Max(sum => sum.Length); turn < turns; turn++)
        {
            foreach (Action[] sum in lines.Where(sum => turn < sum.Length))
            {
                sum[turn]();
            }
        }
    }

    private IEnumerable<Action> Lines(Sum sum)
    {
        string name = value(sum.Target, 0);
        Product[] products = [.. Group(sum.Target, sum.Terms.Where(term => Constant(term.Weight) != 0))];

        // A long sum with no others beside it would be one chain of latencies, so its older terms are summed in parts.
        bool isAlone = products.Length > LongSum && 3 * sum.Terms.Count > _allTerms;
        int parts = isAlone ? (products.Length - NewestTerms) / TermsPerPart : 0;
        string[] names = [.. Enumerable.Range(1, parts).Select(part => $"{name}Part{part}")];
        return names
            .SelectMany((part, n) => Chain(part, [.. products.Skip(n * TermsPerPart).Take(TermsPerPart)], [], isLast: false))
            .Concat(Chain(name, [.. products.Skip(parts * TermsPerPart)], [.. sum.Ready, .. names], isLast: true));
    }

    // Two weights of equal size on one source, as in a symmetric numerator, share a product. It stands where the later one did.
    private IEnumerable<Product> Group(Wire target, IEnumerable<Term> terms)
    {
        List<Product?> products = [];
        Dictionary<(Wire, Coefficient), int> alone = [];
        foreach ((Wire source, int delay, Coefficient weight) in terms)
        {
            Product product = new(weight, value(source, delay));
            (bool same, bool opposite) = (alone.ContainsKey((source, weight)), alone.ContainsKey((source, -weight)));
            if ((same || opposite) && source != target && Constant(weight) is not (1 or -1))
            {
                (Wire, Coefficient) key = (source, same ? weight : -weight);
                string pair = $"{product.Value} {(same ? '+' : '-')} {products[alone[key]]!.Value}";
                product = new(weight, Casts ? simulator.Rounded(pair) : $"({pair})");
                products[alone[key]] = null;
                alone.Remove(key);
            }
            else
            {
                alone[(source, weight)] = products.Count;
            }

            products.Add(product);
        }

        return products.OfType<Product>();
    }

    private IEnumerable<Action> Chain(string name, Product[] products, IReadOnlyList<string> ready, bool isLast)
    {
        bool startsWithProduct = ready.Count == 0 && products.Length > 0;
        IReadOnlyList<string> start =
            startsWithProduct ? [Text(products[0])] : ready.Count > 0 ? ready : [dialect.Spread(simulator.Literal(0))];
        yield return () =>
        {
            simulator.Writer.List($"{dialect.Type} {name} =", Casts ? [start[0]] : start, ";", " +");
            simulator.Writer.Lines(Casts ? start.Skip(1).Select(addend => Update(name, '+', addend)) : []);
        };
        for (int index = startsWithProduct ? 1 : 0; index < products.Length; index++)
        {
            Product product = products[index];
            string? fuse = !dialect.FusesLastOnly || (isLast && index == products.Length - 1) ? dialect.MultiplyAdd : null;
            yield return () => simulator.Writer.Line(Constant(product.Weight) switch
            {
                not (1 or -1) when fuse is not null => $"{name} = {fuse}({Weight(product.Weight)}, {product.Value}, {name});",
                < 0 => Update(name, '-', Text(product with { Weight = -product.Weight })),
                _ => Update(name, '+', Text(product)),
            });
        }
    }

    private string Update(string name, char sign, string operand) =>
        Casts ? $"{name} = {simulator.Rounded($"{name} {sign} {operand}")};" : $"{name} {sign}= {operand};";

    private string Text(Product product) => Constant(product.Weight) switch
    {
        1 => product.Value,
        -1 => "-" + product.Value,
        _ when Casts => simulator.Rounded($"{Weight(product.Weight)} * {product.Value}"),
        _ => $"{Weight(product.Weight)} * {product.Value}",
    };

    private double? Constant(Coefficient weight) => weight.IsConstant ? simulator.Round(weight) : null;

    private string Weight(Coefficient weight) =>
        weight.IsConstant ? dialect.Spread(simulator.Literal(weight)) : tuned(simulator.Tuning.IndexOf(weight));

    private sealed record Product(Coefficient Weight, string Value);
}
