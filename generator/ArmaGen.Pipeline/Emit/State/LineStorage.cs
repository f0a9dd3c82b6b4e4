using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Planning;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>A delay line per wire and channel, so that a frame costs the same whatever the delays are.</summary>
internal sealed class LineStorage : Storage
{
    private readonly Dictionary<Wire, Expression> _lines = [];
    private readonly ValueRows _weights;

    public LineStorage(EmitContext context)
        : base(context)
    {
        // A kernel that works in blocks also needs room for the current block of wires that keep no past.
        int block = Plan.Kernels.Max(kernel => kernel.Block);
        ILookup<Wire, TapRun> runs = Plan.Step.Frame.Sums.SelectMany(sum => sum.Runs).ToLookup(run => run.Source);
        CodeType type = Types.Kernel("DelayLine", Format.State);
        foreach (Wire wire in block > 1 ? Graph.Wires : Graph.StoredWires)
        {
            int longest = runs[wire].Max(run => (int?)run.Weights.Count) ?? 0;
            Expression[] sizes =
                [new Labeled("depth", Graph.Depth(wire)), new Labeled("block", block), new Labeled("run", longest)];
            Expression created = Buffers.IsBank
                ? RuntimeCall("DelayLines.Create", type.Array, [Buffers.ChannelCount, .. sizes]).Of(Format.State)
                : new New(type, sizes);
            Member field = Field(Names.Private($"_{Names.Stem(wire)}Line", wire), created.Type, created);
            context.Unshared
                .Add((field, Buffers.IsBank ? RuntimeCall("DelayLines.Copy", field.Type, field) : field.Invoke("Copy", type)));
            _lines[wire] = Buffers.IsBank ? field[Buffers.Channel] : field;
        }

        _weights = new(context, "weights", Format.Weight, [.. WeightRows()]);
    }

    public Expression Line(Wire wire) => _lines[wire];

    /// <summary>Consecutive values of a wire, oldest first, from so many frames ago.</summary>
    public Expression Window(Wire wire, Expression delay, Expression length) =>
        Line(wire).Invoke("Window", Format.State.Span, delay, length);

    public override Expression Slot(Wire wire, int delay) => Line(wire)[delay];

    public override Expression Weight(int index, Expression channel) => _weights.At(index, channel);

    public override void Push(Wire wire, Expression value) => Code.Invoke(Line(wire), "Push", value);

    public override void Fill(Wire wire, Expression value) => Code.Invoke(Line(wire), "Fill", value);

    public override void Load(Wire wire, Expression span, int newest, int rowsPerFrame) => Code.Invoke(
        Line(wire),
        "Restore",
        span.Slice(Buffers.Offset(newest - ((Graph.Depth(wire) - 1) * rowsPerFrame))),
        rowsPerFrame * Buffers.Channels);

    public override void Save(Wire wire, Expression span) => Code.Invoke(Line(wire), "Save", Saved(wire, span));

    public override void Restore(Wire wire, Expression span) => Code.Invoke(Line(wire), "Restore", Saved(wire, span), 1);

    private Expression Saved(Wire wire, Expression span) =>
        span.Slice(Buffers.Offset(Plan.State.Row(wire, 1), Graph.Depth(wire) * Buffers.Channel));
}
