using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>
/// The struct in which a step returns several outputs: a field as each is spelled, and a property in .NET's casing.
/// </summary>
internal static class OutputFrame
{
    private static readonly string[] Own = ["OutputFrame", "Deconstruct"];
    private static readonly string[] Inherited =
        ["Equals", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    public static IEnumerable<string> Fields(Simulator simulator) =>
        Outputs(simulator).Select(output => CSharp.Identifier(output.Name));

    public static void Write(Simulator simulator)
    {
        if (simulator.IsBank || simulator.OutputCount == 1)
        {
            return;
        }

        CodeWriter writer = simulator.Writer;
        string[] fields = [.. Fields(simulator)];
        HashSet<string> taken = [.. Own, .. Inherited, .. Outputs(simulator).Select(output => output.Name)];
        writer.Summary("The outputs of one frame.");
        using IDisposable body = writer.Block("public readonly struct OutputFrame");
        foreach ((string name, Place place) in Outputs(simulator))
        {
            if (Own.Contains(name) || name == "ToString")
            {
                throw new FindingException(
                    Rule.InvalidName, $"The output '{name}' clashes with a member of OutputFrame. Rename it.", place);
            }

            string summary = $"The output <c>{CSharp.XmlText(name)}</c>.", property = char.ToUpperInvariant(name[0]) + name[1..];
            writer.Summary(summary);
            writer.Line($"public {(Inherited.Contains(name) ? "new " : "")}readonly {simulator.T} {CSharp.Identifier(name)};");
            if (taken.Add(property))
            {
                writer.Summary(summary);
                writer.Line($"public {simulator.T} {property} => {CSharp.Identifier(name)};");
            }
        }

        WriteIndexer(simulator, taken);
        writer.Summary("A frame of these values.");
        using (writer.Block($"public OutputFrame({string.Join(", ", fields.Select(field => $"{simulator.T} {field}"))})"))
        {
            writer.Lines(fields.Select(field => $"this.{field} = {field};"));
        }

        writer.Summary("The outputs, in order.");
        using (writer.Block(
            $"public void Deconstruct({string.Join(", ", fields.Select(field => $"out {simulator.T} {field}"))})"))
        {
            writer.Lines(fields.Select(field => $"{field} = this.{field};"));
        }

        // Adding zero prints a negative zero as 0.
        string text = string.Join(", ", Outputs(simulator).Zip(fields, (output, field) => $"{output.Name} = {{{field} + 0}}"));
        writer.Summary("Each output's name and value.");
        writer.Line($"public override string ToString() => global::System.FormattableString.Invariant($\"({text})\");");
    }

    // Visual Basic ignores case, so it can name neither the field nor the property. It calls this indexer as frame!name.
    private static void WriteIndexer(Simulator simulator, HashSet<string> taken)
    {
        CodeWriter writer = simulator.Writer;
        string name = Names.Numbered("Item", int.MaxValue).Prepend("Item")
            .First(item => !taken.Any(member => member.EndsWith(item, StringComparison.OrdinalIgnoreCase)));
        writer.Summary("The output of that name, as it is declared. Visual Basic reads it as <c>frame!name</c>.");
        writer.Lines(name == "Item" ? [] : [$"[global::System.Runtime.CompilerServices.IndexerName(\"{name}\")]"]);
        using IDisposable indexer = writer.Block($"public {simulator.T} this[string name]");
        using IDisposable getter = writer.Block("get");
        using IDisposable cases = writer.Block("switch (name)");
        writer.Lines(Outputs(simulator)
            .Select(output => $"case {CSharp.Literal(output.Name)}: return this.{CSharp.Identifier(output.Name)};"));
        writer.Line($"default: throw {CodeNames.Kernels}Refusals.NoSuchOutput(name);");
    }

    private static IEnumerable<Signal> Outputs(Simulator simulator) =>
        simulator.Model.Outputs.Select(output => simulator.Model.Unknowns[output]);
}
