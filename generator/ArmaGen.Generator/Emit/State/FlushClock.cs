using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.State;

/// <summary>
/// Flushes decayed loops to zero every 128 frames. A test on every frame would cost as much as a small filter; counting frames
/// rather than calls keeps the result the same for every split into calls.
/// </summary>
internal sealed class FlushClock(Simulator simulator)
{
    public const int Period = Layout.FlushPeriod;

    /// <summary>The frames since the last flush; null where nothing decays.</summary>
    public string? Age => simulator.Layout.Loops.Count > 0 ? simulator.Names.Private("_age") : null;

    /// <summary>The method that flushes the stored state.</summary>
    public string Flush => simulator.Names.Private("FlushDecayed");

    /// <summary>The smallest normal number, below which each value of a long loop is flushed as it is computed.</summary>
    public string Least => $"{CodeNames.Kernels}Subnormals.Least{simulator.Declaration.SampleType}";

    private CodeWriter Writer => simulator.Writer;

    /// <summary>Whether a wire is fed back into itself over a delay too long for the periodic flush to reach.</summary>
    public bool IsInLongLoop(Wire wire) => simulator.Layout.UsesLines
        && simulator.Plan.Stages.Any(stage => stage.Feedback.Any(term => term.Source == wire && term.Delay > Layout.ShortDelay));

    /// <summary>Counts frames, which must not run past the next flush.</summary>
    public void WriteTick(string frames)
    {
        if (Age is not null)
        {
            Writer.If($"({Age} = ({Age} + {frames}) & {Period - 1}) == 0", Flush + "();");
        }
    }

    public void WriteMethod()
    {
        if (Age is null)
        {
            return;
        }

        Writer.Blank();
        Writer.Comment("Rounding would hold a decaying state among the subnormal numbers, which are slow.");
        if (!simulator.IsBank && !simulator.Layout.IsLongStep)
        {
            // A call would cost each step its registers, and a struct's fields could not stay in them.
            simulator.WriteInlining();
        }

        using IDisposable body = Writer.Block($"private void {Flush}()");
        if (simulator.Storage is BankStorage bank)
        {
            Writer.Lines(simulator.Layout.Loops.Select(Rows).Select(rows =>
                $"{CodeNames.Kernels}Subnormals.Flush(ref {bank.Cells.At($"{rows.First * simulator.Channels}")}, {rows.Count}, "
                    + "ChannelCount);"));
            return;
        }

        using IDisposable? channels = simulator.PerChannel();
        WriteFlush();
    }

    /// <summary>The stored values of a loop's wires, which are neighbours.</summary>
    public (int First, int Count) Rows(Stage loop) =>
        (simulator.Storage.Row(loop.Statements[0].Target, 1), loop.Wires.Sum(simulator.Plan.Depth));

    private void WriteFlush()
    {
        string floor = simulator.Names.Private("floor"), declaration = simulator.T + " ";
        foreach (Stage loop in simulator.Layout.Loops)
        {
            Func<Wire, int> depth = simulator.Layout.UsesLines ? loop.DepthOf : simulator.Plan.Depth;
            string[] values = [.. loop.Wires.SelectMany(wire => Enumerable.Range(1, depth(wire)), simulator.Storage.Slot)];
            WriteFloor(declaration, floor, [.. values.Select(Size)]);
            Writer.Lines(values.Select(value => $"if ({Size(value)} < {floor}) {value} = 0;"));
            declaration = "";
        }
    }

    private void WriteFloor(string declaration, string floor, string[] sizes)
    {
        if (simulator.CastsOperations && sizes.Length > 1)
        {
            Writer.Line($"{declaration}{floor} = {sizes[0]};");
            Writer.Lines(sizes.Skip(1).Select(size => $"{floor} = {simulator.Rounded($"{floor} + {size}")};"));
            (declaration, sizes) = ("", [floor]);
        }

        Writer.List($"{declaration}{floor} = {CodeNames.Kernels}Subnormals.Floor(", sizes, ");", " +");
    }

    private static string Size(string value) => $"{CodeNames.Math}Abs({value})";
}
