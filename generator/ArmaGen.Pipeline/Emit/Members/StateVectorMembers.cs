using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Emit;

/// <summary><c>GetState</c> and <c>SetState</c>.</summary>
internal sealed class StateVectorMembers(EmitContext context) : Emitter(context)
{
    public void Write()
    {
        if (Plan.StateVector is ({ Targets.Count: int entries } read, var cleared, var write))
        {
            const string when = "at the frame that the next step returns.";
            Write(Surface.GetState!.Documented($"Writes the state vector x, of length {entries}, {when}"), entries, [], read);
            Write(Surface.SetState!.Documented($"Sets the state vector x {when}"), entries, cleared, write);
        }
    }

    private void Write(Member member, int entries, IReadOnlyList<Wire> cleared, Assignments assignments)
    {
        using IDisposable body = Code.Define(member);
        Buffers.RequireRows(member.Parameters[0], entries);
        Tuning.EnsureSet();
        Buffers.ForEachChannel(Buffers.OfChannel(member), () =>
        {
            cleared.ForEach(wire => Storage.Fill(wire, 0));
            new LinearMapCode(Context, assignments.Map).Assign(assignments.Targets);
        });
    }
}
