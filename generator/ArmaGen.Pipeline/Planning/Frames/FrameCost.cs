using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;

namespace ArmaGen.Generator.Planning;

/// <summary>The operations of a frame, counted for the choices of how to run it.</summary>
internal sealed class FrameCost
{
    // The JIT gives up optimising a method at 20,000 instructions or 8,000 uses of variables. A term takes four of those, and
    // moving values and weights in and out is counted in terms too.
    private const int MostUnrolledTerms = 1500;
    public const int MostUnrolledWork = 1900;

    // A loop keeps each tuned weight in a local, which may be a vector of 64 bytes.
    private const int MostWeightsInLocals = 512;

    public FrameCost(FlowGraph graph, StatePlan state, NumberFormat format)
    {
        (Graph, State, Format, Terms) = (graph, state, format, graph.Terms.Count());
        TapRuns[] sums = [.. graph.Statements.Select(statement => state.Split(statement.Terms))];
        Runs = [.. sums.SelectMany(sum => sum.Runs)];
        LooseTerms = sums.Sum(sum => sum.Loose.Count);
        LooseWeights = sums.SelectMany(sum => sum.Loose, (_, term) => term.Weight).Distinct().Count(weight => !weight.IsConstant);
        Values = graph.Terms.Select(term => (term.Source, term.Delay)).Distinct().Count();
        int work = state.UsesLines
            ? (3 * LooseTerms / 2) + (2 * (Runs.Count + graph.Wires.Count)) + state.Loops.Sum(loop => loop.Feedback.Count)
            : LooseTerms + LooseWeights + (2 * graph.StateCount) + Signals;
        CanUnroll = LooseTerms <= MostUnrolledTerms && work <= MostUnrolledWork && LooseWeights <= MostWeightsInLocals;
    }

    public FlowGraph Graph { get; }

    public StatePlan State { get; }

    public NumberFormat Format { get; }

    public int Terms { get; }

    public int Signals => Graph.Ports.Inputs.Count + Graph.Ports.Outputs.Count;

    public IReadOnlyList<TapRun> Runs { get; }

    /// <summary>The terms that are in no run.</summary>
    public int LooseTerms { get; }

    /// <summary>The distinct tuned weights among those.</summary>
    public int LooseWeights { get; }

    /// <summary>The distinct values that a frame reads.</summary>
    public int Values { get; }

    /// <summary>The vector multiply-adds of a frame as one matrix product, which multiplies by its zeros too.</summary>
    public long MatrixProducts => (long)Values * ((Graph.Statements.Count + Format.Width - 1) / Format.Width);

    /// <summary>The cycles that a frame takes on plain numbers: for its operations, or waiting for the frame before.</summary>
    public double Cycles
    {
        get
        {
            double wait =
                Latency.PerFrame([.. Graph.Statements.Select(statement => statement.Target)], (wire, time) => Latency.Of(
                Graph.Statements.First(statement => statement.Target == wire).Terms
                    .Select(term => (time(term.Source, term.Delay), !term.Weight.IsOne))));
            return Math.Max(wait + 1.5, 1 + (Terms / 2.0) + (Graph.StateCount / 8.0));
        }
    }

    /// <summary>Whether the JIT would optimise a loop with all the terms written out.</summary>
    public bool CanUnroll { get; }

    /// <summary>Whether such a loop can have the whole state in its locals.</summary>
    public bool KeepsStateInLocals => CanUnroll && !State.UsesLines;

    /// <summary>Whether a frame is so short that the processor mostly waits for the result of the one before.</summary>
    public bool IsLatencyBound => Terms <= 10 && State.Loops.Count > 0;

    /// <summary>Whether a loop on vectors is unrolled twice, to hide the latency of the multiply-add.</summary>
    public bool IsPaired => IsLatencyBound && Graph.StateCount <= 6;
}
