using ArmaGen.Algebra;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Kernels;
using static ArmaGen.Generator.Planning.TestSignals;

namespace ArmaGen.Generator.Planning;

/// <summary>Holds block forms to the accuracy of the statements, on noise, steps and alternating values.</summary>
internal sealed class BlockTrial
{
    private const int TimeConstants = 6, FewestFrames = 256, MostOperations = 400_000;

    // Half of what is promised, since other inputs and another order of the sums round otherwise.
    private const double ShareOfSteps = 2, LastPlaces = 8;

    private readonly FlowGraph _graph;
    private readonly NumberFormat _format;
    private readonly int _frames;
    private readonly List<(Func<int, int, double> Input, DoubleDouble[][] Exact, double[] Allowed)> _runs = [];

    private BlockTrial(FlowGraph graph, TrialPoint point, NumberFormat format, int frames)
    {
        (_graph, _format, _frames) = (graph, format, frames);
        double lastPlace = format.Rounding == SampleType.Single ? 1.2e-7 : 2.2e-16;
        TrialRun trial = new(graph, point, format.Rounding, frames);
        Func<int, int, double>[] signals =
        [
            (input, k) => Noise((k * 67L) + input),
            (input, _) => Level(input),
            (input, k) => (k % 2 == 0 ? 1 : -1) * Level(input),
        ];
        foreach (Func<int, int, double> signal in signals)
        {
            DoubleDouble[][] exact = [.. graph.Ports.Outputs.Select(_ => new DoubleDouble[frames])];
            (double Error, double Peak)[] steps =
                trial.Run((input, k) => input == graph.Ports.Inputs.Count ? 1 : signal(input, k), afterFrame: Record);
            _runs.Add(
                (signal, exact, [.. steps.Select(run => Math.Max(ShareOfSteps * run.Error, LastPlaces * lastPlace * run.Peak))]));

            void Record(int k)
            {
                for (int output = 0; output < exact.Length; output++)
                {
                    exact[output][k] = trial.Exact(graph.Ports.Outputs[output], k);
                }
            }
        }

        // A zero at 1 takes a constant out of the statements exactly, which it does not in a hand-written loop.
        _runs[1] =
            _runs[1] with
            {
                Allowed =
            [
                .. _runs[1].Allowed.Zip(_runs[0].Allowed, (own, noise) => Math.Max(own, noise / ShareOfSteps))
            ]
            };
    }

    /// <summary>Null unless the system forgets its past within a run that is affordable.</summary>
    public static BlockTrial? Of(FlowGraph graph, TrialPoint point, NumberFormat format)
    {
        double wanted = (TimeConstants / point.Modes.Select(mode => mode.Decay).Append(1).Min()) + graph.StateCount;
        return point is { Stability: Stability.Stable, KnowsPoles: true } && wanted * graph.Terms.Count() <= MostOperations
            ? new(graph, point, format, FewestFrames * (int)Math.Ceiling(wanted / FewestFrames))
            : null;
    }

    public bool Accepts(BlockForm form) => _runs.All(run => Accepts(form, run.Input, run.Exact, run.Allowed));

    // Each product is fused with its addition, as in the kernel.
    private static double Sum(BlockForm form, double[] row, double[] columns)
    {
        double sum = 0;
        for (int column = 0; column < columns.Length; column++)
        {
            sum = row[column] == 0 ? sum : form.Round((((DoubleDouble)row[column] * columns[column]) + sum).High);
        }

        return sum;
    }

    private bool Accepts(BlockForm form, Func<int, int, double> input, DoubleDouble[][] exact, double[] allowed)
    {
        (int inputs, int outputs) = (_graph.Ports.Inputs.Count, _graph.Ports.Outputs.Count);
        double[] columns = new double[form.FirstCarried + form.Carried.Count], sums = new double[form.Rows.Count];
        for (int k = 0; k < _frames; k += form.Frames)
        {
            WorkBudget.Charge(20L * columns.Length * sums.Length);
            for (int column = 0; column < form.FirstDirect; column++)
            {
                columns[column] = column < form.InputColumns ? form.Round(input(column % inputs, k + (column / inputs))) : 1;
            }

            for (int row = 0; row < sums.Length; row++)
            {
                sums[row] = Sum(form, form.Rows[row], columns);
                if (row < form.OutputRows
                    && !(Math.Abs((exact[row % outputs][k + (row / outputs)] - sums[row]).High) <= allowed[row % outputs]))
                {
                    return false;
                }
            }

            for (int index = 0; index < form.Direct.Count; index++)
            {
                columns[form.FirstDirect + index] = Sum(form, form.DirectRows[index], columns);
            }

            for (int index = 0, at = form.FirstCarried; at < columns.Length; index++, at++)
            {
                double value = sums[form.Places[index]] + (form.AddsChanges ? columns[at] : 0);
                for (int earlier = 0; earlier < index && !form.AddsChanges; earlier++)
                {
                    value = form.Round(value - form.Round(form.Basis[index, earlier] * columns[form.FirstCarried + earlier]));
                }

                columns[at] = form.Round(value);
            }
        }

        // Inputs far smaller than the trial's must still not underflow in z.
        return columns.Skip(form.FirstCarried).All(value => value == 0 || Math.Abs(value) > _format.Least);
    }
}
