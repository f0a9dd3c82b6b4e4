using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit.State;

/// <summary>A row per stored value and then per tuned weight, so that neighbouring channels load as one vector.</summary>
internal sealed class BankStorage(Simulator simulator) : Storage(simulator)
{
    public Cells Cells { get; } = new(
        simulator,
        "state",
        simulator.T,
        simulator.Plan.StateCount + (simulator.Layout.TabulatesWeights ? 0 : simulator.TunedWeights.Count));

    public override string Slot(Wire wire, int delay) => Cells[Row(wire, delay)];

    public override void WriteFields()
    {
        Writer.Comment("Rows of a value per channel: each signal's past, newest first, and then any tuned weights.");
        Cells.WriteField();
    }

    public override void WriteDetach(string copy) => Cells.WriteDetach(copy);
}
