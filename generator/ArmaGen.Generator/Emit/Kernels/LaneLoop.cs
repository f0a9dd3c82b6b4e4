namespace ArmaGen.Generator.Emit.Kernels;

/// <summary>
/// The method that advances some neighbouring lanes of memory laid out in rows: a row per state value, and a row per signal and
/// frame. A bank's channels are such lanes, and so are a lift's chunks of time.
/// </summary>
internal sealed class LaneLoop(Simulator simulator, Dialect dialect) : LoopMemory
{
    /// <param name="opening">The modifiers, the return type and the name.</param>
    /// <param name="pitch">An expression for the lanes in a row, in which <c>width</c> is the lanes of a vector.</param>
    /// <param name="isPaired">Whether to advance two vectors.</param>
    public void Write(string opening, string pitch, bool isPaired)
    {
        string t = simulator.T, index = dialect.Index(simulator.Host);
        simulator.Writer.Blank();
        simulator.WriteOptimization();
        using IDisposable body = simulator.Writer.Block($"{opening}(ref {t} state, ref {t} u, ref {t} y, int frames)");
        string width = isPaired || pitch.Contains("width") ? $"width = ({index}){dialect.Type}.Count, " : "";
        simulator.Writer.Line($"{index} {width}pitch = {pitch}, end = ({index})frames * pitch;");
        new FrameLoop(simulator, dialect, this, isPaired ? 2 : 1).Write($"for ({index} k = 0; k < end; k += pitch)");
    }

    public override string LoadState(int row, int stream) => dialect.Load("state", Offset(0, row, stream));

    public override string StoreState(int row, int stream, string value) => dialect.Store("state", Offset(0, row, stream), value);

    public override string LoadInput(int index, int stream) => dialect.Load("u", Offset(simulator.InputCount, index, stream));

    public override string StoreOutput(int index, int stream, string value) =>
        dialect.Store("y", Offset(simulator.OutputCount, index, stream), value);

    private static string Offset(int rowsPerFrame, int row, int stream)
    {
        string[] parts = [.. new[] { (rowsPerFrame, "k"), (row, "pitch"), (stream, "width") }
            .Where(part => part.Item1 > 0)
            .Select(part => part.Item1 == 1 ? part.Item2 : $"{part.Item1} * {part.Item2}")];
        return parts.Length == 0 ? "0" : string.Join(" + ", parts);
    }
}
