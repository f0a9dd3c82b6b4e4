using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.State;

/// <summary>Rows of a value per channel: an array in a class, and inline in a struct, so that assignment copies them.</summary>
internal sealed class Cells(Simulator simulator, string wish, string type, int rows)
{
    public string Name { get; } = simulator.Names.Private("_" + wish);

    private int Count => Math.Max(rows, 1) * simulator.Channels;

    /// <summary>The variable in a row for the current channel.</summary>
    public string this[int row] => At(simulator.Position(row));

    public string At(string index) =>
        simulator.IsStruct ? $"{CodeNames.Kernels}Lanes.At(ref {Name}.Cell0, {index})" : $"{Name}[{index}]";

    public void WriteField()
    {
        CodeWriter writer = simulator.Writer;
        if (!simulator.IsStruct)
        {
            writer.Line($"private {type}[] {Name} = new {type}[{Count}];");
            return;
        }

        string holder = simulator.Names.Private(char.ToUpperInvariant(wish[0]) + wish[1..] + "Cells");
        writer.Line($"private {holder} {Name};");
        writer.Blank();
        writer.Line($"[{CodeNames.Interop}StructLayout({CodeNames.Interop}LayoutKind.Sequential)]");
        using (writer.Block("private struct " + holder))
        {
            writer.List($"public {type} ", [.. Enumerable.Range(0, Count).Select(index => $"Cell{index}")], ";");
        }

        writer.Blank();
    }

    public void WriteDetach(string copy) => simulator.Writer.Line($"{copy}.{Name} = ({type}[]){Name}.Clone();");
}
