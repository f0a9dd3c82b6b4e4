using System;
using System.Globalization;

namespace Consumer
{
    /// <summary>Runs each kind of kernel, in C# 9.</summary>
    public static class Report
    {
        /// <summary>A line <c>name=value</c> for each result.</summary>
        public static string Write()
        {
            var impulse = new double[100];
            impulse[0] = 1;
            new Halving().Process(impulse, impulse);

            var mean = default(Mean);
            mean.Step(1);

            var smoothers = new Smoothers { Alpha = 0.25 };
            double[] bank = Ones(10);
            smoothers.Process(bank, bank);

            double[] lag = Ones(301);
            new Lag().Process(lag, lag);

            var pair = new Pair();
            pair.SetState(new[] { 4.0, 4.0 });
            pair.Step(0);

            double[] average = Ones(100);
            new Average().Process(average, average);

            var fibonacci = new double[11];
            fibonacci[1] = 1;
            Fibonacci.SolveForward(ReadOnlySpan<double>.Empty, fibonacci);

            System.Numerics.Complex corner = new Named { F = 300 }.FrequencyResponse(300);

            return Line("halving", impulse[10]) + Line("mean", mean.Step(1)) + Line("bank", bank[9]) + Line("lag", lag[300])
                + Line("pair", pair.Step(0).y2) + Line("average", average[15]) + Line("fibonacci", fibonacci[10])
                + Line("corner", corner.Real * corner.Real + corner.Imaginary * corner.Imaginary)
                + Line("reproducible", HashOfResonator());
        }

        private static uint HashOfResonator()
        {
            var signal = new double[5000];
            for (int k = 0; k < signal.Length; k++)
            {
                signal[k] = (k * k % 101 - 50) / 7.0;
            }

            new Resonator { W = 0.7 }.Process(signal, signal);
            long hash = 0;
            foreach (double sample in signal)
            {
                hash = unchecked(hash * 1_000_003 + BitConverter.DoubleToInt64Bits(sample));
            }

            return unchecked((uint)(hash ^ (hash >> 32)));
        }

        private static double[] Ones(int length)
        {
            var ones = new double[length];
            ones.AsSpan().Fill(1);
            return ones;
        }

        private static string Line(string name, double value) =>
            name + "=" + value.ToString("R", CultureInfo.InvariantCulture) + "\n";
    }
}
