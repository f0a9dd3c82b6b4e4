using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// What a frame costs with a chunk of time in each lane, beside a scalar loop. The unit is half a cycle, in which a core does one
/// multiply-add.
/// </summary>
internal sealed class LiftCost
{
    public const int Registers = 16;

    // Moving a signal's value into its lane or back.
    private const int Transposition = 5;

    // However wide the vectors are, the caches let a transposition move only this much.
    private const int BytesMoved = 5;

    // How long a frame waits for the one before: in a plain recurrence, and where the result passes through a matrix product.
    private const int LoopLatency = 10;
    private const int ProductLatency = 30;

    private readonly int _states;
    private readonly int _recursive;
    private readonly int _inputs;
    private readonly int _onLanes;
    private readonly int _onScalars;
    private readonly int _onMemory;

    public LiftCost(FlowGraph graph, bool hasLoops, int sampleBytes)
    {
        (_states, _inputs) = (graph.StateCount, graph.Ports.Inputs.Count);
        _recursive = graph.Statements.Sum(statement => graph.Depth(statement.Target));
        (int outputs, int terms) = (graph.Ports.Outputs.Count, graph.Terms.Count());

        // Lanes also carry each input into the state at the end of its chunk.
        _onLanes = terms + Spills(Registers) + (_recursive * _inputs) + (Transposition * (_inputs + outputs));
        _onScalars = Math.Max(Math.Max(terms + Spills(2 * Registers), _inputs + (2 * outputs)), hasLoops ? LoopLatency : 2);

        _onMemory = (_inputs + outputs) * sampleBytes / BytesMoved;

        // Processors have 16 or 32 registers. In doubt, the scalar loop gets the benefit.
        int Spills(int registers) => _states > registers ? _states : 0;
    }

    /// <summary>The narrowest vector on which the lift wins. Measured, it breaks even an eighth sooner than counted.</summary>
    public int FewestLanes => _onMemory > _onScalars ? int.MaxValue : Math.Max(2, ((7 * _onLanes) / (8 * _onScalars)) + 1);

    private int PerBatch => 500 + (60 * _states) + (10 * _recursive * _states);

    /// <summary>The fewest frames on which it beats a kernel of so many cycles a frame; null if it never does by much.</summary>
    public int? FramesToBeat(double cycles, int width) =>
        (2 * cycles) - Math.Max(1.25 * _onLanes / width, _onMemory) is var saved && saved > 0.3 * cycles
            ? (int)(PerBatch / saved)
            : null;

    /// <summary>The fewest frames that repay the fixed cost of a batch, and those that repay rebuilding the tables.</summary>
    /// <param name="width">The lanes of a usual vector.</param>
    /// <param name="unrolledProducts">The vector operations of a frame, where the scalar loop has matrix products.</param>
    public (int Batch, int Rebuild) FramesToRepay(int width, int? unrolledProducts)
    {
        int rival = unrolledProducts is int products ? Math.Min(_onScalars, Math.Max(products, ProductLatency)) : _onScalars;
        int saved = Math.Max(rival - (_onLanes / (FewestLanes > width ? 2 * width : width)), Math.Max(rival / 5, 1));
        return (
            PerBatch / saved,
            (12_000 + (100 * _recursive * _states * (_states + (4 * _inputs)))) / saved);
    }
}
