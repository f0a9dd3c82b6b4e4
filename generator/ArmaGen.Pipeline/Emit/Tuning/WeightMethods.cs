using ArmaGen.Generator.Code;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The private methods that compute a group of weights from the stored parameters. Each stores them only if all is well, and says
/// so.
/// </summary>
internal sealed class WeightMethods(EmitContext context) : Emitter(context)
{
    private static readonly CodeType s_lanes = Types.Double.Vector();

    private TuningPlan Own => Plan.Tuning!;

    /// <summary>Computes a group in the current channel.</summary>
    public Call Weigh(TuningGroup group) => OfChannel(group).Call(Buffers.ChannelParameter);

    /// <summary>Computes a group in every channel.</summary>
    public Call WeighEverywhere(TuningGroup group) => Buffers.IsBank ? OfBank(group).Call() : Weigh(group);

    /// <summary>Gives the current channel the weights of the one before it.</summary>
    public void CopyFromPrevious(IEnumerable<int> weights) =>
        Store(weights, number => Tuning.Stored(number, Buffers.Channel - 1));

    public void Write()
    {
        foreach (TuningGroup group in Own.Groups)
        {
            using (Code.Define(OfChannel(group)))
            {
                Expression[] parameters = [.. Tuning.Parameters()];
                Func<int, Expression> value =
                    group.Values.Table is null ? WriteValues(group, parameters) : WriteTable(group, parameters);
                Dictionary<int, int> places = group.Weights.Positions();
                Store(group.Weights, number => number is Literal(int n, _) ? value(places[n]) : Cells[number].As(Format.Weight));
                Code.Return(true);
            }

            if (Buffers.IsBank)
            {
                WriteOfBank(group);
            }
        }
    }

    private Variable Cells => Local("weights", Types.Double.ReadOnlySpan);

    private string Suffix(TuningGroup group) => Own.Groups.Count == 1 ? "" : $"{Own.Groups.Positions()[group] + 1}";

    private Member OfChannel(TuningGroup group) => Method("Weigh" + Suffix(group), Types.Bool, Buffers.ChannelParameter);

    private Member OfBank(TuningGroup group) => Method("WeighChannels" + Suffix(group), Types.Bool).With(Traits.Optimize);

    /// <summary>Sets weights of the current channel: each by its number, or all entries of its table in a loop.</summary>
    private void Store(IEnumerable<int> weights, Func<Expression, Expression> value)
    {
        Variable index = Local("index", Types.Int);
        using IDisposable? loop = Own.Table is null ? null : Code.For(index, 0, index < Tuning.TableLength);
        foreach (Expression number in Own.Table is null ? weights.Select(number => (Expression)number) : [index])
        {
            Code.Assign(Tuning.Stored(number, Buffers.Channel), value(number));
        }
    }

    private Func<int, Expression> WriteValues(TuningGroup group, Expression[] parameters)
    {
        // The formulas then read as the user wrote them.
        group.Indices.ForEach(index => parameters[index] = Code.Declare(Surface.Arguments[index], parameters[index]));
        Expression[] values = Context.Formulas.Evaluate(group.Values, parameters);
        Variable[] weights =
            [.. group.Weights
                .Select((number, n) => Code.Declare(Local($"weight{number}", Format.Weight), values[n].As(Format.Weight)))];
        Variable[] guards =
            [.. values.Skip(weights.Length).Select((value, n) => Code.Declare(Local($"divisor{n}", Types.Double), value))];
        Variable size = Code.Declare(Local("size", Types.Double), WeightedSums.Total(
            group.Indices.Select(index => parameters[index]).Concat(guards).Concat(weights)
                .Select(value => Abs(value).As(Types.Double))));
        Code.If(Any([!IsFinite(size), .. guards.Select(guard => guard.Is(0))]), new Return(false));
        return place => weights[place];
    }

    private Func<int, Expression> WriteTable(TuningGroup group, Expression[] parameters)
    {
        (int first, int guards) = (group.Values.First, group.Values.Values.Count - Own.Weights);
        Expression cells = Context.Formulas.Evaluate(group.Values.Table!, parameters);
        Code.Declare(Cells, cells.Slice(first, Own.Weights));
        Expression[] conditions =
        [
            RuntimeCall("Formulas.AreFinite", Types.Bool, cells.Slice(1, parameters.Length)).Of(Types.Double),
            .. RuntimeCall("Formulas.AreDivisors", Types.Bool, cells.Slice(first + Own.Weights, guards)).OnlyIf(guards > 0),
            RuntimeCall("Formulas.AreFinite", Types.Bool, Cells).Of(Format.Weight),
        ];
        Code.If(!All(conditions), new Return(false));
        return place => Cells[place].As(Format.Weight);
    }

    // Channels that differ go on vectors, and a run of equal ones is computed once.
    private void WriteOfBank(TuningGroup group)
    {
        using IDisposable body = Code.Define(OfBank(group));
        Variable channel = Code.Declare(Surface.Channel, 0);
        if (Plan.Host != Host.Portable && !(Plan.Declaration.FixedChannels < 8)
            && group.RunsOnLanes(Plan.Declaration.Reproducible))
        {
            Expression width = 2 * LaneLoop.CountOf(s_lanes), isSupported = new TypeName(s_lanes)
                .Get("IsHardwareAccelerated", Types.Bool);
            Member method = WriteOnLanes(group);
            using IDisposable differ = Code.When(isSupported & !AreEqual(0, Buffers.ChannelCount - 1));
            using IDisposable loop = Code.While((channel + width <= Buffers.ChannelCount) & method.Call(channel));
            Code.Assign(channel, channel + width);
            Context.Rehearsals.Add(new If(isSupported & (width <= Buffers.ChannelCount), [new Evaluate(method.Call(0))], []));
        }

        using (Code.For(channel, null, channel < Buffers.ChannelCount))
        {
            using (Code.When((channel > 0) & AreEqual(channel, channel - 1)))
            {
                CopyFromPrevious(group.Weights);
            }

            using IDisposable otherwise = Code.Otherwise();
            Code.If(!Weigh(group), new Return(false));
        }

        Code.Return(true);

        Expression AreEqual(Expression first, Expression second) =>
            All(group.Indices.Select(index => Tuning.Parameters(first)[index].Is(Tuning.Parameters(second)[index])));
    }

    // Two vectors take turns, so that neither waits. It may give up on values that plain numbers then accept.
    private Member WriteOnLanes(TuningGroup group)
    {
        Member method = Method("WeighOnLanes" + Suffix(group), Types.Bool, Surface.Channel).With(Traits.Optimize);
        using IDisposable body = Code.Define(method);
        List<Expression> sizes = [];
        Variable[][] values = new Variable[2][];
        IReadOnlyList<Instruction>[] streams = [.. values.Select((_, stream) => Code.Record(() => WriteStream(stream)))];
        Code.AddRange(streams[0].Zip(streams[1], Together).SelectMany(lines => lines));
        Code.If(
            Any(
            [
                !OnVectors(s_lanes, "LessThanAll", Types.Bool, WeightedSums.Total(sizes), Broadcast(1 / Format.Least, s_lanes)),
                .. values.SelectMany(own => own.Skip(group.Weights.Count))
                    .Select(guard => OnVectors(s_lanes, "EqualsAny", Types.Bool, guard, new Literal(null, s_lanes))),
            ]),
            new Return(false));
        foreach ((int place, int number) in group.Weights.Indexed())
        {
            Code.CallRuntime(
                "LaneMath.Store", values[0][place], values[1][place], ByReference(Tuning.Stored(number, Buffers.Channel)));
        }

        Code.Return(true);
        return method;

        void WriteStream(int stream)
        {
            Expression[] parameters = [.. Tuning.Parameters()];
            Expression offset = (stream * LaneLoop.CountOf(s_lanes)).As(Types.UnsignedOffset);
            string prefix = stream == 0 ? "lower" : "upper";
            group.Indices.ForEach(index => parameters[index] =
                Code.Declare(Names.Private($"{prefix}Parameter{index + 1}"), At(parameters[index], offset, s_lanes)));
            values[stream] = [.. Context.Formulas.Evaluate(group.Values, parameters, prefix).Select((value, n) =>
                Code.Declare(Local($"{prefix}Value{n + 1}", s_lanes), Broadcast(value, s_lanes)))];
            sizes.Add(WeightedSums.Total(group.Indices.Select(index => parameters[index]).Concat(values[stream]).Select(Abs)));
        }

        // The runtime's one function of several results takes both vectors at once.
        static Instruction[] Together(Instruction lower, Instruction upper) => (lower, upper)
            is (Evaluate(Call first), Evaluate(Call second))
            ? [new Evaluate(first with { Arguments = [.. first.Arguments, .. second.Arguments] })]
            : [lower, upper];
    }
}
