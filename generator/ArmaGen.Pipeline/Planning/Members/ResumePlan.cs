using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Solving;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary><c>Resume</c>: the stored values from past inputs and outputs.</summary>
/// <param name="Copied">The wires whose past is given, each with its newest value.</param>
/// <param name="Tables">The reconstructions of hidden signals.</param>
/// <param name="Assignments">The values that are sums over what is given or reconstructed.</param>
/// <param name="Lines">The long delay lines that are a multiple of one reconstructed signal, each with its newest value.</param>
internal sealed record ResumePlan(
    IReadOnlyList<(Wire Wire, Operand Newest)> Copied,
    IReadOnlyList<ReconstructionPlan> Tables,
    Assignments Assignments,
    IReadOnlyList<(Wire Wire, double Weight, Operand Newest)> Lines)
{
    /// <summary>Behind a tunable delay no hidden signal can be reconstructed, so none may have a past.</summary>
    public static bool IsPossible(SystemModel model, Schedule schedule) => model.Reads.Count == 0 || schedule.Blocks
        .SelectMany(block => block).SelectMany(statement => statement.Terms).All(term => term.Delay == 0
            || (term.Delay <= model.HistoryLength
                && (term.Source.Signal >= model.Unknowns.Count || schedule.Ports.Outputs.Contains(term.Source))));

    public static ResumePlan Of(SolvedSystem solved, FlowGraph graph, StatePlan state)
    {
        SystemModel model = solved.Model;
        Dictionary<int, int> outputs = model.Outputs.Positions();
        ReconstructionPlan[] tables =
            [.. model.Reconstructions.Select(reconstruction => new ReconstructionPlan(reconstruction, solved.Lookahead))];
        Wire[] copied =
            [.. graph.StoredWires
                .Where(wire => wire.Signal is int signal && Given(signal, graph.Depth(wire) + wire.Lag) is not null)];
        ILookup<bool, Wire> byIsLine = graph.StoredWires.Except(copied).Where(wire => wire != graph.Constant).ToLookup(IsLine);
        (Operand, LinearForm)[] sums =
        [
            .. from wire in byIsLine[false]
               from delay in graph.Delays(wire)
               let terms = wire.Past(delay).SelectMany(Recover).GroupBy(ValueOf, (value, like) => (Tap.TotalWeight(like), value))
               select (Operand.Stored(wire, delay), new LinearForm([.. terms])),
        ];
        return new(
            [.. copied.Select(wire => (wire, Given(wire.Signal!.Value, 1 + wire.Lag)!))],
            tables,
            Assignments.Of(sums, model, tables.SelectMany(table => table.Weights)),
            [.. byIsLine[true].SelectMany(wire => wire.Past(1), (wire, tap) => (wire, tap.Weight.ToDouble(), ValueOf(tap)!))]);

        bool IsLine(Wire wire) => state.UsesLines && graph.Depth(wire) > StatePlan.ShortDelay
            && wire.Past(1).ToArray() is [{ Weight.IsConstant: true } newest]
            && tables.Any(table => table.Holds(newest.Signal)) && Given(newest.Signal, newest.Delay) is null;

        IEnumerable<Tap> Recover(Tap tap) => model.Recovery.TryGetValue(tap.Signal, out IReadOnlyList<Tap>? parts)
            ? parts.Select(part => new Tap(part.Signal, tap.Delay + part.Delay, tap.Weight * part.Weight))
            : [tap];

        // Null for the constant.
        Operand? ValueOf(Tap tap) => Given(tap.Signal, tap.Delay)
            ?? (tap.Signal < model.Unknowns.Count
                ? tables.First(table => table.Holds(tap.Signal)).Value(tap.Signal, tap.Delay)
                : null);

        // Null for a hidden unknown or the constant.
        Operand? Given(int signal, int delay)
        {
            int frame = model.HistoryLength + solved.Lookahead - delay, input = signal - model.Unknowns.Count;
            return !outputs.TryGetValue(signal, out int output) && (input < 0 || input == model.Inputs.Count) ? null
                : frame < 0 ? throw new InvalidOperationException("The simulator stores more of the past than Resume is given.")
                : input >= 0 ? new(Area.PastInputs, (frame * model.Inputs.Count) + input)
                : new(Area.PastOutputs, (frame * outputs.Count) + output);
        }
    }
}
