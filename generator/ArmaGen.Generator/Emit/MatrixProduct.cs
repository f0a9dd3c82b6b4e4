using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The sums of several statements at once, with a statement in each lane: unrolled where small, and else from a table.
/// </summary>
/// <param name="simulator">The type being written.</param>
/// <param name="number">Tells this product's locals from those of others in the same frame.</param>
internal sealed class MatrixProduct(Simulator simulator, int number)
{
    private CodeWriter Writer => simulator.Writer;

    private int Width => simulator.Layout.Width;

    /// <summary>Writes the product, and gives an expression for each sum.</summary>
    /// <param name="weights">A row per value, and a column per sum.</param>
    /// <param name="values">The expressions for the values, those that arrive last at the end.</param>
    /// <param name="isInLine">Which of them are read from delay lines.</param>
    public string[] Write(Matrix<Coefficient> weights, string[] values, Func<int, bool> isInLine)
    {
        if (simulator.Layout.UnrollsMatrices)
        {
            return WriteUnrolled(weights, values);
        }

        string column = simulator.Names.Private($"values{number}"), sums = simulator.Names.Private($"sums{number}");
        WriteColumn(column, values, isInLine);
        Writer.Line($"{simulator.Span} {sums} = stackalloc {simulator.T}[{weights.Columns}];");
        Writer.Line($"{CodeNames.Kernels}Taps.{Call(weights, sums, column)};");
        return [.. Enumerable.Range(0, weights.Columns).Select(sum => $"{sums}[{sum}]")];
    }

    private void WriteColumn(string column, string[] values, Func<int, bool> isInLine)
    {
        ILookup<bool, (int Index, string Value)> byIsInLine =
            values.Select((value, index) => (index, value)).ToLookup(item => isInLine(item.index));
        if (byIsInLine[true].Count() <= MethodParts.MostReads)
        {
            Writer.List($"{simulator.Span} {column} = stackalloc {simulator.T}[] {{", values, "};");
            return;
        }

        Writer.Line($"{simulator.Span} {column} = stackalloc {simulator.T}[{values.Length}];");
        Writer.Lines(MethodParts.Split(byIsInLine[true]).Select(part => simulator.Parts.Gather(column, part) + ";"));
        Writer.Lines(byIsInLine[false].Select(item => $"{column}[{item.Index}] = {item.Value};"));
    }

    // On vectors a zero costs little time. A tuned one also takes room, in each instance and channel.
    private string Call(Matrix<Coefficient> weights, string sums, string column)
    {
        bool isTuned = weights.Entries.Any(weight => !weight.IsConstant);
        if (weights.Entries.Count <= (isTuned ? 2 : 2 * Width) * weights.Entries.Count(weight => !weight.IsZero))
        {
            string matrix = isTuned ? First(weights.Entries) : simulator.Tables.Samples(weights.Entries);
            return $"Multiply<{simulator.T}>({sums}, {matrix}, {column}, {simulator.ReproducibleArgument})";
        }

        int[][] used =
        [
            .. Enumerable.Range(0, weights.Columns)
                .Select(sum => Enumerable.Range(0, weights.Rows).Where(value => !weights[value, sum].IsZero).ToArray()),
        ];
        string entries = First([.. used.SelectMany((row, sum) => row.Select(value => weights[value, sum]))]);
        string pattern = simulator.Tables.Numbers("Pattern", used.SelectMany(row => row.Prepend(row.Length)));
        return $"MultiplySparse<{simulator.T}>({sums}, {entries}, {pattern}, {column})";

        string First(IReadOnlyList<Coefficient> run) =>
            "ref " + (isTuned ? simulator.Tuning.Table!.First(run) : simulator.Tables.Samples(run) + "[0]");
    }

    private string[] WriteUnrolled(Matrix<Coefficient> weights, string[] values)
    {
        string[] sums =
            [.. Enumerable.Range(0, weights.Columns).Select(sum => simulator.Names.Private($"product{number}Row{sum + 1}"))];
        Writer.List(simulator.T + " ", sums, ";");
        using (Writer.Block($"if ({Dialect.Vector256}.IsHardwareAccelerated)"))
        {
            for (int first = 0; first < sums.Length; first += Width)
            {
                WriteVector(weights, values, first, sums);
            }
        }

        using (Writer.Block("else"))
        {
            for (int sum = 0; sum < sums.Length; sum++)
            {
                string[] products =
                [
                    .. Enumerable.Range(0, values.Length).Where(index => !weights[index, sum].IsZero)
                        .Select(index => $"{simulator.Literal(weights[index, sum])} * {values[index]}"),
                ];
                Writer.List(sums[sum] + " =", products.Length == 0 ? ["0"] : products, ";", " +");
            }
        }

        Writer.Blank();
        return sums;
    }

    // The values go to several chains in turn, so that few multiply-adds lie between the newest of them and the result.
    private void WriteVector(Matrix<Coefficient> weights, string[] values, int first, string[] sums)
    {
        const int chains = 4;
        int count = Math.Min(Width, sums.Length - first);
        int[] used = [.. Enumerable.Range(0, values.Length)
            .Where(index => weights.Row(index).Skip(first).Take(count).Any(weight => !weight.IsZero))];
        string[] names = [.. used.Take(chains).Select((_, chain) => simulator.Names.Private($"rows{first + 1}Chain{chain + 1}"))];
        for (int position = 0; position < used.Length; position++)
        {
            IEnumerable<string> lanes = Enumerable.Range(first, Width)
                .Select(sum => simulator.Literal(sum < sums.Length ? weights[used[position], sum] : 0));
            string factors = $"{Dialect.Vector256}.Create({string.Join(", ", lanes)})";
            string value = $"{Dialect.Vector256}.Create({values[used[position]]})";
            string chain = names[position % chains];
            Writer.Line(position < chains
                ? $"{Dialect.Vector256}<{simulator.T}> {chain} = {factors} * {value};"
                : $"{chain} = {Dialect.Vector256}.MultiplyAddEstimate({factors}, {value}, {chain});");
        }

        string total = simulator.Names.Private($"rows{first + 1}");
        string sum = names.Length == chains
            ? $"({names[0]} + {names[1]}) + ({names[2]} + {names[3]})"
            : string.Join(" + ", names.DefaultIfEmpty("default"));
        Writer.Line($"{Dialect.Vector256}<{simulator.T}> {total} = {sum};");
        Writer.Lines(Enumerable.Range(0, count).Select(lane => $"{sums[first + lane]} = {total}[{lane}];"));
    }
}
