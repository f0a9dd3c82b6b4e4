using ArmaGen.Generator.Code;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>A property per parameter. Setting one checks and computes only what depends on it.</summary>
internal sealed class ParameterProperties(EmitContext context, string throws) : Emitter(context)
{
    private readonly ApplyMethods _apply = new(context);
    private readonly WeightMethods _weights = new(context);

    private static Variable Value => new("value", Types.Double);

    private Variable Which => Local("parameter", Types.Int);

    private int Count => Plan.Model.Parameters.Count;

    private bool IsDirect => !Buffers.IsBank && Plan.Tuning!.Groups.Count == 1;

    private Member Undo => Method("UndoParameter", Types.Void, Which, Value);

    public void Write()
    {
        Member[] properties = [.. Surface.Properties];
        foreach ((int index, Parameter parameter) in Plan.Model.Parameters.Indexed())
        {
            string summary = $"The parameter <c>{Escapes.Xml(parameter.Name)}</c>, at first {Decimals.Of(parameter.Default)}. "
                + (parameter.Range is { } range ? $"Its range is <c>{Escapes.Xml(range.Text)}</c>. " : "")
                + "Setting it keeps the state."
                + (Buffers.IsBank ? " It is set for every channel, and read from the first." : "");
            Member property = properties[index].Documented(summary, throws)
                .Returning(Choose(Tuning.IsSet, Tuning.Parameters(0)[index], parameter.Default));
            Expression[] values = [.. properties.Select((other, n) => n == index ? Value : (Expression)other)];
            Context.Add(
                property with
                {
                    Setter = Code.Record(
                    IsDirect ? () => _apply.TuneEachChannel("value", values) : () => WriteSetter(index))
                });

            // A stored NaN differs from any value, so that the setter does all its work.
            Context.Rehearsals.AddRange(
                [new Assign(Tuning.Parameters(0)[index], double.NaN), new Assign(OfThis(property), parameter.Default)]);
        }

        if (!IsDirect)
        {
            WriteUndo();
        }
    }

    private void WriteSetter(int index)
    {
        Tuning.EnsureSet();
        Expression stored = Tuning.Parameters(0)[index];
        Expression changes = !Buffers.IsBank ? Value.IsNot(stored) : RuntimeCall(
            "ParameterRows.Replace",
            Types.Bool,
            ByReference(stored),
            ByReference(Tuning.Parameter(Count, 0)),
            Buffers.ChannelCount,
            Value);
        using IDisposable isDue = Code.When(Any([changes, .. Context.Glide.IsOver.IfAny().Select(isOver => !isOver)]));
        Variable? old = Buffers.IsBank ? null : Code.Declare(Names.Private("old"), stored);
        Code.AddRange(new Assign(stored, Value).OnlyIf(old is not null));
        Context.Glide.Pause();
        IEnumerable<TuningGroup> groups = Plan.Tuning!.Groups.Where(group => group.Indices.Contains(index));
        using (Code.When(All([.. new RangeCheck(Context).WriteFor(index).IfAny(), .. groups.Select(_weights.WeighEverywhere)])))
        {
            _apply.WriteEnding();
        }

        using IDisposable otherwise = Code.Otherwise();
        Code.AddRange(old.IfAny().Select(value => new Assign(stored, value)));
        Code.Evaluate(Undo.Call(index, Value));
    }

    private void WriteUndo()
    {
        using IDisposable body =
            Code.Define(Undo.Commented("Goes back to the old values, and then throws what the new one deserves."));
        using (Buffers.PerChannel())
        {
            Code.AddRange(Buffers.IsBank ? [new Assign(Tuning.Parameter(Which), Tuning.Parameter(Count))] : []);
        }

        Plan.Tuning!.Groups.ForEach(group => Code.Evaluate(_weights.WeighEverywhere(group)));
        Context.Glide.Continue();
        _apply.TuneEachChannel(
            "value", [.. Tuning.Parameters().Select((stored, index) => Choose(Which.Is(index), Value, stored))]);
    }
}
