using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Solving;

/// <summary>
/// Schedules a model with tunable delays. Its equations are solved with what the delays give as known, so that no tap is mixed
/// into another sum.
/// </summary>
internal static class TunedReads
{
    /// <summary>The model solved with its delays cut.</summary>
    /// <exception cref="FindingException">That leaves an unknown undetermined, or waiting for the future.</exception>
    public static SolvedSystem Cut(SystemModel model)
    {
        SolvedSystem? cut;
        try
        {
            cut = new(model.WithDelays(_ => Laurent<Coefficient>.Zero));
        }
        catch (SingularSystemException)
        {
            cut = null;
        }

        int constant = model.Unknowns.Count + model.Inputs.Count;
        return cut?.Explicit.Sums.All(sum => sum.All(term => term.Delay >= 0 || term.Signal == constant)) == true
            ? cut
            : throw Rule.OptionConflict.At(
                model.Reads[0].Place,
                $"A system with a tunable delay must be causal. Delay whatever reads ahead, and do not divide by a delay.");
    }

    /// <summary>
    /// The blocks of the cut model with the reads among them, each statement after those whose values it needs.
    /// </summary>
    /// <exception cref="FindingException">A delay that can vanish closes a loop.</exception>
    public static Statement[][] Join(SystemModel model, IReadOnlyList<Wire> wires, IEnumerable<IReadOnlyList<Statement>> blocks)
    {
        Dictionary<Wire, DelayRead> reads = model.Reads.ToDictionary(read => wires[read.Unknown]);
        (int Block, Statement Statement)[] all = [.. blocks.Indexed().SelectMany(block => block.Item, (block, statement) =>
            (block.Index, reads.TryGetValue(statement.Target, out DelayRead? read) ? Reading(read, wires) : statement))];
        Dictionary<Wire, int> places = all.Select(item => item.Statement.Target).Positions();
        IReadOnlyList<int[]> order = StrongComponents.Of(all.Length, index => all[index].Statement.Terms
            .Where(term => term.Shortest == 0 && places.ContainsKey(term.Source)).Select(term => places[term.Source]));
        foreach (DelayRead read in order.Where(loop => loop.Length > 1).SelectMany(loop => loop)
            .Select(index => all[index].Statement.Target).Where(reads.ContainsKey).Select(wire => reads[wire]))
        {
            string least = read.Taps.Weights.Count > 2 ? "2 frames, as a cubic also reads the frame after it" : "1 frame";
            throw Rule.OptionConflict.At(
                read.Place,
                $"The delay {read.Frames} could vanish inside a loop. Give it a range that keeps it at least {least}.");
        }

        return [.. order.Select(only => all[only[0]]).ToArray().InRuns((left, right) => left.Block == right.Block)
            .Select(run => run.Select(item => item.Statement).ToArray())];
    }

    private static Statement Reading(DelayRead read, IReadOnlyList<Wire> wires) => new(
        wires[read.Unknown],
        [
            .. read.Taps.Weights.Select((weight, tap) => new WireTerm(wires[read.Signal], read.Taps.Most + tap, weight)
            {
                Shift = new(read.Taps.Start, read.Taps.Least, read.Taps.Most),
            }),
        ]);
}
