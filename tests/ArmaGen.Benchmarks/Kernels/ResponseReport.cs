using System.Numerics;

namespace ArmaGen.Benchmarks.Kernels;

/// <summary>The curve of an equalizer of six bands, beside a product of cookbook biquads written by hand.</summary>
internal sealed partial class ResponseReport : IReport
{
    private const double Rate = 48_000;

    private static readonly (double Hertz, double Gain)[] Bands =
        [(60, 3), (200, -2), (600, 4), (2000, -5), (6000, 2), (15_000, 6)];

    public string Name => "response";

    public string Title => "The frequency response of six bands at 1,000 points";

    public void Run(TextWriter output)
    {
        double[] hertz = [.. Enumerable.Range(0, 1000).Select(point => 20 * Math.Pow(1000, point / 1000.0))];
        Complex[] expected = new Complex[hertz.Length], curve = new Complex[hertz.Length];
        double[][] rows = [.. Bands.Select(band => Peak(band.Hertz, band.Gain))];
        (Tunable tunable, Fixed fixedOne) = (new(), new());
        ArmaModel model = ArmaModel.Parse(Product(3), Product(0));
        (string Name, Action Run)[] rivals =
        [
            ("By hand", () => Fill(expected, ByHand)),
            ("`FrequencyResponse`, tunable", () => Fill(curve, tunable.FrequencyResponse)),
            ("`FrequencyResponse`, fixed", () => Fill(curve, fixedOne.FrequencyResponse)),
            ("`ArmaModel.FrequencyResponse`", () => Fill(curve, at => model.FrequencyResponse(2 * Math.PI * at / Rate)[0, 0])),
        ];
        double[] seconds = Timing.Seconds([.. rivals.Select(rival => rival.Run)]);
        output.WriteLine("| Way | Milliseconds | Speed |");
        output.WriteLine("| --- | --- | --- |");
        foreach (((string name, Action run), double time) in rivals.Zip(seconds))
        {
            run();
            if (curve.Zip(expected).Any(pair => !((pair.First - pair.Second).Magnitude < 1e-9)))
            {
                throw new InvalidOperationException("The responses differ.");
            }

            output.WriteLine($"| {name} | {1e3 * time:0.000} | {seconds[0] / time:0.00#}× |");
        }

        string Product(int first) =>
            string.Concat(rows.Select(row => $"({row[first]:R} z^2 + {row[first + 1]:R} z + {row[first + 2]:R})"));

        void Fill(Complex[] values, Func<double, Complex> response)
        {
            for (int point = 0; point < hertz.Length; point++)
            {
                values[point] = response(hertz[point]);
            }
        }

        Complex ByHand(double at)
        {
            (Complex z, Complex response) = (Complex.FromPolarCoordinates(1, 2 * Math.PI * at / Rate), 1);
            foreach (double[] row in rows)
            {
                response *= ((((row[0] * z) + row[1]) * z) + row[2]) / ((((row[3] * z) + row[4]) * z) + row[5]);
            }

            return response;
        }
    }

    private static double[] Peak(double hertz, double gain)
    {
        (double w, double a) = (2 * Math.PI * hertz / Rate, Math.Pow(10, gain / 40));
        (double alpha, double middle) = (Math.Sin(w) / 2, -2 * Math.Cos(w));
        return [1 + (alpha * a), middle, 1 - (alpha * a), 1 + (alpha / a), middle, 1 - (alpha / a)];
    }

    private const string Six =
        "peak(60, 1, a) peak(200, 1, b) peak(600, 1, c) peak(2000, 1, d) peak(6000, 1, e) peak(15000, 1, f)";
    private const string Gains = "a = 3; b = -2; c = 4; d = -5; e = 2; f = 6";

    [TransferFunction(Six, Parameters = Gains + "; fs = 48000", Constants = "Ts = 1/fs")]
    private sealed partial class Tunable;

    [TransferFunction(Six, Constants = Gains, SampleRate = Rate)]
    private sealed partial class Fixed;
}
