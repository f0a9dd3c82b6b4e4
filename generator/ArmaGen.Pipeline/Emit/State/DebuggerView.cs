using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>What a debugger shows: the parameters, and the last outputs of a single system.</summary>
internal sealed class DebuggerView : Emitter
{
    private const int MostValues = 8;

    private readonly Dictionary<int, Member> _kept;

    // Keeping an output that the state lacks costs a store, so only a debug build does. It would change a record's equality, and
    // give a state to a struct that has none.
    public DebuggerView(EmitContext context)
        : base(context)
    {
        bool keeps = Plan.Declaration.Target is { IsDebugBuild: true, HasDisplay: false, IsRecord: false }
            && (!IsStruct || Plan.Saved.Size > 0);
        _kept = Shown.Where(output => keeps && Graph.Depth(output.Item) == 0).ToDictionary(
            output => output.Index,
            output => Field(
                Names.Private($"_last{output.Index + 1}"), Format.Sample, null, $"the last {output.Item.Name}, for a debugger"));
    }

    private IEnumerable<(int Index, Wire Item)> Shown => Graph.Ports.Outputs.Indexed().Take(Buffers.IsBank ? 0 : MostValues);

    /// <summary>Notes the outputs of a frame, given by their numbers.</summary>
    public void Keep(Func<int, Expression> output) => Code.Assign(_kept.Values, _kept.Keys.Select(output));

    public void KeepLastFrame(Variable y)
    {
        using IDisposable? some = _kept.Count > 0 ? Code.When(y.Length > 0) : null;
        Keep(index => y[y.Length - (Outputs - index)]);
    }

    public Primitive? Text()
    {
        (string, Expression)[] values =
        [
            .. Surface.Names.Parameters.Zip(Surface.Properties, (name, property) => (name, (Expression)property))
                .Take(MostValues),
            .. Shown.Where(output => Graph.Depth(output.Item) > 0 || _kept.ContainsKey(output.Index)).Select(output => (
                Surface.Names.Outputs[output.Index],
                _kept.TryGetValue(output.Index, out Member? kept) ? kept : Storage.Slot(output.Item, 1))),
        ];
        return values.Length == 0 || Plan.Declaration.Target.HasDisplay ? null : Listing("", values, "");
    }
}
