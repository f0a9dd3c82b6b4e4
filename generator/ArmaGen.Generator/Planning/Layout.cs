using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>How <c>Process</c> gets through many frames.</summary>
internal enum Kernel
{
    /// <summary>A loop with the state in locals.</summary>
    Scalar,

    /// <summary>A chunk of time in each lane, and that loop for short calls.</summary>
    Lifted,

    /// <summary>A channel in each lane.</summary>
    AcrossChannels,

    /// <summary>Each statement over a whole block of frames, on delay lines.</summary>
    Staged,

    /// <summary>One step after another, where a step is long enough to be vector work itself.</summary>
    Stepwise,
}

/// <summary>How a plan is stored and run, chosen by counting operations.</summary>
internal sealed class Layout
{
    /// <summary>The longest delay that is kept in fields or locals and moved along each frame.</summary>
    public const int ShortDelay = 32;

    /// <summary>The frames between flushes of decayed loops.</summary>
    public const int FlushPeriod = 128;

    public const int FewestMatrixTerms = 32;

    private const int MostInlinedTerms = 128;
    private const int MostInlinedStates = 48;
    private const int MostUnrolledProducts = 128;
    private const int UsualVectorBytes = 32;
    private const int MostFields = 512;
    private const int LongestBlock = 512;
    private const int MostLiftedStates = 96;

    // A batch of the lift holds a square of frames for each signal, which past this fits no small stack.
    private const int MostLiftedSignals = 256;

    // The JIT gives up optimising a method at 20,000 instructions or 8,000 uses of variables. A term takes four of those, and
    // moving values and weights in and out is counted in terms too.
    private const int MostUnrolledTerms = 1500;
    private const int MostUnrolledWork = 1900;

    // A loop keeps each tuned weight in a local, which may be a vector of 64 bytes.
    private const int MostWeightsInLocals = 512;
    private const int MostLooseWeights = 128;

    // From here a matrix product beats unrolled scalar code, and a loop gains nothing from keeping its state in locals.
    private const int LongStep = 256;

    /// <param name="plan">The statements.</param>
    /// <param name="declaration">The sample type, the channels and the kind of type.</param>
    /// <param name="host">What the generated code may use.</param>
    /// <param name="stability">At the defaults. The lift takes no system that never forgets, as its errors would add up.</param>
    public Layout(Plan plan, Declaration declaration, Host host, Stability stability)
    {
        int terms = plan.Terms.Count(), states = plan.StateCount, channels = declaration.Channels ?? 1;
        SampleBytes = declaration.SampleType == SampleType.Single ? 4 : 8;
        int signals = plan.Ports.Inputs.Count + plan.Ports.Outputs.Count;
        bool isTunable = plan.Terms.Any(term => !term.Weight.IsConstant);

        // Many short histories of inputs cost as much to move along as one long delay.
        bool isMostlyInputs = states > MostLiftedStates && 2 * plan.Ports.Inputs.Sum(plan.Depth) > states;
        UsesLines = !declaration.Target.IsStruct
            && (plan.Wires.Max(plan.Depth) > ShortDelay || states > MostFields || (isMostlyInputs && channels == 1));

        // Wires that feed each other from a block back or more do not wait for each other within one.
        Block = plan.Stages.SelectMany(stage => stage.Feedback).Select(term => term.Delay)
            .Where(delay => delay > ShortDelay).Append(LongestBlock).Min();
        Loops = [.. (UsesLines ? plan.StagesWithin(Block) : plan.Stages).Where(stage => stage.IsLoop)];

        // A lift that pays only on 512 bits is still written, unless the lanes have channels to run instead.
        LiftCost lift = new(plan, Loops.Count > 0, SampleBytes);
        FewestLanes = lift.FewestLanes;
        bool lifts = host != Host.Portable && !declaration.Reproducible && states <= MostLiftedStates
            && signals * channels <= MostLiftedSignals && (isTunable || stability is Stability.Stable or Stability.Undecided)
            && FewestLanes <= (declaration.Channels is null ? 2 * Width : Width);
        TapRuns[] sums = [.. plan.Statements.Select(statement => UsesLines ? TapRuns.Of(statement) : new([], statement.Terms))];
        int unrolled = sums.Sum(sum => sum.Loose.Count), runs = sums.Sum(sum => sum.Runs.Count);
        int tuned = sums.SelectMany(sum => sum.Loose, (_, term) => term.Weight).Distinct().Count(weight => !weight.IsConstant);
        int work = UsesLines
            ? (3 * unrolled / 2) + (2 * (runs + plan.Wires.Count)) + Loops.Sum(loop => loop.Feedback.Count)
            : unrolled + tuned + (2 * states) + signals;
        bool isTooLong = unrolled > MostUnrolledTerms || work > MostUnrolledWork || tuned > MostWeightsInLocals;
        Kernel = isTooLong || (UsesLines && declaration.Reproducible) ? Kernel.Stepwise
            : UsesLines ? Kernel.Staged
            : declaration.Channels is not null && (channels >= Width || isTunable || !lifts) ? Kernel.AcrossChannels
            : lifts ? Kernel.Lifted
            : terms > LongStep ? Kernel.Stepwise
            : Kernel.Scalar;
        RunsChannels = declaration.Channels is not null && Kernel is Kernel.AcrossChannels or Kernel.Lifted;

        // A matrix multiplies by its zeros too. Unrolled, it pays from a few dozen terms; from a table, only for a long step.
        int values = plan.Terms.Select(term => (term.Source, term.Delay)).Distinct().Count();
        long products = (long)values * ((plan.Statements.Count + Width - 1) / Width);
        UnrollsMatrices = host == Host.Net9 && !declaration.Reproducible && !RunsChannels && !isTunable
            && unrolled >= FewestMatrixTerms && products <= MostUnrolledProducts && (2 * products) + values < unrolled;
        UsesMatrices = UnrollsMatrices || isTooLong || (!RunsChannels && unrolled > LongStep && products < unrolled);
        TabulatesWeights = (UsesMatrices && tuned > MostLooseWeights)
            || sums.SelectMany(sum => sum.Runs).Any(run => run.Weights.Any(weight => !weight.IsConstant));
        IsLongStep = !UnrollsMatrices && (UsesMatrices || terms > LongStep);
        IsInlined = !IsLongStep && unrolled <= MostInlinedTerms && (states <= MostInlinedStates || UsesLines);
        bool isCrowded = !UsesLines && states + plan.Ports.Inputs.Count + plan.Statements.Count > LiftCost.Registers;
        SumsTogether = isCrowded ? 4 : 1;

        // A short recurrence waits for its own result, so a second vector of lanes runs in its shadow.
        IsLatencyBound = terms <= 10 && Loops.Count > 0;
        IsPaired = IsLatencyBound && states <= 6;
        (ShortestLift, RebuildFrames) = lift.FramesToRepay(Width, UnrollsMatrices ? (int)products + values : null);
    }

    public Kernel Kernel { get; }

    public int SampleBytes { get; }

    /// <summary>The lanes of a vector of 256 bits, for which the operations are counted.</summary>
    public int Width => UsualVectorBytes / SampleBytes;

    /// <summary>Whether the past is kept in delay lines, rather than moved along.</summary>
    public bool UsesLines { get; }

    /// <summary>Whether <c>Step</c> multiplies by matrices, rather than term by term.</summary>
    public bool UsesMatrices { get; }

    /// <summary>Whether it may do so in unrolled vector code.</summary>
    public bool UnrollsMatrices { get; }

    /// <summary>Whether the tuned weights lie in one array that loops read, rather than in a variable each.</summary>
    public bool TabulatesWeights { get; }

    /// <summary>Whether this is a bank whose steps, too, go through the loops over channels.</summary>
    public bool RunsChannels { get; }

    /// <summary>Whether a plain loop over steps is as good as one with the state in locals.</summary>
    public bool IsLongStep { get; }

    /// <summary>Whether a step is inlined into its caller, where a struct's state can then stay in registers.</summary>
    public bool IsInlined { get; }

    /// <summary>How many independent statements advance side by side, which eases a shortage of registers.</summary>
    public int SumsTogether { get; }

    /// <summary>Whether a frame is so short that the processor mostly waits for the one before.</summary>
    public bool IsLatencyBound { get; }

    /// <summary>Whether a loop on lanes advances two vectors at once.</summary>
    public bool IsPaired { get; }

    /// <summary>The most frames that a staged kernel takes at once.</summary>
    public int Block { get; }

    /// <summary>The loops whose values are moved along, and flushed together when they have decayed.</summary>
    public IReadOnlyList<Stage> Loops { get; }

    /// <summary>The fewest lanes that a processor's vectors must have for a call to be lifted.</summary>
    public int FewestLanes { get; }

    /// <summary>The fewest frames that repay the fixed cost of a lifted batch.</summary>
    public int ShortestLift { get; }

    /// <summary>The number of frames that repays rebuilding the lift's tables after tuning.</summary>
    public int RebuildFrames { get; }
}
