using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Kernels;

/// <summary>
/// Takes the frames from <c>k</c> on with a channel in each lane: on the widest vectors first, and the tail on numbers.
/// </summary>
internal sealed class BankKernel(Simulator simulator)
{
    // Each group of channels passes over the same frames, which should still be in the cache for the next.
    private const int BytesPerPass = 8 * 1024;
    private const int FewestFramesPerPass = 4;

    private CodeWriter Writer => simulator.Writer;

    private int SampleBytes => simulator.Layout.SampleBytes;

    private IEnumerable<Group> Groups => new[]
    {
        Vectors("RunChannels512", Dialect.Wide(simulator), CodeNames.Kernels + "Lanes.Has512", 64, 64),
        Vectors("RunChannels", Dialect.Native(simulator), Dialect.Vector + ".IsHardwareAccelerated", 16, 32),
        new(simulator.Names.Private("RunChannel"), Dialect.Scalar(simulator), null, false),
    }.OfType<Group>();

    public bool UsesVectors => Groups.Count() > 1;

    public void WriteLoop()
    {
        string channel = simulator.Channel;
        int bytesPerFrame = Math.Max(simulator.InputCount, simulator.OutputCount) * simulator.Channels * SampleBytes;
        int most = Math.Max(FewestFramesPerPass, BytesPerPass / bytesPerFrame);
        string? untilFlush = simulator.Clock.Age is { } age ? $"{FlushClock.Period} - {age}" : null;
        string limit = untilFlush is null ? $"{most}"
            : most >= FlushClock.Period ? untilFlush
            : $"{CodeNames.Math}Min({most}, {untilFlush})";
        using IDisposable loop = Writer.Block("for (int count; k < frames; k += count)");
        Writer.Line($"count = {CodeNames.Math}Min(frames - k, {limit});");
        Writer.Line($"ref {simulator.T} input = ref {Reference("u", simulator.InputCount)};");
        Writer.Line($"ref {simulator.T} output = ref {Reference("y", simulator.OutputCount)};");
        Writer.Line($"int {channel} = 0;");
        foreach ((string method, Dialect dialect, string? condition, bool isPaired) in Groups)
        {
            string width = condition is null ? "1" : $"{(isPaired ? "2 * " : "")}{dialect.Type}.Count";
            using (Writer.Block(condition is null
                ? $"for (; {channel} < ChannelCount; {channel}++)"
                : $"for (; {condition} && {channel} + {width} <= ChannelCount; {channel} += {width})"))
            {
                string input = simulator.InputCount == 0 ? "input" : $"{CodeNames.Kernels}Lanes.At(ref input, {channel})";
                Writer.Line($"{method}(ref {((BankStorage)simulator.Storage).Cells[0]}, ref {input}, "
                    + $"ref {CodeNames.Kernels}Lanes.At(ref output, {channel}), count);");
            }

            Writer.Blank();
        }

        simulator.Clock.WriteTick("count");
    }

    public void WriteMembers()
    {
        foreach ((string method, Dialect dialect, _, bool isPaired) in Groups)
        {
            new LaneLoop(simulator, dialect).Write("private static void " + method, "ChannelCount", isPaired);
        }
    }

    private string Reference(string span, int signals) =>
        $"{CodeNames.FirstOf}({span}.Slice({ScalarKernel.Index(signals * simulator.Channels, 0)}))";

    // Pairs are used where they leave no more channels to a narrower loop than single vectors would, or where few are left.
    private Group? Vectors(string method, Dialect dialect, string condition, int leastBytes, int usualBytes)
    {
        (int channels, int width) = (simulator.Channels, usualBytes / SampleBytes);
        bool isPaired =
            simulator.Layout.IsPaired && channels >= 2 * width && (channels % (2 * width) < width || channels >= 32 * width);
        return simulator.Host != Host.Portable && simulator.Layout.Kernel == Kernel.AcrossChannels
            && channels * SampleBytes >= leastBytes
            ? new(simulator.Names.Private(method), dialect, condition, isPaired)
            : null;
    }

    private sealed record Group(string Method, Dialect Dialect, string? Condition, bool IsPaired);
}
