using System.Globalization;

namespace ArmaGen.Benchmarks.Kernels;

/// <summary>The standard workloads, and random ones.</summary>
internal static class Workloads
{
    public static Workload Biquad { get; } = Cascade("Biquad", single: false, Butterworth(2, 1000));

    public static Workload[] Cascades { get; } =
    [
        Biquad,
        Cascade("Biquad", single: true, Butterworth(2, 1000)),
        Cascade("Order 8 as four sections", single: false, Butterworth(8, 4000)),
        Cascade("Order 8 as four sections", single: true, Butterworth(8, 4000)),
    ];

    public static Workload[] Standard { get; } =
    [
        .. Cascades,
        Coupled("Dense, 4 outputs, 2 inputs, order 2", single: false, new Random(1), inputs: 2, outputs: 4, order: 2, density: 1),
        Cascade("32 channels of a biquad", single: true, Butterworth(2, 1000)) with { Channels = 32 },
        Comb(30_000),
        Fir(256),
    ];

    public static Workload Cascade(string name, bool single, double[][] sections)
    {
        IEnumerable<string> stages = sections
            .Select(row => Array.ConvertAll(row, value => Literal(value, single)))
            .Select((c, i) => $"{Type(single)} x{i + 1} = {c[0]} * x{i} + s{i}; "
                + $"s{i} = {c[1]} * x{i} - ({c[4]}) * x{i + 1} + t{i}; "
                + $"t{i} = {c[2]} * x{i} - ({c[5]}) * x{i + 1};");
        HandLoop loop = new(
            [.. sections.SelectMany((_, i) => new[] { $"s{i}", $"t{i}" })],
            $"{Type(single)} x0 = u[k]; {string.Join(' ', stages)} y[k] = x{sections.Length};");
        string matrix = string.Join("; ", sections.Select(row => string.Join(' ', row.Select(Text))));
        return new($"{name}, {Type(single)}", single, $"SecondOrderSections(\"[{matrix}]\"", 5 * sections.Length, loop)
        {
            Sections = sections,
        };
    }

    /// <summary>A low-pass filter at 48 kHz, by the bilinear transform.</summary>
    public static double[][] Butterworth(int order, double hertz)
    {
        double k = Math.Tan(Math.PI * hertz / 48_000);
        return
        [
            .. from section in Enumerable.Range(0, order / 2)
               let damping = 2 * k * Math.Cos(Math.PI * ((2 * section) + 1) / (2 * order))
               let a0 = 1 + damping + (k * k)
               select new[] { k * k / a0, 2 * k * k / a0, k * k / a0, 1, 2 * ((k * k) - 1) / a0, (1 - damping + (k * k)) / a0 },
        ];
    }

    /// <summary>
    /// Outputs that feed each other. The last <paramref name="algebraic"/> have no past, which makes it a descriptor system.
    /// </summary>
    public static Workload Coupled(
        string name, bool single, Random random, int inputs, int outputs, int order, double density, int algebraic = 0)
    {
        int dynamic = outputs - algebraic;
        (string Signal, int Delay, double Weight)[][] sums =
        [
            .. Enumerable.Range(0, outputs).Select(output => (
                from signal in Enumerable.Range(0, inputs + dynamic)
                from delay in Enumerable.Range(0, output < dynamic ? order + 1 : 1)
                where delay > 0 || signal < inputs || output >= dynamic
                where random.NextDouble() < density || (signal == output % inputs && delay == 0)
                    || (signal == inputs + output && delay == order)
                let size = signal < inputs ? 1 : 1.0 / (dynamic * order)
                let weight = Math.Round(size * ((1.8 * random.NextDouble()) - 0.9), 12)
                select (signal < inputs ? $"u{signal}" : $"y{signal - inputs}", delay, weight)).ToArray()),
        ];
        (string Signal, int Depth)[] past = [.. sums.SelectMany(sum => sum)
            .GroupBy(term => term.Signal, (signal, terms) => (signal, terms.Max(term => term.Delay)))];
        IEnumerable<string> statements =
        [
            .. Enumerable.Range(0, inputs).Select(i => $"{Type(single)} u{i}_0 = u[{inputs} * k + {i}];"),
            .. sums.Select((sum, i) => $"{Type(single)} y{i}_0 = "
                + $"{string.Join(" + ", sum.Select(term => $"{Literal(term.Weight, single)} * {term.Signal}_{term.Delay}"))};"),
            .. sums.Select((_, i) => $"y[{outputs} * k + {i}] = y{i}_0;"),
            .. past.SelectMany(
                item => Enumerable.Range(1, item.Depth).Reverse(),
                (item, delay) => $"{item.Signal}_{delay} = {item.Signal}_{delay - 1};"),
        ];
        HandLoop loop = new(
            [.. past.SelectMany(item => Enumerable.Range(1, item.Depth), (item, delay) => $"{item.Signal}_{delay}")],
            string.Join(' ', statements));
        string equations = string.Join("; ", sums.Select((sum, i) =>
            $"y{i}[k] = " + string.Join(" + ", sum.Select(term => $"({Text(term.Weight)}) {term.Signal}[k-{term.Delay}]"))));
        string attribute =
            $"DifferenceEquations(\"{equations}\", Inputs = \"{Names("u", inputs)}\", Outputs = \"{Names("y", outputs)}\"";
        return new($"{name}, {Type(single)}", single, attribute, sums.Sum(sum => sum.Length), loop)
        {
            Inputs = inputs,
            Outputs = outputs,
        };

        static string Names(string stem, int count) =>
            string.Join(", ", Enumerable.Range(0, count).Select(index => stem + index));
    }

    public static Workload Comb(int delay) => new(
        $"Comb with a delay of {delay:N0}, double",
        false,
        $"DifferenceEquations(\"y[k] = x[k] + 0.5 y[k-{delay}]\", Inputs = \"x\"",
        2,
        new([], $"double sum = u[k] + 0.5 * ring[at]; ring[at] = sum; y[k] = sum; if (++at == {delay}) at = 0;")
        {
            Ring = delay,
        });

    // The history is written twice, so that the inner loop never wraps.
    public static Workload Fir(int taps)
    {
        var random = new Random(taps);
        string weights = string.Join(", ", Enumerable.Range(0, taps).Select(_ => Text(random.NextDouble() - 0.5)));
        string frame = $"at = at == 0 ? {taps - 1} : at - 1; ring[at] = ring[at + {taps}] = u[k]; double sum = 0; "
            + $"for (int j = 0; j < {taps}; j++) sum += taps[j] * ring[at + j]; y[k] = sum;";
        return new(
            $"FIR of {taps:N0} taps, double",
            false,
            $"FilterCoefficients(\"[{weights}]\"",
            taps,
            new([], frame) { Ring = 2 * taps, Taps = weights });
    }

    private static string Type(bool single) => single ? "float" : "double";

    private static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Literal(double value, bool single) =>
        value.ToString("E16", CultureInfo.InvariantCulture) + (single ? "f" : "");
}
