using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit;

/// <summary>The type that is being written: what it runs, and the words that all of its members share.</summary>
internal sealed class Simulator
{
    // Each kernel prints the same weights, and finding the shortest digits is slow.
    private readonly Dictionary<long, string> _literals = [];

    public Simulator(Declaration declaration, Host host, Blueprint blueprint)
    {
        (Declaration, Host, Blueprint) = (declaration, host, blueprint);
        Names = new(declaration.Target, Model, Plan);
        (Tables, Workspace, Parts) = (new(this), new(this), new(this));
        TunedWeights = [.. Plan.Terms.Select(term => term.Weight).Where(weight => !weight.IsConstant).Distinct()];
        Storage = Layout.UsesLines ? new LineStorage(this) : IsBank ? new BankStorage(this) : new FieldStorage(this);
        Tuning = new(this);
        Clock = new(this);
    }

    public CodeWriter Writer { get; } = new();

    public Declaration Declaration { get; }

    public Host Host { get; }

    public Blueprint Blueprint { get; }

    public SystemModel Model => Blueprint.Solved.Model;

    public Plan Plan => Blueprint.Choice.Plan;

    public Layout Layout => Blueprint.Layout;

    public CodeNames Names { get; }

    public Tables Tables { get; }

    public Workspace Workspace { get; }

    public MethodParts Parts { get; }

    public Storage Storage { get; }

    public TunedValues Tuning { get; }

    public FlushClock Clock { get; }

    /// <summary>The distinct weights that depend on parameters.</summary>
    public IReadOnlyList<Coefficient> TunedWeights { get; }

    public int InputCount => Model.Inputs.Count;

    public int OutputCount => Model.Outputs.Count;

    public int Channels => Declaration.Channels ?? 1;

    public bool IsBank => Declaration.Channels is not null;

    public bool IsStruct => Declaration.Target.IsStruct;

    public bool IsTunable => Model.Parameters.Count > 0;

    /// <summary>The keyword of the sample type.</summary>
    public string T => CSharp.Keyword(Declaration.SampleType);

    public string Span => $"global::System.Span<{T}>";

    public string ReadOnlySpan => $"global::System.ReadOnlySpan<{T}>";

    /// <summary>The parameters of a method that takes frames and gives frames.</summary>
    public string Spans => $"{ReadOnlySpan} u, {Span} y";

    /// <summary>The variable that says which channel of a bank is meant.</summary>
    public string Channel => Names.Private("channel");

    /// <summary>The modifier of a member that changes nothing, which spares a struct's callers a copy.</summary>
    public string ReadOnly => IsStruct && !IsBank && !IsTunable ? "readonly " : "";

    /// <summary>The last arguments of <c>Frames</c>' checks: the values in an input frame and in an output frame.</summary>
    public string FrameSizes => IsBank ? "InputCount * ChannelCount, OutputCount * ChannelCount" : "InputCount, OutputCount";

    public string ReproducibleArgument => Declaration.Reproducible ? "reproducible: true" : "reproducible: false";

    /// <summary>Whether each operation on samples is cast, lest a runtime keep a float in double precision.</summary>
    public bool CastsOperations => Declaration.Reproducible && Declaration.SampleType == SampleType.Single;

    /// <summary>A constant, rounded once to the sample type.</summary>
    public string Literal(Coefficient value)
    {
        double rounded = Round(value);
        long bits = BitConverter.DoubleToInt64Bits(rounded);
        return _literals.TryGetValue(bits, out string? text)
            ? text
            : _literals[bits] = CSharp.Literal(rounded, Declaration.SampleType);
    }

    public double Round(Coefficient value) => value.Round(Declaration.SampleType);

    /// <summary>A double expression as a sample.</summary>
    public string Narrow(string expression) =>
        Declaration.SampleType == SampleType.Single ? $"(float)({expression})" : expression;

    /// <summary>One operation on samples, with the cast that it may need.</summary>
    public string Rounded(string operation) => CastsOperations ? Narrow(operation) : operation;

    /// <summary>Where value number <paramref name="index"/> of the current channel lies in a span of frames.</summary>
    public string Position(int index) => !IsBank ? $"{index}" : index == 0 ? Channel : $"{index * Channels} + {Channel}";

    /// <summary>A loop over the channels of a bank, and nothing for a single system.</summary>
    public IDisposable? PerChannel() =>
        IsBank ? Writer.Block($"for (int {Channel} = 0; {Channel} < ChannelCount; {Channel}++)") : null;

    public string InAllChannels(string count) => IsBank ? count + " * ChannelCount" : count;

    public string RequireLength(string span, string perChannel) =>
        $"{CodeNames.Kernels}Frames.RequireLength({span}.Length, {InAllChannels(perChannel)}, \"{span}\");";

    public void WriteRequireLength(string span, string perChannel) => Writer.Line(RequireLength(span, perChannel));

    public void WriteInlining() => WriteMethodOption("AggressiveInlining");

    /// <summary>Has a hot loop optimised from its first call.</summary>
    public void WriteOptimization()
    {
        if (Host != Host.Portable)
        {
            WriteMethodOption("AggressiveOptimization");
        }
    }

    private void WriteMethodOption(string option)
    {
        const string attribute = "global::System.Runtime.CompilerServices.MethodImpl";
        Writer.Line($"[{attribute}({attribute}Options.{option})]");
    }
}
