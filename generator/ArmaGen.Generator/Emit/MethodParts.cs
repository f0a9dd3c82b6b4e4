namespace ArmaGen.Generator.Emit;

/// <summary>Private methods that take over parts of a frame that is too long for the JIT to optimise as one.</summary>
internal sealed class MethodParts(Simulator simulator)
{
    /// <summary>The most reads of delay lines in one method. The JIT inlines only so many calls.</summary>
    public const int MostReads = 128;

    private readonly Dictionary<string, string> _namesByBody = [];
    private readonly List<(string Header, string[] Lines)> _methods = [];

    public static IEnumerable<IEnumerable<T>> Split<T>(IEnumerable<T> reads) =>
        reads.Select((read, index) => (read, index)).GroupBy(item => item.index / MostReads, item => item.read);

    /// <summary>The call of a method that adds up expressions over the stored state.</summary>
    public string Sum(IEnumerable<string> terms) => Call(
        "SumRuns", simulator.T, null, [simulator.T + " sum = 0;", .. terms.Select(term => $"sum += {term};"), "return sum;"]);

    /// <summary>The call of a method that puts such expressions into a span.</summary>
    public string Gather(string span, IEnumerable<(int Index, string Value)> values) =>
        Call("GatherPast", "void", span, [.. values.Select(item => $"values[{item.Index}] = {item.Value};")]);

    public void Write()
    {
        foreach ((string header, string[] lines) in _methods)
        {
            simulator.Writer.Blank();
            using IDisposable body = simulator.Writer.Block(header);
            simulator.Writer.Lines(lines);
        }
    }

    private string Call(string wish, string type, string? span, string[] lines)
    {
        (string Parameter, string Argument)[] arguments =
        [
            .. simulator.IsBank ? new[] { ("int " + simulator.Channel, simulator.Channel) } : [],
            .. span is null ? [] : new[] { (simulator.Span + " values", span) },
        ];
        string body = string.Concat(lines);
        if (!_namesByBody.TryGetValue(body, out string? name))
        {
            name = _namesByBody[body] = simulator.Names.Private($"{wish}{_methods.Count + 1}");
            _methods.Add(($"private {type} {name}({string.Join(", ", arguments.Select(item => item.Parameter))})", lines));
        }

        return $"{name}({string.Join(", ", arguments.Select(item => item.Argument))})";
    }
}
