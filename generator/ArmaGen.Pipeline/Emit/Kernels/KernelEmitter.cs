using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The code of one kernel of <c>Process</c>. Every kernel leaves the state as steps would.</summary>
internal abstract class KernelEmitter(EmitContext context, KernelPlan plan) : Emitter(context)
{
    public static Variable Frames { get; } = new("frames", Types.Int);

    /// <summary>A method that takes a whole call with no further test, if that ends before the next flush.</summary>
    public virtual Member? ShortCall => null;

    public Member Shortest => Context.Constant(
        $"Shortest{plan.GetType().Name.Replace("Plan", "")}Call",
        plan.ShortestCall,
        "frames that repay that kernel's fixed cost");

    protected static Variable Count { get; } = new("count", Types.Int);

    protected Variable[] Call => [Surface.U, Surface.Y, Frames];

    public static KernelEmitter For(EmitContext context, KernelPlan kernel) => kernel switch
    {
        StagedPlan plan => new StagedKernel(context, plan),
        LiftedPlan plan => new LiftedKernel(context, plan),
        BlockPlan plan => new BlockKernel(context, plan),
        ScanPlan plan => new ScanKernel(context, plan),
        WavefrontPlan plan => new WavefrontKernel(context, plan),
        BankPlan plan => new BankKernel(context, plan),
        ScalarPlan plan => new ScalarKernel(context, plan),
        StepwisePlan plan => new StepwiseKernel(context, plan),
        _ => throw new ArgumentOutOfRangeException(nameof(kernel)),
    };

    /// <summary>Writes what each call does, whichever kernel takes it.</summary>
    public virtual void WritePrologue()
    {
    }

    /// <summary>Writes the code that takes frames from <paramref name="done"/> on, and gives the number done after it.</summary>
    public abstract Expression Write(Expression done);

    /// <summary>The same for frames in which the weights glide. Only a wavefront and the last kernel are asked.</summary>
    public virtual Expression WriteGlide(Expression done) => WriteSteps(done);

    /// <summary>Takes all the remaining frames by a step each.</summary>
    protected Variable WriteSteps(Expression done)
    {
        Variable k = Position(done);
        using IDisposable loop = Code.For(k, null, k < Frames);
        if (Surface.Step is { } step)
        {
            new StepMembers(Context).CallOnSpans(step, k);
        }
        else
        {
            Code.Evaluate(Surface.SpanStep.Call(Buffers.From(k, alone: true)));
        }

        return k;
    }

    /// <summary>The variable that counts the frames done.</summary>
    protected Variable Position(Expression done) => done as Variable ?? Code.Declare("k", done);

    /// <summary>Takes the frames in pieces of <see cref="Count"/>, while a condition holds.</summary>
    protected Variable WritePieces(
        Expression done, Func<Variable, Expression> condition, Expression longest, Action<Variable> writePiece)
    {
        Variable k = Position(done);
        using IDisposable loop = Code.While(condition(k));
        Code.Declare(Count, Min(Frames - k, longest));
        writePiece(k);
        Code.Assign(k, k + Count);
        return k;
    }
}
