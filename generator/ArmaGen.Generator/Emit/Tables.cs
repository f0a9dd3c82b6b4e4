using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The static data of a simulator. It lies in a nested class, so that it is ready even when the user's own static fields
/// create an instance.
/// </summary>
internal sealed class Tables(Simulator simulator)
{
    private readonly Dictionary<string, string> _namesByContent = [];
    private readonly List<Action> _members = [];

    public string Name => simulator.Names.Private("Tables");

    /// <summary>The expression for a span of these weights: an array of constants, or a part of the tuned ones.</summary>
    public string Samples(IReadOnlyList<Coefficient> values) => values.All(value => value.IsConstant)
        ? Array("Weights", simulator.T, values.Select(value => value.IsZero ? "0" : simulator.Literal(value)))
        : simulator.Tuning.Table!.Span(values);

    public string Doubles(IEnumerable<double> values) => Array("Constants", "double", values.Select(CSharp.AnyDouble));

    public string Numbers(string wish, IEnumerable<int> values) => Array(wish, "int", values.Select(CSharp.Literal));

    /// <summary>Adds a member, which is written when the class is.</summary>
    public void Add(Action writeMember) => _members.Add(writeMember);

    public void Write()
    {
        if (_members.Count == 0)
        {
            return;
        }

        if (_namesByContent.Count > 0 && !simulator.IsStruct)
        {
            simulator.Writer.Blank();
            simulator.Writer.Comment("Has the tables allocated with the first instance, and not in its first step.");
            simulator.Writer.Line(
                $"private readonly object {simulator.Names.Private("_tables")} = {Name}.{_namesByContent.Values.First()};");
        }

        simulator.Writer.Blank();
        using IDisposable body = simulator.Writer.Block("private static class " + Name);
        foreach (Action writeMember in _members)
        {
            simulator.Writer.Blank();
            writeMember();
        }
    }

    private string Array(string wish, string type, IEnumerable<string> items)
    {
        string[] literals = [.. items];
        string content = type + string.Join(",", literals);
        if (!_namesByContent.TryGetValue(content, out string? name))
        {
            name = _namesByContent[content] = $"{wish}{_namesByContent.Count + 1}";
            Add(() => simulator.Writer.List($"internal static readonly {type}[] {name} = {{", literals, "};"));
        }

        return $"{Name}.{name}";
    }
}
