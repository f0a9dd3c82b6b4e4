using ArmaGen.Generator.Emit.State;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Printing;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Emit.Members;

/// <summary><c>Resume</c>, <c>GetState</c> and <c>SetState</c>: linear maps to and from the stored values.</summary>
internal sealed class StartMembers(Simulator simulator)
{
    private readonly ReplayTable[] _replays =
        [.. simulator.Model.Replays.Select((replay, index) => new ReplayTable(simulator, replay, index + 1))];

    private CodeWriter Writer => simulator.Writer;

    private SystemModel Model => simulator.Model;

    private int Lookahead => simulator.Blueprint.Solved.Lookahead;

    public void Write()
    {
        if (Model.OffersResume)
        {
            Writer.Summary("Continues from the last <see cref=\"HistoryLength\"/> + <see cref=\"Lookahead\"/> input frames "
                + "and the last <see cref=\"HistoryLength\"/> output frames, oldest first. Missing older frames are 0.");
            WriteMember(
                "Resume",
                [
                    ("pastU", simulator.ReadOnlySpan, History("pastU", "HistoryLength + Lookahead", "InputCount")),
                    ("pastY", simulator.ReadOnlySpan, History("pastY", "HistoryLength", "OutputCount")),
                ],
                WriteResume);
        }

        if (Model.State is { } state)
        {
            Writer.Summary(
                $"Writes the {state.Read.Count} entries of the state vector x at the frame that the next step returns.");
            string check = simulator.RequireLength("x", $"{state.Read.Count}");
            WriteMember("GetState", [("x", simulator.Span, check)], WriteGetState, simulator.ReadOnly);
            Writer.Summary("Sets the state vector x at the frame that the next step returns.");
            WriteMember("SetState", [("x", simulator.ReadOnlySpan, check)], () => WriteSetState(state));
        }
    }

    private string History(string span, string frames, string signals) =>
        $"{span} = {CodeNames.Kernels}Frames.History({span}, {frames}, {simulator.InAllChannels(signals)}, \"{span}\");";

    // A bank does each channel in a method of its own, since tuned weights may need room on the stack.
    private void WriteMember(
        string name, (string Name, string Type, string Check)[] spans, Action writeBody, string modifier = "")
    {
        string parameters = string.Join(", ", spans.Select(span => $"{span.Type} {span.Name}"));
        string forChannel = simulator.Names.Private(name + "Channel");
        using (Writer.Block($"public {modifier}void {name}({parameters})"))
        {
            Writer.Lines(spans.Select(span => span.Check));
            simulator.Tuning.WriteEnsureSet();
            if (!simulator.IsBank)
            {
                writeBody();
                return;
            }

            using IDisposable? channels = simulator.PerChannel();
            Writer.Line($"{forChannel}({simulator.Channel}, {string.Join(", ", spans.Select(span => span.Name))});");
        }

        Writer.Blank();
        using IDisposable body = Writer.Block($"private void {forChannel}(int {simulator.Channel}, {parameters})");
        writeBody();
    }

    private void WriteResume()
    {
        ILookup<bool, Wire> byIsGiven =
            simulator.Plan.StoredWires.ToLookup(wire => wire.Signal is int signal && Find(signal, 1 + wire.Lag) is not null);
        foreach (Wire wire in byIsGiven[true])
        {
            (string span, _, int frameSize) = Find(wire.Signal!.Value, 1 + wire.Lag)!.Value;
            simulator.Storage.WriteLoad(wire, span, delay => Find(wire.Signal.Value, delay + wire.Lag)!.Value.Index, frameSize);
        }

        foreach (Wire constant in byIsGiven[false].Where(wire => wire == simulator.Plan.Constant))
        {
            simulator.Storage.WriteFill(constant, "1");
        }

        Wire[] lines = [.. byIsGiven[false].Where(IsReplayedLine)];
        WriteAssignments(
            from wire in byIsGiven[false].Except(lines)
            where wire != simulator.Plan.Constant
            from delay in simulator.Storage.Delays(wire)
            let terms = wire.Past(delay).SelectMany(Recover).GroupBy(ValueOf, (value, like) => (Tap.TotalWeight(like), value))
            select (simulator.Storage.Slot(wire, delay), terms),
            _replays);
        Array.ForEach(lines, WriteReplayedLine);
    }

    private bool IsReplayedLine(Wire wire) => simulator.Storage is LineStorage && simulator.Plan.Depth(wire) > Layout.ShortDelay
        && wire.Past(1).ToArray() is [{ Weight.IsConstant: true } newest] && _replays.Any(table => table.Holds(newest.Signal))
        && Find(newest.Signal, newest.Delay) is null;

    private void WriteReplayedLine(Wire wire)
    {
        (string age, Tap newest) = (simulator.Names.Private("age"), wire.Past(1).Single());
        string value = (newest.Weight.IsOne ? "" : $"{CSharp.Literal(newest.Weight.ToDouble())} * ")
            + _replays.First(table => table.Holds(newest.Signal)).Value(newest.Signal, newest.Delay - 1, age);
        using IDisposable ages = Writer.Block($"for (int {age} = 1; {age} <= {simulator.Plan.Depth(wire)}; {age}++)");
        Writer.Line($"{((LineStorage)simulator.Storage).Line(wire)}[{age}] = {simulator.Narrow(value)};");
    }

    private IEnumerable<Tap> Recover(Tap tap) => Model.Recovery.TryGetValue(tap.Signal, out IReadOnlyList<Tap>? parts)
        ? parts.Select(part => new Tap(part.Signal, tap.Delay + part.Delay, tap.Weight * part.Weight))
        : [tap];

    // Null for the constant.
    private string? ValueOf(Tap tap) =>
        Find(tap.Signal, tap.Delay) is (string span, int index, _) ? $"{span}[{simulator.Position(index)}]"
        : tap.Signal < Model.Unknowns.Count ? _replays.First(table => table.Holds(tap.Signal)).Value(tap.Signal, tap.Delay)
        : null;

    // Where a signal's value lies among the arguments of Resume; null for a hidden unknown or the constant.
    private (string Span, int Index, int FrameSize)? Find(int signal, int delay)
    {
        int frame = Model.HistoryLength + Lookahead - delay, input = signal - Model.Unknowns.Count;
        int output = Model.Outputs.ToList().IndexOf(signal);
        return output < 0 && (input < 0 || input == simulator.InputCount) ? null
            : frame < 0 ? throw new InvalidOperationException("The simulator stores more of the past than Resume is given.")
            : output < 0 ? ("pastU", (frame * simulator.InputCount) + input, simulator.InputCount)
            : ("pastY", (frame * simulator.OutputCount) + output, simulator.OutputCount);
    }

    private void WriteGetState() => WriteAssignments(simulator.Plan.Ports.Readout.Select((terms, index) => (
        $"x[{simulator.Position(index)}]",
        terms.Select(term => (term.Weight, (string?)simulator.Storage.Slot(term.Source, term.Delay))))));

    // Inputs that a non-causal system has received for this frame and later ones are not part of its past, and stay.
    private void WriteSetState(UserState state)
    {
        List<(string, IEnumerable<(Coefficient, string?)>)> assignments = [];
        foreach (Wire wire in simulator.Plan.StoredWires)
        {
            int kept = wire.Signal >= Model.Unknowns.Count ? Lookahead : 0;
            if (kept == 0 && (simulator.Plan.Depth(wire) > 1 || !state.Carriers.Contains(wire.Signal ?? -1)))
            {
                simulator.Storage.WriteFill(wire, "0");
            }

            assignments.AddRange(simulator.Storage.Delays(wire)
                .Where(delay => delay > kept && (kept > 0 || Carried(wire, delay).Any()))
                .Select(delay => (simulator.Storage.Slot(wire, delay), Carried(wire, delay))));
        }

        WriteAssignments(assignments);

        IEnumerable<(Coefficient, string?)> Carried(Wire wire, int delay) =>
            from tap in wire.Past(delay)
            where tap.Delay == Lookahead + 1
            let carrier = state.Carriers.ToList().IndexOf(tap.Signal)
            where carrier >= 0
            from entry in Enumerable.Range(0, state.Write.Columns)
            select (tap.Weight * state.Write[carrier, entry], (string?)$"x[{simulator.Position(entry)}]");
    }

    private void WriteAssignments(
        IEnumerable<(string Target, IEnumerable<(Coefficient Weight, string? Value)> Terms)> assignments,
        params ReplayTable[] tables)
    {
        (string Target, (Coefficient Weight, string? Value)[] Terms)[] all =
            [.. assignments.Select(item => (item.Target, item.Terms.ToArray()))];
        LinearForm[] forms =
        [
            .. all.Select(item =>
                new LinearForm(item.Terms, PreciseSums.AreNeededFor(item.Terms) ? FormulaStep.PreciseSum : FormulaStep.Sum)),
        ];
        string[] sums = LinearForms.Write(simulator, forms, tables);
        Writer.Lines(all.Zip(sums, (item, sum) => $"{item.Target} = {simulator.Narrow(sum)};"));
    }
}
