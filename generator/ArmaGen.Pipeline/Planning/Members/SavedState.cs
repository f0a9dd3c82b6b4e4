using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// The layout of a saved state, the same on every host: the past, some counters, and each channel's parameters.
/// </summary>
internal sealed class SavedState(FlowGraph graph, StatePlan state, Declaration declaration, int parameters)
{
    public int FirstCounter => graph.StateCount * (declaration.Channels ?? 1);

    /// <summary>
    /// The places for the frames since the last flush, and for those since the last tuning, which only some hosts count.
    /// </summary>
    public int Counters =>
        (state.Loops.Count > 0 ? 1 : 0) + (graph.TunedWeights.Count > 0 && !declaration.Target.IsStruct ? 1 : 0);

    public int SamplesPerChannel => parameters * NumberFormat.Of(declaration.SampleType).SamplesPerParameter;

    public int Size => FirstCounter + Counters + (SamplesPerChannel * (declaration.Channels ?? 1));
}
