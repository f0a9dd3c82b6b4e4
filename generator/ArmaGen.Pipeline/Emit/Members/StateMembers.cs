using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The members that take the state as a whole: <c>Reset</c>, <c>Copy</c>, <c>SaveState</c> and <c>RestoreState</c>.
/// </summary>
internal sealed class StateMembers(EmitContext context) : Emitter(context)
{
    private string KeepsParameters => Plan.Tuning is null ? "" : " The parameters stay as they are.";

    public void Write()
    {
        WriteReset();
        WriteCopy();
        WriteSave(Surface.SaveState.Parameters[0]);
        WriteRestore(Surface.RestoreState.Parameters[0]);
    }

    private void WriteReset()
    {
        using IDisposable body = Code.Define(TypeSurface.Reset.Documented("Returns to rest." + KeepsParameters));
        Context.Counters.ForEach(counter => Code.Assign(counter.Field, 0));
        Context.Display.Keep(_ => 0);
        Buffers.ForEachChannel(Surface.ResetChannel?.Documented("Returns one channel to rest." + KeepsParameters), () =>
        {
            Buffers.RequireChannel();
            ForEachStored(wire => Storage.Fill(wire, 0));
        });
    }

    private void WriteCopy()
    {
        using IDisposable body = Code.Define(Surface.Copy.Documented("An independent simulator in the same state."));
        Expression copy = IsStruct ? This : This.Invoke("MemberwiseClone", Types.Void).As(Types.Self);
        if (Context.Unshared.Count > 0)
        {
            copy = Code.Declare("copy", copy);
            Context.Unshared
                .ForEach(item => Code.Assign(new Access(copy, item.Field.Name, item.Field.Type, IsOwn: true), item.Copy));
        }

        Code.Return(copy);
    }

    private void WriteSave(Variable state)
    {
        using IDisposable body = Code.Define(Surface.SaveState.Documented(
            $"Writes the whole state{(Plan.Tuning is null ? "" : ", parameters included,")} as "
                + "<see cref=\"StateSize\"/> values that only this build can read."));
        RequireRoom(state);
        Tuning.EnsureSet();
        Code.Assign(
            Enumerable.Range(Plan.Saved.FirstCounter, Plan.Saved.Counters).Select(place => state[place]),
            Context.Counters.Select(counter => (Expression)counter.Field).Append(0));
        using IDisposable? channels = Buffers.PerChannel();
        ForEachStored(wire => Storage.Save(wire, state));
        Code.AddRange(Tuning.Parameters().Select<Expression, Instruction>((parameter, index) => Format.SamplesPerParameter == 1
            ? new Assign(state[PlaceOfParameter(index)], parameter)
            : new Evaluate(RuntimeCall("StateValues.Write", Types.Void, state.Slice(PlaceOfParameter(index)), parameter))));
    }

    // Everything is checked before anything changes.
    private void WriteRestore(Variable state)
    {
        using IDisposable body =
            Code.Define(Surface.RestoreState.Documented("Goes back, exactly, to what <see cref=\"SaveState\"/> wrote."));
        RequireRoom(state);
        Variable[] counters =
        [
            .. Context.Counters.Select((counter, n) => Code.Declare(
                $"counter{n + 1}",
                RuntimeCall("StateValues.Counter", Types.Int, state[Plan.Saved.FirstCounter + n], counter.Most))),
        ];
        if (Plan.Tuning is not null)
        {
            new ApplyMethods(Context)
                .TuneEachChannel(state.Name, [.. Plan.Model.Parameters.Select((_, index) => Format.SamplesPerParameter == 1
                ? state[PlaceOfParameter(index)]
                : RuntimeCall("StateValues.Read", Types.Double, state.Slice(PlaceOfParameter(index))))]);
        }

        Code.Assign(Context.Counters.Select(counter => counter.Field), counters);
        using IDisposable? channels = Buffers.PerChannel();
        ForEachStored(wire => Storage.Restore(wire, state));
    }

    private void RequireRoom(Variable state) =>
        Code.Evaluate(RuntimeCall("StateValues.RequireRoom", Types.Void, state, Surface.StateSize).Of(Format.Sample));

    private Expression PlaceOfParameter(int index) =>
        Plan.Saved.FirstCounter + Plan.Saved.Counters + (index * Format.SamplesPerParameter)
            + (Plan.Saved.SamplesPerChannel * Buffers.Channel);

    private void ForEachStored(Action<Wire> write) => Graph.StoredWires.ForEach(write);
}
