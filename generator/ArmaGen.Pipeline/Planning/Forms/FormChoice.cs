using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Solving;

namespace ArmaGen.Generator.Planning;

/// <summary>The cheapest form for each block with which the whole system is accurate, or else the most accurate.</summary>
/// <param name="Forms">The form of each block.</param>
/// <param name="Graph">The statements.</param>
/// <param name="Estimates">How they fared at each setting of the parameters.</param>
internal sealed record FormChoice(IReadOnlyList<Form> Forms, FlowGraph Graph, IReadOnlyList<RoundingEstimate> Estimates)
{
    private const int MostBlocksToRefine = 12;
    private const int MostBlocksToMix = 24;
    private const long MixingAllowance = 3_000_000_000;

    // A dearer form must be at least this many times as accurate.
    private const double WorthwhileGain = 2;

    /// <summary>Whether accumulating wires keep what they round off.</summary>
    public bool IsCompensated { get; init; }

    public double Error => Estimates.Max(estimate => estimate.PerOutput);

    public static FormChoice Make(SystemModel model, Schedule schedule, IReadOnlyList<TrialPoint> points, SampleType type) =>
        new Search(model, schedule, points, type).Run();

    /// <summary>Whether the other choice is accurate enough where this is not, or else far more accurate.</summary>
    public bool YieldsTo(FormChoice other, double target) =>
        Error > target && (other.Error <= target || other.Error * WorthwhileGain < Error);

    private sealed class Search(SystemModel model, Schedule schedule, IReadOnlyList<TrialPoint> points, SampleType type)
    {
        private readonly GraphBuilder _builder = new(schedule, keepsState: model.State is not null);
        private readonly Tolerance _tolerance = new(type, model.Parameters.Count > 0);

        private IEnumerable<int> Blocks => Enumerable.Range(0, _builder.BlockCount);

        public FormChoice Run()
        {
            List<FormChoice> tried = [Try(AllUpTo(Form.Recurrence))];
            FormChoice best = tried[0];
            for (Form form = Form.Differences; form <= Form.Lattice && best.Error > _tolerance.Target; form++)
            {
                if (AllUpTo(form) is var forms && !forms.SequenceEqual(tried[^1].Forms))
                {
                    tried.Add(Try(forms));
                    best = best.YieldsTo(tried[^1], _tolerance.Target) ? tried[^1] : best;
                }
            }

            if (best.Error > _tolerance.Acceptable && WorkBudget.OrNull(MixingAllowance, () => Mix(best)) is { } mixed
                && best.YieldsTo(mixed, _tolerance.Acceptable))
            {
                tried.Add(best = mixed);
            }

            // Compensation lengthens the chain that each frame waits for, so it is the last resort before a warning.
            using IEnumerator<FormChoice> compensated = tried.SelectMany(Compensate).GetEnumerator();
            while (best.Error > _tolerance.Acceptable && compensated.MoveNext())
            {
                best = best.YieldsTo(compensated.Current, _tolerance.Target) ? compensated.Current : best;
            }

            int[] refinable = [.. Blocks.Where(block => best.Forms[block] > Least(block))];
            return best.IsCompensated || refinable.Length is 1 or > MostBlocksToRefine
                ? best
                : refinable.Aggregate(best, (choice, block) => Simplify(choice, block, Math.Max(_tolerance.Target, best.Error)));
        }

        // Tuning may move the poles far nearer to 1 than any trial does. Float and high orders have no digits to spare for that.
        private Form Least(int block) => model.Parameters.Count > 0 && _builder.Offers(block, Form.Differences)
            && !_builder.IsSparse(block) && !_builder.IsHighOrder(block, tuned: false)
            && (type == SampleType.Single || _builder.IsHighOrder(block, tuned: true))
                ? Form.Differences
                : Form.Recurrence;

        private Form[] AllUpTo(Form most) =>
            [.. Blocks.Select(block => Offered(block, most).DefaultIfEmpty(Least(block)).Last())];

        private IEnumerable<Form> Offered(int block, Form most) =>
            Enumerable.Range(0, (int)most + 1).Select(form => (Form)form)
                .Where(form => form >= Least(block) && _builder.Offers(block, form));

        // A form that suits poles near 1 harms those near −1, so each block in turn takes whichever is most accurate.
        private FormChoice Mix(FormChoice choice)
        {
            foreach (int block in Blocks.Where(_ => _builder.BlockCount <= MostBlocksToMix))
            {
                for (Form form = Form.Recurrence; form <= Form.Lattice && choice.Error > _tolerance.Target; form++)
                {
                    if (form != choice.Forms[block] && _builder.Offers(block, form)
                        && Try(choice, block, form) is var other && other.Error < 0.95 * choice.Error)
                    {
                        choice = other;
                    }
                }
            }

            return choice;
        }

        private FormChoice Simplify(FormChoice choice, int block, double allowed) => Offered(block, choice.Forms[block] - 1)
            .Select(form => Try(choice, block, form))
            .FirstOrDefault(simpler => simpler.Error <= allowed) ?? choice;

        private FormChoice Try(FormChoice choice, int block, Form form) =>
            Try([.. choice.Forms.Select((other, index) => index == block ? form : other)]);

        private FormChoice Try(Form[] forms)
        {
            FlowGraph graph = _builder.Build(forms);
            bool isStable = points[0].Stability == Stability.Stable;
            FormChoice choice =
                Measure(forms, model is { Parameters: [], State: null } && isStable ? Rescaling.FoldGains(graph) : graph);

            // Only peaks that the trial has seen to their end say that a wire may be made smaller.
            Dictionary<Wire, double> peaks =
                choice.Graph.Wires.ToDictionary(wire => wire, wire => choice.Estimates.Max(estimate => estimate.Peaks[wire]));
            FlowGraph scaled =
                model.State is null ? Rescaling.KeepInRange(choice.Graph, peaks, type, mayShrink: isStable) : choice.Graph;
            return scaled == choice.Graph ? choice : Measure(forms, scaled);
        }

        // First only the wires that hold a level at rest, since a slope has no dead band to stall in.
        private IEnumerable<FormChoice> Compensate(FormChoice choice)
        {
            if (points[0].Stability == Stability.Unstable)
            {
                yield break;
            }

            RoundingEstimate worst = choice.Estimates.OrderByDescending(estimate => estimate.PerOutput).First();
            SteadyResponse rest = RoundingEstimate.AtRest(choice.Graph, worst.Point);
            FlowGraph levels =
                Compensation.Apply(choice.Graph, wire => SteadyResponse.Size(rest.Values[wire]) > 1e-3 * worst.Peaks[wire]);
            FlowGraph all = Compensation.Apply(choice.Graph, _ => true);
            FlowGraph[] graphs = all.Statements.Count > levels.Statements.Count ? [levels, all] : [levels];
            foreach (FlowGraph graph in graphs.Where(graph => graph != choice.Graph))
            {
                yield return Measure(choice.Forms, graph) with { IsCompensated = true };
            }
        }

        private FormChoice Measure(IReadOnlyList<Form> forms, FlowGraph graph) =>
            new(forms, graph, [.. points.Select(point => RoundingEstimate.Of(graph, point, type)).OfType<RoundingEstimate>()]);
    }
}
