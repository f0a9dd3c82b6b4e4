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
