using System.Globalization;
using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Planning.Forms;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit.Comments;

/// <summary>The type's doc comment, which tells on hover what was understood and how it is run.</summary>
internal sealed class Overview(Simulator simulator)
{
    private const int MostStatements = 12;
    private const int MostGains = 16;

    private Blueprint Blueprint => simulator.Blueprint;

    private SystemModel Model => simulator.Model;

    public void Write()
    {
        // Where the user wrote a summary, theirs stays on top.
        string tag = simulator.Declaration.Target.HasSummary ? "remarks" : "summary";
        simulator.Writer.Line($"/// <{tag}>");
        WriteCode(Model.Description);
        WriteParagraphs(
        [
            Signals(),
            Timing(),
            .. SpectrumText.Lines(Blueprint.Spectrum),
            .. Gain(),
            "The recurrence, given the inputs up to k:",
        ]);
        WriteCode(Recurrence());
        WriteParagraphs([Structure()]);
        simulator.Writer.Line($"/// </{tag}>");
    }

    private static string Names(IEnumerable<Signal> signals) =>
        signals.Any() ? string.Join(", ", signals.Select(signal => signal.Name)) : "none";

    private static string Describe(Form form) => form switch
    {
        Form.Recurrence => "the recurrence as it stands",
        Form.Differences => "backward differences, which keep the digits of poles near 1",
        Form.Sections => "second-order sections, factored at high precision",
        Form.SectionDifferences => "second-order sections on backward differences, factored at high precision",
        _ => "a lattice of orthonormal sections, factored at high precision",
    };

    private void WriteParagraphs(IEnumerable<string> lines) =>
        simulator.Writer.Lines(lines.Select(line => $"/// <para>{CSharp.XmlText(line)}</para>"));

    private void WriteCode(IEnumerable<string> lines) =>
        simulator.Writer.Lines(["/// <code>", .. lines.Select(line => "/// " + CSharp.XmlText(line)), "/// </code>"]);

    private string Signals() => $"Inputs: {Names(Model.Inputs)}. Outputs: "
        + $"{Names(Model.Outputs.Select(output => Model.Unknowns[output]))}."
        + (simulator.IsBank ? $" Channels: {simulator.Channels}." : "");

    private string Timing() => $"Order {Blueprint.Solved.Order}. " + (Blueprint.Solved.Lookahead is int lookahead and > 0
        ? $"Not causal: the look-ahead is {lookahead}, so results come that many frames late."
        : "Causal: no look-ahead.");

    private IEnumerable<string> Gain()
    {
        Matrix<Coefficient> gains = Blueprint.SteadyState.Gains.Pick(Model.Outputs, [.. Enumerable.Range(0, Model.Inputs.Count)]);
        if (Blueprint.SteadyState.Constraints.Count > 0)
        {
            yield return "No steady-state gain: a pole at z = 1 integrates a constant input.";
        }
        else if (gains.Entries.Count is > 0 and <= MostGains && gains.Entries.All(gain => gain.IsDefinedAtDefaults))
        {
            string text = gains.ToString(gain => gain.ToDouble().ToString("G6", CultureInfo.InvariantCulture).Replace('E', 'e'));
            yield return $"Steady-state gain{(simulator.IsTunable ? " at the defaults" : "")}: "
                + $"{(gains.Entries.Count == 1 ? text[1..^1] : text)}.";
        }
    }

    private IEnumerable<string> Recurrence()
    {
        Statement[] statements = [.. Blueprint.Schedule.Blocks.SelectMany(block => block)];
        IEnumerable<string> lines = statements.Take(MostStatements).Select(statement => $"{At(statement.Target, 0)} = "
            + SumText.Of([.. statement.Terms.Select(term => (term.Weight, At(term.Source, term.Delay)))]));
        return statements.Length > MostStatements ? lines.Append($"… ({statements.Length - MostStatements} more)") : lines;

        string? At(Wire wire, int delay) =>
            wire == Blueprint.Schedule.Ports.Constant ? null : SumText.At(wire.Name, wire.Lag + delay);
    }

    private string Structure()
    {
        Plan plan = simulator.Plan;
        int products = plan.Terms.Count(term => !term.Weight.IsOne && !(-term.Weight).IsOne);
        int sums = plan.Statements.Sum(statement => Math.Max(statement.Terms.Count - 1, 0));
        string forms = string.Join("; ", Blueprint.Choice.Forms.Distinct().OrderBy(form => form).Select(Describe))
            + (Blueprint.Choice.IsCompensated ? "; compensated sums, which keep what they round off" : "");
        string kernel = simulator.Layout.Kernel switch
        {
            Kernel.Lifted => "Process runs a chunk of time in each vector lane.",
            Kernel.AcrossChannels => "Process runs a channel in each vector lane.",
            Kernel.Staged => "Process runs blocks of frames on vectors, over ring buffers.",
            _ => "Process runs frame by frame.",
        };
        return $"Structure, in {simulator.T}: {forms}. A frame takes {products} multiplications and {sums} additions. {kernel}";
    }
}
