using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Emit;

/// <summary>A row per stored value and then per tuned weight. The past is shifted on each frame.</summary>
internal sealed class RowStorage : Storage
{
    public RowStorage(EmitContext context)
        : base(context) => Rows = new(
            context,
            "state",
            Format.State,
            [.. Graph.StoredValues.Select(slot => new Row("_" + Names.Local(slot.Wire, slot.Delay))), .. WeightRows()],
            Buffers.IsBank ? "Each signal's past, newest first, and then any tuned weights."
                : Graph.StateCount > 0 ? "The past: _x_2 is x of two frames ago." : null);

    public ValueRows Rows { get; }

    public override Expression Slot(Wire wire, Expression delay) => Rows.At(Plan.State.Row(wire, 0) + delay, Buffers.Channel);

    public override Expression Weight(Expression number, Expression channel) => Rows.At(Graph.StateCount + number, channel);

    public override void Push(Wire wire, Expression value) => Code.Shift([value, .. Past(wire)]);

    public override void Fill(Wire wire, Expression value) => Code.Assign(Past(wire), Past(wire).Select(_ => value));

    public override void Load(Wire wire, Expression span, int newest, int rowsPerFrame) =>
        Code.Assign(Past(wire), InSpan(wire, span, newest, -rowsPerFrame));

    public override void Save(Wire wire, Expression span) =>
        Code.Assign(InSpan(wire, span, Plan.State.Row(wire, 1), 1), Past(wire));

    public override void Restore(Wire wire, Expression span) => Load(wire, span, Plan.State.Row(wire, 1), -1);

    private IEnumerable<Expression> Past(Wire wire) => Graph.Delays(wire).Select(delay => Slot(wire, delay));

    private IEnumerable<Expression> InSpan(Wire wire, Expression span, int newest, int step) =>
        Graph.Delays(wire).Select(delay => Buffers.Value(span, newest + ((delay - 1) * step)));
}
