using ArmaGen.Generator.Code;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary><c>ProcessPlanar</c>, for which the runtime interleaves a piece of the planes at a time.</summary>
internal sealed class PlanarMembers(EmitContext context) : Emitter(context)
{
    // The runtime has room on the stack for frames up to this size.
    private const int MostBytesOnStack = 2048;

    public void Write()
    {
        if (Surface.ProcessPlanar is not { } planar)
        {
            return;
        }

        using (Code.Define(planar.Documented(
            "Does what <c>Process</c> does, where signal i of channel c starts at <c>(c * signals + i) * frames</c>.")))
        {
            if (Buffers.Channels is Literal(1, _) && Inputs <= 1 && Outputs == 1)
            {
                Code.Evaluate(Surface.Process.Call(planar.Parameters));
            }
            else
            {
                WriteCall([.. planar.Parameters, .. Room().IfAny()]);
            }
        }

        if (Surface.ProcessStereo is { } stereo)
        {
            using IDisposable body =
                Code.Define(stereo.Documented("The same with a span per plane. An output may be the span of an input."));
            Code.AddRange(
                new Evaluate(RuntimeCall("Planes.RequireStereo", Types.Void, Buffers.ChannelCount)).OnlyIf(Buffers.IsDynamic));
            WriteCall(stereo.Parameters);
        }
    }

    private void WriteCall(Expression[] arguments) =>
        Code.CallRuntime("Planes.Process", [ByReference(IsStruct ? This : Code.Declare("simulator", This)), .. arguments]);

    private Expression? Room()
    {
        if ((long?)Plan.Declaration.FixedChannels * (Inputs + Outputs) * Format.Bytes <= MostBytesOnStack)
        {
            return null;
        }

        Expression length = RuntimeCall("Planes.RoomLength", Types.Int, (Inputs + Outputs) * Buffers.Channels).Of(Format.Sample);
        return Context.Tables.Room("Planes", new(Format.Sample.Array, length), "room to interleave planes");
    }
}
