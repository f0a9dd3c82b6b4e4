using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Emit.Members;
using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Kernels;

/// <summary>Takes the frames from <c>k</c> on one at a time.</summary>
internal sealed class ScalarKernel(Simulator simulator) : LoopMemory
{
    private readonly (Wire Wire, int Delay)[] _slots = [.. simulator.Storage.Slots];

    private CodeWriter Writer => simulator.Writer;

    private string Method => simulator.Names.Private("ProcessInTurn");

    // With several signals the JIT checks each index, and that can cost more than the arithmetic.
    private bool IsUnchecked => simulator.Host != Host.Portable && simulator.InputCount + simulator.OutputCount > 2;

    public static void WriteSteps(Simulator simulator)
    {
        (int inputs, int outputs) = (simulator.InputCount * simulator.Channels, simulator.OutputCount * simulator.Channels);
        using IDisposable loop = simulator.Writer.Block("for (; k < frames; k++)");
        if (simulator.IsBank)
        {
            simulator.Writer.Line($"Step(u.Slice({Index(inputs, 0)}, {inputs}), y.Slice({Index(outputs, 0)}, {outputs}));");
        }
        else
        {
            new StepMembers(simulator).WriteStepOnSpans(index => Index(inputs, index), index => Index(outputs, index));
        }
    }

    public static string Index(int frameSize, int offset) =>
        (frameSize switch { 0 => "0", 1 => "k", _ => $"{frameSize} * k" }) + (offset == 0 ? "" : $" + {offset}");

    /// <summary>A shortcut for a call that ends before the next flush, which spares short calls all other tests.</summary>
    public void WriteShortCall(int shortestLift)
    {
        string? age = simulator.Clock.Age;
        string[] conditions =
        [
            .. age is null ? [] : new[] { $"frames < {FlushClock.Period} - {age}" },
            .. shortestLift < FlushClock.Period || (age is null && shortestLift < int.MaxValue)
                ? [$"frames < {shortestLift}"]
                : Array.Empty<string>(),
        ];
        using IDisposable body = Writer.Block($"if ({string.Join(" && ", conditions.DefaultIfEmpty("frames > 0"))})");
        Writer.Lines(age is null ? [] : [$"{age} += frames;"]);
        Writer.Line($"{Method}(u, y, frames);");
        Writer.Line("return;");
    }

    /// <summary>The same as steps, in pieces that end where the state is flushed.</summary>
    public void WriteLoop()
    {
        string spans = $"u.Slice({Index(simulator.InputCount, 0)}), y.Slice({Index(simulator.OutputCount, 0)})";
        if (simulator.Clock.Age is not { } age)
        {
            Writer.Line($"{Method}({spans}, frames - k);");
            return;
        }

        using IDisposable loop = Writer.Block("for (int count; k < frames; k += count)");
        Writer.Line($"count = {CodeNames.Math}Min(frames - k, {FlushClock.Period} - {age});");
        Writer.Line($"{Method}({spans}, count);");
        simulator.Clock.WriteTick("count");
    }

    public void WriteMembers()
    {
        Writer.Blank();
        simulator.WriteOptimization();
        using IDisposable body = Writer.Block($"private void {Method}({simulator.Spans}, int frames)");
        if (IsUnchecked)
        {
            Writer.Comment("Process has checked the lengths.");
            Writer.Lines(simulator.InputCount == 0 ? [] : [$"ref {simulator.T} {Start("u")} = ref {CodeNames.FirstOf}(u);"]);
            Writer.Line($"ref {simulator.T} {Start("y")} = ref {CodeNames.FirstOf}(y);");
        }

        string header = $"for ({(IsUnchecked ? Dialect.Scalar(simulator).Index(simulator.Host) : "int")} k = 0; k < frames; k++)";
        new FrameLoop(simulator, Dialect.Scalar(simulator), this).Write(header);
    }

    public override string LoadState(int row, int stream) =>
        row < _slots.Length
            ? simulator.Storage.Slot(_slots[row].Wire, _slots[row].Delay)
            : simulator.Tuning.Weight(row - _slots.Length);

    public override string StoreState(int row, int stream, string value) => $"{LoadState(row, stream)} = {value};";

    public override string LoadInput(int index, int stream) => Element("u", Index(simulator.InputCount, index));

    public override string StoreOutput(int index, int stream, string value) =>
        $"{Element("y", Index(simulator.OutputCount, index))} = {value};";

    private string Start(string span) => simulator.Names.Private(span + "Start");

    private string Element(string span, string index) =>
        IsUnchecked ? Dialect.Scalar(simulator).Load(Start(span), index) : $"{span}[{index}]";
}
