using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Emit;

/// <summary>Where the parameters and the weights that follow from them are kept. In a bank, each channel has its own.</summary>
internal sealed class TunedValues : Emitter
{
    private readonly Dictionary<Coefficient, int> _indices;
    private readonly ValueRows _parameters;
    private readonly InstanceArray? _table;
    private readonly Member? _isSet;

    public TunedValues(EmitContext context)
        : base(context)
    {
        _indices = Graph.TunedWeights.Positions();
        Row[] rows = [.. Plan.Model.Parameters.Select(parameter => new Row(Names.Private("_" + parameter.Name, parameter)))];

        // A bank has a further row, for the old values while a parameter is set.
        _parameters = new(context, "parameters", Types.Double, [.. rows, .. rows.Take(Buffers.IsBank ? 1 : 0)]);
        if (Plan.Tuning is { Table: not null, Weights: int count })
        {
            const string note = "The tuned weights in the order in which loops read them, one channel after another.";
            _table = new(context, "weights", Format.Weight, count * Buffers.Channels, note);
        }

        _isSet = Plan.Tuning is null
            ? null
            : Field(Names.Private("_isTuned"), Types.Bool, null, "false until the first use takes the defaults");
    }

    public Member IsSet => _isSet!;

    /// <summary>The method that tunes every channel, and says whether it could.</summary>
    public Member Apply => Method("ApplyParameters", Types.Bool, Surface.Arguments);

    /// <summary>The number of weights that a channel has in the table.</summary>
    public Member TableLength => Context.Constant("WeightCount", Plan.Tuning!.Weights, "tuned weights of a channel");

    /// <summary>The first weight, where all follow it in one array; null where each has a field.</summary>
    public Expression? FirstWeight => _table is not null || Buffers.IsBank ? Stored(0, 0) : null;

    /// <summary>The parameters of a channel, which is otherwise the current one.</summary>
    public Expression[] Parameters(Expression? channel = null) =>
        [.. Plan.Model.Parameters.Select((_, index) => _parameters.At(index, channel ?? Buffers.Channel))];

    /// <summary>A bank's parameter by its number, in a channel that is otherwise the current one.</summary>
    public Expression Parameter(Expression index, Expression? channel = null) =>
        _parameters.At(index, channel ?? Buffers.Channel);

    public int IndexOf(Coefficient weight) => _indices[weight];

    /// <summary>A tuned weight's number among those that are stored.</summary>
    public int NumberOf(Coefficient weight) => Plan.Tuning!.Table?.PlaceOf(weight) ?? IndexOf(weight);

    /// <summary>How far the weight of that number lies from the first.</summary>
    public Expression Place(Expression number, Expression channel) =>
        _table is null ? Buffers.Offset(number, channel) : Start(channel) + number;

    public Expression Stored(Expression number, Expression channel) =>
        _table?[Place(number, channel)] ?? Storage.Weight(number, channel);

    /// <summary>A weight of a channel, which is otherwise the current one, fixed or tuned.</summary>
    public Expression Weight(Coefficient weight, Expression channel) =>
        weight.IsConstant ? Format.WeightOf(weight) : Stored(NumberOf(weight), channel);

    public Expression Weight(Coefficient weight) => Weight(weight, Buffers.Channel);

    /// <summary>How far back a term of the current channel reads.</summary>
    public Expression Delay(WireTerm term) =>
        term.Shift is { } shift ? Weight(shift.Start).As(Types.Int) + term.FixedDelay : term.Delay;

    /// <summary>The first of consecutive variables that hold these weights.</summary>
    public Expression FirstOf(IReadOnlyList<Coefficient> run) => run.All(weight => weight.IsConstant)
        ? Context.Tables.Weights(run)[0]
        : Stored(Plan.Tuning!.Table!.PlaceOf(run), Buffers.Channel);

    /// <summary>A span of these weights, in a class.</summary>
    public Expression SpanOf(IReadOnlyList<Coefficient> run) => run.All(weight => weight.IsConstant)
        ? Context.Tables.Weights(run)
        : new New(Format.Weight.ReadOnlySpan, _table!.Whole, Place(Plan.Tuning!.Table!.PlaceOf(run), Buffers.Channel), run.Count);

    /// <summary>Comes before any use of the parameters or the weights, as a struct has no constructor to set them.</summary>
    public void EnsureSet()
    {
        if (_isSet is not null)
        {
            Code.If(
                !_isSet, new Evaluate(Apply.Call([.. Plan.Model.Parameters.Select(parameter => (Expression)parameter.Default)])));
        }
    }

    private Expression Start(Expression channel) => Buffers.IsBank ? TableLength * channel : 0;
}
