using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>A single frame on the stored state.</summary>
/// <param name="simulator">The type being written.</param>
/// <param name="input">The expression for an input's current value, by its number; null where it is not known yet.</param>
internal sealed class FrameBody(Simulator simulator, Func<int, string>? input)
{
    private readonly Dictionary<Wire, int> _inputs =
        simulator.Plan.Ports.Inputs.Select((wire, index) => (wire, index)).ToDictionary(item => item.wire, item => item.index);

    private Plan Plan => simulator.Plan;

    public string Value(Wire wire, int delay) => delay > 0 ? simulator.Storage.Slot(wire, delay)
        : wire == Plan.Constant ? simulator.Literal(1)
        : _inputs.TryGetValue(wire, out int index) ? input?.Invoke(index) ?? simulator.Literal(0)
        : simulator.Names.Local(wire, 0);

    /// <summary>Computes the wires, or without inputs just those that the outputs need.</summary>
    public void WriteStatements()
    {
        IReadOnlyList<Statement> statements = input is null && !simulator.Layout.UsesMatrices
            ? [.. Plan.Needed(Plan.Statements, Plan.Ports.Outputs, term => term.Delay == 0).Select(WithoutCurrentInputs)]
            : Plan.Statements;
        new FrameSums(simulator, Dialect.Scalar(simulator), Value, simulator.Tuning.Weight).Write(statements);
    }

    /// <summary>Makes this frame the past.</summary>
    public void WritePushes()
    {
        simulator.Writer.Blank();
        foreach (Wire wire in Plan.StoredWires)
        {
            simulator.Storage.WritePush(wire, Value(wire, 0));
        }
    }

    private Statement WithoutCurrentInputs(Statement statement) =>
        statement with { Terms = [.. statement.Terms.Where(term => term.Delay > 0 || !_inputs.ContainsKey(term.Source))] };
}
