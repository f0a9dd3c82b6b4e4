using ArmaGen.Generator.Emit.Kernels;
using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>
/// The members that take the state as a whole: <c>Reset</c>, <c>Copy</c>, <c>SaveState</c> and <c>RestoreState</c>.
/// </summary>
internal sealed class StateMembers(Simulator simulator)
{
    private CodeWriter Writer => simulator.Writer;

    // A saved state holds the past, then the counters, then each channel's parameters.
    private int FirstCounter => simulator.Plan.StateCount * simulator.Channels;

    private (string Field, int Most)[] Counters =>
    [
        .. Counter(simulator.Clock.Age, FlushClock.Period - 1),
        .. Counter(simulator.Tuning.SteadyFrames, simulator.Layout.RebuildFrames),
    ];

    // Whether steady frames are counted depends on the host, so their place is kept on each.
    private int CounterPlaces => (simulator.Clock.Age is null ? 0 : 1) + (simulator.Tuning.MayCountSteadyFrames ? 1 : 0);

    private int SamplesPerParameter => simulator.Declaration.SampleType == SampleType.Single ? 3 : 1;

    private int SamplesPerTuning => simulator.Model.Parameters.Count * SamplesPerParameter;

    public int StateSize => FirstCounter + CounterPlaces + (SamplesPerTuning * simulator.Channels);

    public void Write()
    {
        WriteReset();
        WriteCopy();
        WriteSave();
        WriteRestore();
    }

    private void WriteReset()
    {
        string keeps = simulator.IsTunable ? " The parameters stay as they are." : "";
        Writer.Summary("Returns to rest." + keeps);
        using (Writer.Block("public void Reset()"))
        {
            Writer.Lines(Counters.Select(counter => $"{counter.Field} = 0;"));
            using IDisposable? channels = simulator.PerChannel();
            (simulator.IsBank ? () => Writer.Line($"Reset({simulator.Channel});") : (Action)WriteClear)();
        }

        if (simulator.IsBank)
        {
            Writer.Summary("Returns one channel to rest." + keeps);
            using IDisposable body = Writer.Block($"public void Reset(int {simulator.Channel})");
            Writer.Line($"{CodeNames.Kernels}Frames.RequireChannel({simulator.Channel}, ChannelCount);");
            WriteClear();
        }
    }

    private void WriteClear() => ForEachStored(wire => simulator.Storage.WriteFill(wire, "0"));

    private void WriteCopy()
    {
        string self = simulator.Declaration.Target.Self.NameWithParameters;
        Writer.Summary("An independent simulator in the same state.");
        if (simulator.IsStruct)
        {
            Writer.Line($"public readonly {self} Copy() => this;");
            return;
        }

        using IDisposable body = Writer.Block($"public {self} Copy()");
        Writer.Line($"{self} copy = ({self})MemberwiseClone();");
        simulator.Storage.WriteDetach("copy");
        simulator.Tuning.WriteDetach("copy");
        simulator.Workspace.WriteDetach("copy");
        new LiftedKernel(simulator).WriteDetach("copy");
        Writer.Line("return copy;");
    }

    private void WriteSave()
    {
        Writer.Summary($"Writes the whole state{(simulator.IsTunable ? ", parameters included," : "")} as "
            + "<see cref=\"StateSize\"/> values that only this build can read.");
        using IDisposable body = Writer.Block($"public {simulator.ReadOnly}void SaveState({simulator.Span} state)");
        Writer.Line($"{CodeNames.Kernels}StateValues.RequireRoom<{simulator.T}>(state, StateSize);");
        simulator.Tuning.WriteEnsureSet();
        Writer.Lines(Counters.Select((counter, index) => $"state[{FirstCounter + index}] = {counter.Field};"));
        Writer.Lines(Counters.Length < CounterPlaces ? [$"state[{FirstCounter + Counters.Length}] = 0;"] : []);
        using IDisposable? channels = simulator.PerChannel();
        ForEachStored(wire => simulator.Storage.WriteSave(wire, "state"));
        Writer.Lines(simulator.Tuning.Parameters.Select((parameter, index) => SamplesPerParameter == 1
            ? $"state[{SavedParameter(index)}] = {parameter};"
            : $"{CodeNames.Kernels}StateValues.Write(state.Slice({SavedParameter(index)}), {parameter});"));
    }

    private void WriteRestore()
    {
        Writer.Summary("Goes back, exactly, to what <see cref=\"SaveState\"/> wrote.");
        using IDisposable body = Writer.Block($"public void RestoreState({simulator.ReadOnlySpan} state)");
        Writer.Line($"{CodeNames.Kernels}StateValues.RequireRoom<{simulator.T}>(state, StateSize);");
        Writer.Lines(Counters.Select((counter, index) =>
            $"int counter{index + 1} = {CodeNames.Kernels}StateValues.Counter(state[{FirstCounter + index}], {counter.Most});"));
        if (simulator.IsTunable)
        {
            IEnumerable<string> values = simulator.Model.Parameters.Select((_, index) => SamplesPerParameter == 1
                ? $"state[{SavedParameter(index)}]"
                : $"{CodeNames.Kernels}StateValues.Read(state.Slice({SavedParameter(index)}))");
            new TuningMembers(simulator).WriteTuneEachChannel("\"state\"", [.. values]);
        }

        Writer.Lines(Counters.Select((counter, index) => $"{counter.Field} = counter{index + 1};"));
        using IDisposable? channels = simulator.PerChannel();
        ForEachStored(wire => simulator.Storage.WriteRestore(wire, "state"));
    }

    private static (string, int)[] Counter(string? field, int most) => field is null ? [] : [(field, most)];

    private string SavedParameter(int index) => $"{FirstCounter + CounterPlaces + (index * SamplesPerParameter)}"
        + (simulator.IsBank ? $" + {SamplesPerTuning} * {simulator.Channel}" : "");

    private void ForEachStored(Action<Wire> write)
    {
        foreach (Wire wire in simulator.Plan.StoredWires)
        {
            write(wire);
        }
    }
}
