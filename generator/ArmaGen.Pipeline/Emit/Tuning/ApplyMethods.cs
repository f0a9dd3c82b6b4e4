using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The private methods that set all parameters, and their calls. They compute only the groups whose parameters change. After a
/// refusal they compute the weights of the old values again, which gives the same bits.
/// </summary>
internal sealed class ApplyMethods(EmitContext context) : Emitter(context)
{
    private readonly RangeCheck _ranges = new(context);
    private readonly WeightMethods _weights = new(context);

    private TuningPlan Own => Plan.Tuning!;

    private Variable Commit => Local("commit", Types.Bool);

    private Member ApplyToChannel => Method("ApplyToChannel", Types.Bool, [Surface.Channel, Commit, .. Surface.Arguments]);

    private Member CopyTuning => Method("CopyTuningOfPreviousChannel", Types.Void, Surface.Channel).With(Traits.Optimize);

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
        using (Code.For(pass, 1, pass <= 2))
        {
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

        Context.Glide.End();
    }

    /// <summary>What follows once new values hold in every channel.</summary>
    public void WriteEnding()
    {
        Context.Glide.End();
        Code.AddRange(
            Context.Counters.Where(counter => counter.RestartsOnTuning).Select(counter => new Assign(counter.Field, 0)));
    }

    public void Write()
    {
        if (Buffers.IsBank)
        {
            WriteApplyToBank(Surface.Channel);
        }

        WriteApply(Surface.Arguments);
        _weights.Write();
        _ranges.Write();
    }

    private void WriteApplyToBank(Variable channel)
    {
        using (Code.Define(Tuning.Apply.With(Traits.Optimize)))
        {
            Code.If(!ApplyToChannel.Call([0, true, .. Surface.Arguments]), new Return(false));
            using (Code.For(channel, 1, channel < Buffers.ChannelCount))
            {
                Code.Evaluate(CopyTuning.Call(channel));
            }

            Code.Assign(Tuning.IsSet, true);
            WriteEnding();
            Code.Return(true);
        }

        using IDisposable body = Code.Define(CopyTuning);
        Code.Assign(Tuning.Parameters(), Tuning.Parameters(channel - 1));
        _weights.CopyFromPrevious(Enumerable.Range(0, Own.Weights));
    }

    private void WriteApply(Variable[] arguments)
    {
        using IDisposable body = Code.Define(Buffers.IsBank ? ApplyToChannel : Tuning.Apply);
        Variable[] old = [.. Tuning.Parameters().Select((value, index) => Code.Declare(Names.Private($"old{index + 1}"), value))];
        if (!Buffers.IsBank)
        {
            Code.If(All([Keeps(Enumerable.Range(0, old.Length)), .. Context.Glide.IsOver.IfAny()]), new Return(true));
        }

        Context.Glide.Pause(ofChannel: true);
        Code.Assign(Tuning.Parameters(), arguments);
        Variable isValid =
            Code.Declare(Names.Private("isValid"), All(Own.Groups.Select(group => Keeps(group.Indices) | _weights.Weigh(group))));
        using (Code.When(Buffers.IsBank ? isValid & Commit : isValid))
        {
            if (!Buffers.IsBank)
            {
                Code.Assign(Tuning.IsSet, true);
                WriteEnding();
            }

            Code.Return(true);
        }

        Code.Assign(Tuning.Parameters(), old);
        Code.If(Tuning.IsSet, [.. Own.Groups.Select(group => new Evaluate(_weights.Weigh(group)))]);
        Context.Glide.Continue(ofChannel: true);
        Code.Return(Buffers.IsBank ? isValid : false);

        Expression Keeps(IEnumerable<int> indices) =>
            All([Tuning.IsSet, .. indices.Select(index => arguments[index].Is(old[index]))]);
    }
}
