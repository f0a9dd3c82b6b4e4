using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Solving;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary><c>GetState</c> and <c>SetState</c>: linear maps between the user's state vector and the stored values.</summary>
/// <param name="Get">The state vector from the stored values.</param>
/// <param name="Cleared">The wires whose past is zeroed before it is set.</param>
/// <param name="Set">The stored values from the state vector.</param>
internal sealed record StateVectorPlan(Assignments Get, IReadOnlyList<Wire> Cleared, Assignments Set)
{
    public static StateVectorPlan Of(SolvedSystem solved, FlowGraph graph)
    {
        (SystemModel model, UserState state) = (solved.Model, solved.Model.State!);
        Dictionary<int, int> carriers = state.Carriers.Positions();
        (Operand, LinearForm)[] reads =
        [
            .. graph.Ports.Readout.Select((terms, entry) => (
                new Operand(Area.StateVector, entry),
                new LinearForm([.. terms.Select(term => (term.Weight, Operand.Stored(term.Source, term.Delay)))]))),
        ];
        (Operand, LinearForm)[] writes =
        [
            .. from wire in graph.StoredWires
               from delay in graph.Delays(wire).Skip(Kept(wire))
               let form = Carried(wire, delay)
               where Kept(wire) > 0 || form.Terms.Length > 0
               select (Operand.Stored(wire, delay), form),
        ];
        return new(
            Assignments.Of(reads, model),
            [.. graph.StoredWires
                .Where(wire => Kept(wire) == 0 && (graph.Depth(wire) > 1 || !carriers.ContainsKey(wire.Signal ?? -1)))],
            Assignments.Of(writes, model));

        // Inputs that a non-causal system has received for this frame and later ones are not part of its past, and stay.
        int Kept(Wire wire) => wire.Signal >= model.Unknowns.Count ? solved.Lookahead : 0;

        LinearForm Carried(Wire wire, int delay) => new(
        [
            .. from tap in wire.Past(delay)
               where tap.Delay == solved.Lookahead + 1 && carriers.ContainsKey(tap.Signal)
               from entry in Enumerable.Range(0, state.Write.Columns)
               select (tap.Weight * state.Write[carriers[tap.Signal], entry], new Operand(Area.StateVector, entry)),
        ]);
    }
}
