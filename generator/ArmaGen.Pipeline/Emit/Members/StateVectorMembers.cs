using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Emit;

/// <summary><c>GetState</c> and <c>SetState</c>.</summary>
internal sealed class StateVectorMembers(EmitContext context) : Emitter(context)
{
    private const string When = "at the frame that the next step returns.";

    public void Write()
    {
        if (Plan.StateVector is ({ Targets.Count: int entries } read, var cleared, var write))
        {
            Write(Surface.GetState!, whose => $"Writes {whose} state vector x, of length {entries}, {When}", entries, [], read);
            Write(Surface.SetState!, whose => $"Sets {whose} state vector x {When}", entries, cleared, write);
        }
    }

    private void Write(
        Member member, Func<string, string> summary, int entries, IReadOnlyList<Wire> cleared, Assignments assignments)
    {
        using (Code.Define(member.Documented(summary("the"))))
        {
            Buffers.RequireRows(member.Parameters[0], entries);
            Tuning.EnsureSet();
            Buffers.ForEachChannel(Buffers.OfAnyLayout(member), () =>
            {
                cleared.ForEach(wire => Storage.Fill(wire, 0));
                new LinearMapCode(Context, assignments.Map, Buffers.Given).Assign(assignments.Targets);
            });
        }

        if (Surface.OfChannel(member) is { } ofChannel)
        {
            using IDisposable body = Code.Define(ofChannel.Documented(summary("one channel's")));
            Buffers.RequireChannel();
            Buffers.RequireRows(member.Parameters[0], entries, ofOneChannel: true);
            Tuning.EnsureSet();
            Code.Evaluate(Buffers.Call(Buffers.OfAnyLayout(member)!, new(0, 1)));
        }
    }
}
