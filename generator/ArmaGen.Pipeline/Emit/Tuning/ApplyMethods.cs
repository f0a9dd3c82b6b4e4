using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The private methods that compute and store the weights, and their calls. Nothing is stored unless all is well.
/// </summary>
internal sealed class ApplyMethods(EmitContext context) : Emitter(context)
{
    private readonly RangeCheck _ranges = new(context);

    private TuningPlan Own => Plan.Tuning!;

    private Variable Commit => Local("commit", Types.Bool);

    private Member ApplyToChannel =>
        Buffers.IsBank ? Method("ApplyToChannel", Types.Bool, [Surface.Channel, Commit, .. Surface.Arguments]) : Tuning.Apply;

    private Member CopyTuning => Method("CopyTuningOfPreviousChannel", Types.Void, Surface.Channel);

    public Expression ToChannel(Expression commit, Expression[] values) =>
        ApplyToChannel.Call([Buffers.Channel, commit, .. values]);

    /// <summary>A condition that evaluates <paramref name="apply"/> only for values in range.</summary>
    public Expression InRange(Expression apply, Expression[] values) =>
        _ranges.Check(values) is { } check ? check.Get("IsNone", Types.Bool) & apply : apply;

    /// <summary>Applies values or throws. Where the parameters are the arguments, no argument is blamed beforehand.</summary>
    public void Require(Expression apply, string? blamed, Expression[] values)
    {
        IReadOnlyList<string> names = Surface.Names.Parameters;
        Expression refusal =
            RuntimeCall("Refusals.Tuning", Types.Void, [blamed ?? names[0], string.Join(", ", names), .. values]);
        Expression? outOfRange = _ranges.Check(values)?.Invoke("Refusal", Types.Void, new Literal(blamed, Types.Text));
        Code.If(
            !InRange(apply, values),
            new Throw(outOfRange is null ? refusal : new Primitive(Operator.Coalesce, Types.Void, outOfRange, refusal)));
    }

    /// <summary>Checks the values of all channels, and then tunes each. A run of equal channels is computed once.</summary>
    /// <param name="blamed">The argument that a refusal names.</param>
    /// <param name="values">An expression per parameter, for the current channel.</param>
    public void TuneEachChannel(string blamed, Expression[] values)
    {
        if (!Buffers.IsBank)
        {
            Require(Tuning.Apply.Call(values), blamed, values);
            return;
        }

        Tuning.EnsureSet();
        Variable pass = Local("pass", Types.Int);
        using IDisposable passes = Code.For(pass, 1, pass <= 2);
        Variable[] last = [.. values.Select((_, index) => Code.Declare(Names.Private($"last{index + 1}"), double.NaN))];
        using IDisposable? channels = Buffers.PerChannel();
        Variable[] now = [.. values.Select((value, index) => Code.Declare(Local($"value{index + 1}", Types.Double), value))];
        using (Code.When(Any(now.Zip(last, (value, earlier) => value.IsNot(earlier)))))
        {
            Require(ToChannel(pass.Is(2), now), blamed, now);
            Code.Assign(last, now);
        }

        using IDisposable otherwise = Code.Otherwise();
        Code.If(pass.Is(2), new Evaluate(CopyTuning.Call(Buffers.Channel)));
    }

    public void Write()
    {
        if (Buffers.IsBank)
        {
            WriteApplyToBank(Surface.Channel);
        }

        WriteApply(Surface.Arguments);
        _ranges.Write();
    }

    private void WriteApplyToBank(Variable channel)
    {
        using (Code.Define(Tuning.Apply))
        {
            Code.If(!ApplyToChannel.Call([0, true, .. Surface.Arguments]), new Return(false));
            using (Code.For(channel, 1, channel < Buffers.ChannelCount))
            {
                Code.Evaluate(CopyTuning.Call(channel));
            }

            Code.Assign(Tuning.IsSet, true);
            Code.Return(true);
        }

        using IDisposable body = Code.Define(CopyTuning);
        Code.Assign(Tuning.Parameters(), Tuning.Parameters(channel - 1));
        Store(index => Storage.Weight(index, channel - 1), index => Tuning.Entry(index, channel - 1));
    }

    private void WriteApply(Variable[] arguments)
    {
        using IDisposable body = Code.Define(ApplyToChannel);
        if (!Buffers.IsBank)
        {
            Code.If(
                All([Tuning.IsSet, .. arguments.Zip(Tuning.Parameters(), (argument, stored) => argument.Is(stored))]),
                new Return(true));
        }

        Expression[] weights = Own.Table is null ? WriteWeights(arguments) : [WriteTable(arguments)];
        using (Buffers.IsBank ? Code.When(Commit) : null)
        {
            Code.Blank();
            Code.Assign(Tuning.Parameters(), arguments);
            Store(index => weights[index], index => weights[0][index].As(Format.Weight));
            Code.AddRange(new Assign(Tuning.IsSet, true).OnlyIf(!Buffers.IsBank));
            Code.AddRange(
                Context.Counters.Where(counter => counter.RestartsOnTuning).Select(counter => new Assign(counter.Field, 0)));
        }

        Code.Return(true);
    }

    /// <summary>Sets the current channel's weights: each by its number, or the entries of its table in a loop.</summary>
    private void Store(Func<int, Expression> weight, Func<Expression, Expression> entry)
    {
        if (Own.Table is null)
        {
            Code.AddRange(
                Graph.TunedWeights.Select((_, index) => new Assign(Storage.Weight(index, Buffers.Channel), weight(index))));
            return;
        }

        Variable place = Local("index", Types.Int);
        using IDisposable loop = Code.For(place, 0, place < Tuning.TableLength);
        Code.Assign(Tuning.Entry(place, Buffers.Channel), entry(place));
    }

    /// <summary>Computes and checks the weights, and gives their locals.</summary>
    private Variable[] WriteWeights(Variable[] arguments)
    {
        Expression[] values = Context.Formulas.Evaluate(Own.Values, arguments);
        Variable[] weights =
            [.. values.Take(Own.Weights)
                .Select((value, n) => Code.Declare(Local($"weight{n}", Format.Weight), value.As(Format.Weight)))];
        Variable[] guards =
            [.. values.Skip(Own.Weights).Select((value, n) => Code.Declare(Local($"divisor{n}", Types.Double), value))];
        Variable size = Code.Declare(
            Local("size", Types.Double),
            WeightedSums.Total(arguments.Concat(guards).Concat(weights).Select(value => Abs(value).As(Types.Double))));
        Code.If(Any([!IsFinite(size), .. guards.Select(guard => guard.Is(0))]), new Return(false));
        return weights;
    }

    /// <summary>The same from a table of formulas. It gives the span of the weights.</summary>
    private Variable WriteTable(Variable[] arguments)
    {
        (int first, int guards) = (Own.Values.First, Own.Values.Values.Count - Own.Weights);
        Expression cells = Context.Formulas.Evaluate(Own.Values.Table!, arguments);
        Variable weights = Code.Declare(Local("weights", Types.Double.ReadOnlySpan), cells.Slice(first, Tuning.TableLength));
        Expression[] conditions =
        [
            RuntimeCall("Formulas.AreFinite", Types.Bool, cells.Slice(1, arguments.Length)).Of(Types.Double),
            .. RuntimeCall("Formulas.AreDivisors", Types.Bool, cells.Slice(first + Own.Weights, guards)).OnlyIf(guards > 0),
            RuntimeCall("Formulas.AreFinite", Types.Bool, weights).Of(Format.Weight),
        ];
        Code.If(!All(conditions), new Return(false));
        return weights;
    }
}
