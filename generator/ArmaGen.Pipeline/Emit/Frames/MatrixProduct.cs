using ArmaGen.Algebra;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The code of a matrix product: unrolled on vectors, or a call with a table.</summary>
/// <param name="context">The type being made.</param>
/// <param name="matrix">The product.</param>
/// <param name="number">Tells its locals from those of others in the same frame.</param>
internal sealed class MatrixProduct(EmitContext context, MatrixPlan matrix, int number) : Emitter(context)
{
    // The values go to several chains in turn, so that few multiply-adds lie between the newest of them and the result.
    private const int Chains = 4;

    private Matrix<Coefficient> Weights => matrix.Weights;

    private CodeType Vector => Format.State.Vector(256);

    /// <summary>Writes the product, and gives an expression for each sum.</summary>
    public Expression[] Write(Expression[] values) =>
        Plan.Step.Matrices == MatrixUse.Unrolled ? WriteUnrolled(values) : WriteCall(values);

    private Expression[] WriteCall(Expression[] values)
    {
        Variable column = Gather(values);
        Variable sums = Code.Declare(Names.Private($"sums{number}"), new New(Format.State.Span, Weights.Columns));
        Expression entries = ByReference(Tuning.FirstOf(matrix.Entries));
        Code.Evaluate((matrix.Pattern?.SelectMany(rows => rows.Prepend(rows.Length)) is { } pattern
            ? RuntimeCall("Taps.MultiplySparse", Types.Void, sums, entries, Context.Tables.Numbers("Pattern", pattern), column)
            : RuntimeCall("Taps.Multiply", Types.Void, sums, entries, column, Reproducible)).Of(Format.State));
        return [.. matrix.Targets.Select((_, sum) => sums[sum])];
    }

    private Variable Gather(Expression[] values)
    {
        ILookup<bool, int> byIsInLine =
            Enumerable.Range(0, values.Length).ToLookup(n => Plan.State.UsesLines && matrix.Values[n].Delay > 0);
        Variable column = Local($"values{number}", Format.State.Span);
        if (byIsInLine[true].Count() <= FramePlan.MostReads)
        {
            return Code.Declare(column, Filled(column.Type, values));
        }

        Code.Declare(column, new New(column.Type, values.Length));
        foreach (int[] part in byIsInLine[true].InChunks(FramePlan.MostReads))
        {
            if (!Context.Outlined.TryGetValue((number, part[0]), out Member? method))
            {
                method = Context.Outlined[(number, part[0])] =
                    Method($"GatherPast{Context.Outlined.Count + 1}", Types.Void, [.. Buffers.ChannelParameter, column]);
                using IDisposable body = Code.Define(method);
                Copy(part);
            }

            Code.Evaluate(method.Call(method.Parameters));
        }

        Copy(byIsInLine[false]);
        return column;

        void Copy(IEnumerable<int> places) =>
            Code.Assign(places.Select(place => column[place]), places.Select(place => values[place]));
    }

    private Variable[] WriteUnrolled(Expression[] values)
    {
        Variable[] sums =
            [.. matrix.Targets.Select((_, sum) => Code.Declare(Local($"product{number}Row{sum + 1}", Format.State), null))];
        using (Code.When(new TypeName(Vector).Get("IsHardwareAccelerated", Types.Bool)))
        {
            Enumerable.Range(0, sums.Length).InChunks(Format.Width)
                .ForEach(columns => WriteVector(values, columns, sums));
        }

        using IDisposable otherwise = Code.Otherwise();
        Code.Assign(sums, sums.Select((_, sum) =>
            WeightedSums.Of(Used([sum]).Select(row => (Format.WeightOf(Weights[row, sum]), (Expression?)values[row])))));
        return sums;
    }

    private IEnumerable<int> Used(int[] columns) =>
        Enumerable.Range(0, Weights.Rows).Where(row => columns.Any(column => !Weights[row, column].IsZero));

    private void WriteVector(Expression[] values, int[] columns, Variable[] sums)
    {
        List<Expression> chains = [];
        IEnumerable<Coefficient> padding = Enumerable.Repeat(Coefficient.Zero, Format.Width);
        foreach ((int turn, int row) in Used(columns).Indexed())
        {
            IEnumerable<Coefficient> weights = Weights.Row(row).Concat(padding).Skip(columns[0]).Take(Format.Width);
            Expression factors = new Primitive(Operator.Pack, Vector, [.. weights.Select(Format.WeightOf)]);
            Expression value = Broadcast(values[row], Vector);
            if (turn < Chains)
            {
                chains.Add(
                    Code.Declare(Local($"rows{columns[0] + 1}Chain{turn + 1}", Vector), WeightedSums.Add(null, factors, value)));
            }
            else
            {
                Code.Assign(chains[turn % Chains], WeightedSums.Add(chains[turn % Chains], factors, value, fuses: true));
            }
        }

        Expression total =
            WeightedSums.Total(chains.DefaultIfEmpty(new Literal(null, Vector)).InChunks(2).Select(WeightedSums.Total));
        Variable lanes = Code.Declare(Local($"rows{columns[0] + 1}", Vector), total);
        Code.Assign(columns.Select(column => sums[column]), columns.Select((_, lane) => lanes[lane]));
    }
}
