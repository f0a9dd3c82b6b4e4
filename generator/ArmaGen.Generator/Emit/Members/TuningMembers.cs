using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Members;

/// <summary>A property per parameter, <c>Tune</c> and its kin, and the code that computes the weights.</summary>
internal sealed class TuningMembers(Simulator simulator)
{
    private const string Place = CodeNames.Kernels + "PolePlace";

    private readonly RangeCheck _ranges = new(simulator);

    private string Throws => "/// <exception cref=\"global::System.ArgumentOutOfRangeException\">"
        + (_ranges.IsNeeded ? "A parameter would be outside its range, a" : "A")
        + " coefficient would not be finite, or the order or the look-ahead would change. Nothing is changed then.</exception>";

    private CodeWriter Writer => simulator.Writer;

    private TunedValues Values => simulator.Tuning;

    private IReadOnlyList<Parameter> Parameters => simulator.Model.Parameters;

    private string[] Arguments => [.. Parameters.Select(parameter => CSharp.Identifier(parameter.Name))];

    private string ArgumentList => string.Join(", ", Arguments);

    private string Signature => string.Join(", ", Arguments.Select(argument => "double " + argument));

    private string ApplyToChannel => simulator.Names.Private("ApplyToChannel");

    private string CopyTuning => simulator.Names.Private("CopyTuningOfPreviousChannel");

    private string LocatePoles => simulator.Names.Private("LocatePoles");

    private string Channel => simulator.Channel;

    private string ReadOnly => simulator.IsStruct && !simulator.IsBank ? "readonly " : "";

    public void Write()
    {
        if (!simulator.IsTunable)
        {
            return;
        }

        for (int index = 0; index < Parameters.Count; index++)
        {
            WriteProperty(index);
        }

        StabilityCheck? check = StabilityCheck.Of(simulator.Model, simulator.Blueprint.Spectrum);
        WriteTune("Tune", "", simulator.IsBank ? " of every channel" : "", $"{Values.Apply}({ArgumentList})", check);
        if (simulator.IsBank)
        {
            string apply = $"{ApplyToChannel}({Channel}, true, {ArgumentList})";
            WriteTune("TuneChannel", $"int {Channel}, ", " of one channel", apply, check);
            WriteApplyToBank();
        }

        WriteApply();
        _ranges.Write(Signature, Arguments);
        if (check is not null)
        {
            WriteIsStable(check);
        }
    }

    /// <summary>Checks the values of all channels, and then tunes each. A run of equal channels is computed once.</summary>
    /// <param name="blamed">The argument that a refusal names.</param>
    /// <param name="values">An expression per parameter, for the current channel.</param>
    public void WriteTuneEachChannel(string blamed, string[] values)
    {
        if (!simulator.IsBank)
        {
            Writer.If("!" + _ranges.Guard(values, $"{Values.Apply}({string.Join(", ", values)})"), Refuse(blamed, values));
            Writer.Blank();
            return;
        }

        string[] now = [.. values.Select((_, index) => simulator.Names.Private($"value{index + 1}"))];
        string[] last = [.. values.Select((_, index) => simulator.Names.Private($"last{index + 1}"))];
        Values.WriteEnsureSet();
        using (Writer.Block("for (int pass = 1; pass <= 2; pass++)"))
        {
            Writer.Line($"double {string.Join(", ", last.Select(name => name + " = double.NaN"))};");
            using IDisposable? channels = simulator.PerChannel();
            Writer.Lines(values.Select((value, index) => $"double {now[index]} = {value};"));
            using (Writer.Block($"if ({string.Join(" || ", now.Select((name, index) => $"{name} != {last[index]}"))})"))
            {
                string apply = $"{ApplyToChannel}({Channel}, pass == 2, {string.Join(", ", now)})";
                Writer.If("!" + _ranges.Guard(now, apply), Refuse(blamed, now));
                Writer.Blank();
                Writer.Lines(now.Select((name, index) => $"{last[index]} = {name};"));
            }

            using IDisposable otherwise = Writer.Block("else if (pass == 2)");
            Writer.Line($"{CopyTuning}({Channel});");
        }

        Writer.Blank();
    }

    // Where the parameters are the arguments, none is blamed beforehand.
    private string Refuse(string? blamed, string[] values)
    {
        string names = CSharp.Literal(string.Join(", ", Parameters.Select(parameter => parameter.Name)));
        string argument = blamed ?? CSharp.Literal(Parameters[0].Name);
        string notFinite = $"{CodeNames.Kernels}Refusals.Tuning({argument}, {names}, {string.Join(", ", values)})";
        return $"throw {_ranges.Refusal(values, blamed, notFinite)};";
    }

    private void WriteProperty(int index)
    {
        Parameter parameter = Parameters[index];
        Writer.Summary($"The parameter <c>{CSharp.XmlText(parameter.Name)}</c>, at first {CSharp.Digits(parameter.Default)}. "
            + (parameter.Range is { } range ? $"Its range is <c>{CSharp.XmlText(range.Text)}</c>. " : "")
            + "Setting it keeps the state."
            + (simulator.IsBank ? " It is set for every channel, and read from the first." : ""));
        Writer.Line(Throws);
        using IDisposable body = Writer.Block($"public double {parameter.PropertyName}");
        string stored = Values.Parameter(index, $"{index * simulator.Channels}");
        Writer.Line($"{ReadOnly}get => {Values.IsSet} ? {stored} : {CSharp.Literal(parameter.Default)};");
        using IDisposable setter = Writer.Block("set");
        WriteTuneEachChannel("\"value\"", [.. Parameters.Select((other, position) =>
            position == index ? "value" : simulator.IsBank ? Values.Parameters[position] : other.PropertyName)]);
    }

    private void WriteTune(string name, string channel, string whose, string apply, StabilityCheck? check)
    {
        apply = _ranges.Guard(Arguments, apply);
        Writer.Summary($"Sets all parameters{whose} at once, and keeps the state.");
        Writer.Line(Throws);
        using (Writer.Block($"public void {name}({channel}{Signature})"))
        {
            WritePrologue();
            Writer.If("!" + apply, Refuse(null, Arguments));
        }

        if (check is not null)
        {
            Writer.Summary($"Does what <c>{name}</c> does, unless that would throw or put a pole outside the unit circle.");
            using IDisposable body = Writer.Block($"public bool Try{name}({channel}{Signature})");
            WritePrologue();
            Writer.Line($"return {LocatePoles}({ArgumentList}) != {Place}.Outside && {apply};");
        }

        void WritePrologue()
        {
            if (channel.Length > 0)
            {
                Writer.Line($"{CodeNames.Kernels}Frames.RequireChannel({Channel}, {simulator.Channels});");
                Values.WriteEnsureSet();
            }
        }
    }

    private void WriteIsStable(StabilityCheck check)
    {
        string whose = simulator.IsBank ? " of every channel" : "";
        Writer.Summary($"Whether, at the current parameters, every pole{whose} lies inside the unit circle.");
        if (simulator.IsBank)
        {
            using IDisposable property = Writer.Block("public bool IsStable");
            using IDisposable getter = Writer.Block("get");
            Values.WriteEnsureSet();
            using (simulator.PerChannel())
            {
                Writer.If($"{LocatePoles}({string.Join(", ", Values.Parameters)}) != {Place}.Inside", "return false;");
            }

            Writer.Blank();
            Writer.Line("return true;");
        }
        else
        {
            string properties = string.Join(", ", Parameters.Select(parameter => parameter.PropertyName));
            Writer.Line($"public {ReadOnly}bool IsStable => {LocatePoles}({properties}) == {Place}.Inside;");
        }

        Writer.Blank();
        string modifier = check.NeedsTable && !simulator.IsStruct ? "" : "static ";
        using IDisposable body = Writer.Block($"private {modifier}{Place} {LocatePoles}({Signature})");
        string place = check.NeedsTable
            ? check.WriteFromTable(simulator, Arguments)
            : check.Write(Writer, Arguments, simulator.Declaration.Reproducible);
        Writer.Line($"return {place};");
    }

    private void WriteApplyToBank()
    {
        Writer.Blank();
        using (Writer.Block($"private bool {Values.Apply}({Signature})"))
        {
            Writer.If($"!{ApplyToChannel}(0, true, {ArgumentList})", "return false;");
            Writer.Blank();
            using (Writer.Block($"for (int {Channel} = 1; {Channel} < {simulator.Channels}; {Channel}++)"))
            {
                Writer.Line($"{CopyTuning}({Channel});");
            }

            Writer.Blank();
            Writer.Line($"{Values.IsSet} = true;");
            Writer.Line("return true;");
        }

        Writer.Blank();
        using IDisposable body = Writer.Block($"private void {CopyTuning}(int {Channel})");
        Writer.Lines(Values.Parameters.Select((cell, index) =>
            $"{cell} = {Values.Parameter(index, simulator.Position(index) + " - 1")};"));
        Values.Table?.WriteCopyOfPreviousChannel();
        Writer.Lines(Values.Table is not null
            ? []
            : simulator.TunedWeights.Select((_, index) => $"{Values.Weight(index)} = {Values.Weight(index, " - 1")};"));
    }

    private void WriteApply()
    {
        string commit = simulator.Names.Private("commit");
        Writer.Blank();
        using IDisposable body = Writer.Block(simulator.IsBank
            ? $"private bool {ApplyToChannel}(int {Channel}, bool {commit}, {Signature})"
            : $"private bool {Values.Apply}({Signature})");
        if (!simulator.IsBank)
        {
            IEnumerable<string> unchanged = Arguments.Zip(Values.Parameters, (argument, stored) => $"{argument} == {stored}");
            Writer.If(string.Join(" && ", unchanged.Prepend(Values.IsSet)), "return true;");
            Writer.Blank();
        }

        string[] weightNames = Values.Table is null ? WriteWeights() : [];
        if (Values.Table is { } table)
        {
            Writer.If("!" + table.Call(commit, ArgumentList), "return false;");
        }

        Writer.Blank();
        using (simulator.IsBank ? Writer.Block($"if ({commit})") : null)
        {
            Writer.Lines(Arguments.Select((argument, index) => $"{Values.Parameters[index]} = {argument};"));
            Writer.Lines(weightNames.Select((name, index) => $"{Values.Weight(index)} = {name};"));
            Writer.Lines(simulator.IsBank ? [] : [$"{Values.IsSet} = true;"]);
            Writer.Lines(Values.SteadyFrames is { } steady ? [$"{steady} = 0;"] : []);
        }

        Writer.Line("return true;");
    }

    /// <summary>Computes and checks the weights, and gives their locals.</summary>
    private string[] WriteWeights()
    {
        string size = simulator.Names.Private("size");
        IReadOnlyList<Coefficient> guards = simulator.Blueprint.Solved.Guards;
        string[] weightNames = [.. simulator.TunedWeights.Select((_, index) => simulator.Names.Private($"weight{index}"))];
        string[] guardNames = [.. guards.Select((_, index) => simulator.Names.Private($"divisor{index}"))];
        string[] expressions = simulator.Workspace.Evaluate([.. simulator.TunedWeights, .. guards], Arguments);
        Writer.Lines(weightNames.Select((name, index) => $"{simulator.T} {name} = {simulator.Narrow(expressions[index])};"));
        Writer.Lines(guardNames.Select((name, index) => $"double {name} = {expressions[weightNames.Length + index]};"));
        string[] mustBeFinite = [.. Arguments, .. guardNames, .. weightNames];
        Writer.List($"double {size} =", [.. mustBeFinite.Select(name => $"{CodeNames.Math}Abs({name})")], ";", " +");
        Writer.If(
            $"!({size} <= double.MaxValue)" + string.Concat(guardNames.Select(name => $" || {name} == 0")), "return false;");
        return weightNames;
    }
}
