using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Planning;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// A kernel that holds the whole state in vectors of 256 bits. Its method gives the frames that it took, and may stop short.
/// </summary>
internal abstract class RegisterKernel(EmitContext context, RegisterPlan plan) : KernelEmitter(context, plan)
{
    protected static Variable Frame { get; } = new("k", Types.UnsignedOffset);

    protected Variable U => new("u", Format.Sample, Passing.Reference);

    protected Variable Y => new("y", Format.Sample, Passing.Reference);

    protected CodeType Vector => Format.State.Vector(256);

    protected Shuffles Shuffles { get; } = new(context.Plan.Surface.Format);

    public override Expression Write(Expression done) => WriteCalls(done, WriteMethod(), glides: false);

    protected abstract Member WriteMethod();

    protected Member Signature(string wish, params string[] notes) =>
        Method(wish, Types.Int, U, Y, Frames).With(Traits.Optimize).Commented(notes);

    protected Expression Slot(StoredValue value) => ((RowStorage)Storage).Rows.At(Plan.State.Row(value.Wire, value.Delay), 0);

    protected Expression Pack(IEnumerable<Expression> lanes) => new Primitive(Operator.Pack, Vector, [.. lanes]);

    protected Variable WriteCalls(Expression done, Member method, bool glides)
    {
        Variable k = Position(done);
        using IDisposable loop = Code.While(RuntimeValue("Lanes.Has256", Types.Bool) & (Frames - k >= Shortest));
        Expression most = Min(Frames - k, RegisterPlan.LongestPiece);
        Code.Declare(Count, plan.Stride == 1 ? most : most & -plan.Stride);
        Variable taken = Code.Declare(
            "taken",
            method.Call(
                At(First(Surface.U), Inputs * Buffers.Channels * k),
                At(First(Surface.Y), Outputs * Buffers.Channels * k),
                Count));
        Context.Flush.Tick(taken);
        Code.AddRange(glides ? Context.Glide.Tick(taken) : []);
        Code.Assign(k, k + taken);
        Code.If(taken < Count, new Break());
        return k;
    }
}
