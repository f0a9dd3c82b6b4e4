using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.State;

/// <summary>Where the parameters and the weights that follow from them are kept. In a bank, each channel has its own.</summary>
internal sealed class TunedValues
{
    private readonly Simulator _simulator;
    private readonly Dictionary<Coefficient, int> _indices = [];
    private readonly Cells? _parameters;
    private readonly Cells? _ownWeights;

    public TunedValues(Simulator simulator)
    {
        _simulator = simulator;
        foreach (Coefficient weight in simulator.TunedWeights)
        {
            _indices[weight] = _indices.Count;
        }

        Table = simulator.Layout.TabulatesWeights ? new(simulator) : null;
        if (simulator.IsBank && simulator.IsTunable)
        {
            _parameters = new(simulator, "parameters", "double", simulator.Model.Parameters.Count);
            _ownWeights = simulator.Storage is BankStorage || Table is not null
                ? null
                : new(simulator, "weights", simulator.T, _indices.Count);
        }
    }

    /// <summary>Where the weights are, if they are too many for a variable each.</summary>
    public WeightTable? Table { get; }

    /// <summary>
    /// False in a new or default instance, which takes its defaults on first use by the code that tunes it later.
    /// </summary>
    public string IsSet => Names.Private("_isTuned");

    /// <summary>The method that tunes every channel, and says whether it could.</summary>
    public string Apply => Names.Private("ApplyParameters");

    /// <summary>The counter of frames since the last change, where that decides when the lift's tables are rebuilt.</summary>
    public string? SteadyFrames =>
        MayCountSteadyFrames && _simulator.Layout.Kernel == Kernel.Lifted ? Names.Private("_steadyFrames") : null;

    /// <summary>Whether a host that lifts this type has that counter.</summary>
    public bool MayCountSteadyFrames => _indices.Count > 0 && !_simulator.IsStruct;

    public IReadOnlyList<string> Parameters =>
        [.. _simulator.Model.Parameters.Select((_, index) => Parameter(index, _simulator.Position(index)))];

    private CodeNames Names => _simulator.Names;

    public int IndexOf(Coefficient weight) => _indices[weight];

    public string Weight(int index) => Table?.Of(_simulator.TunedWeights[index]) ?? Weight(index, "");

    /// <summary>A weight outside a table, in a bank of the channel that <paramref name="shift"/> leads to.</summary>
    public string Weight(int index, string shift) => _simulator.Storage is BankStorage bank
        ? bank.Cells.At(_simulator.Position(_simulator.Plan.StateCount + index) + shift)
        : _ownWeights?.At(_simulator.Position(index) + shift) ?? Names.Private($"_weight{index}");

    /// <summary>A parameter, in a bank the one at that position among all channels' parameters.</summary>
    public string Parameter(int index, string position) =>
        _parameters?.At(position) ?? Names.Field(_simulator.Model.Parameters[index]);

    public void WriteFields()
    {
        if (!_simulator.IsTunable)
        {
            return;
        }

        CodeWriter writer = _simulator.Writer;
        _parameters?.WriteField();
        _ownWeights?.WriteField();
        if (!_simulator.IsBank)
        {
            writer.List("private double ", Parameters, ";");
        }

        if (!_simulator.IsBank && _indices.Count > 0 && Table is null)
        {
            writer.List($"private {_simulator.T} ", [.. Enumerable.Range(0, _indices.Count).Select(Weight)], ";");
        }

        writer.Line($"private bool {IsSet};");
        writer.Lines(SteadyFrames is null ? [] : [$"private int {SteadyFrames};"]);
    }

    public void WriteDetach(string copy)
    {
        _parameters?.WriteDetach(copy);
        _ownWeights?.WriteDetach(copy);
        Table?.WriteDetach(copy);
    }

    /// <summary>Comes before any use of the parameters or the weights.</summary>
    public void WriteEnsureSet()
    {
        if (_simulator.IsTunable)
        {
            string defaults =
                string.Join(", ", _simulator.Model.Parameters.Select(parameter => CSharp.Literal(parameter.Default)));
            _simulator.Writer.If("!" + IsSet, $"{Apply}({defaults});");
            _simulator.Writer.Blank();
        }
    }
}
