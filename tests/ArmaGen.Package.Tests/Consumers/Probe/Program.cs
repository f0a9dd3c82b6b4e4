using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using ArmaGen;

namespace Probe
{
    /// <summary>Checks each kernel, and prints the host's name and then what must be the same on every host.</summary>
    internal static class Program
    {
        // Noise, then ones until all has settled, and then zeros until a float has decayed and is flushed.
        private const int Noise = 2000, Ones = 1000, Frames = Noise + Ones + 800;

        private static int _faults;

        private static int Main()
        {
            Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}");
            foreach (Func<object> create in new Func<object>[]
            {
                () => new LockstepBiquad(), () => new LockstepBank(), () => new LockstepLags { W = 3.1 },
                () => new LockstepKnob { W = 0.7 }, () => new LockstepEcho(), () => new LockstepFir(), () => new LockstepDense(),
                () => new Biquad(), () => new Lags { W = 3.1 }, () => new Echo(), () => new Fir(), () => new Bank(),
                () => new DoubleBank(), () => new DenseBank(),
            })
            {
                if (create() is ISimulator<float> single)
                {
                    Check(single, (ISimulator<float>)create(), value => (float)value, value => value, 1e-5);
                }
                else
                {
                    Check((ISimulator<double>)create(), (ISimulator<double>)create(), value => value, value => value, 1e-12);
                }
            }

            Start();
            Console.WriteLine($"StateSize {Lags.StateSize} {Biquad.StateSize} {Echo.StateSize} {DenseBank.StateSize}");
            return _faults;
        }

        private static void Check<T>(
            ISimulator<T> system, ISimulator<T> stepper, Func<double, T> narrow, Func<T, double> widen, double tolerance)
            where T : unmanaged
        {
            (string name, int channels) = (system.GetType().Name, system.ChannelCount);
            T[] u = Enumerable.Range(0, Frames * channels).Select(index => narrow(Input(index / channels))).ToArray();
            T[] processed = new T[u.Length], stepped = new T[u.Length];
            system.Process(u, processed);
            for (int first = 0; first < u.Length; first += channels)
            {
                stepper.Step(u.AsSpan(first, channels), stepped.AsSpan(first, channels));
            }

            double[] y = processed.Select(widen).ToArray();
            bool isReproducible = name.StartsWith("Lockstep", StringComparison.Ordinal);
            double allowed = isReproducible ? 0 : tolerance;
            Require(Math.Abs(y[(Noise + Ones - 1) * channels] - 1) <= tolerance, name + " does not settle at 1");
            Require(y.SequenceEqual(y.Select((_, index) => y[index - (index % channels)])), name + " has unequal channels");
            Require(y.Zip(stepped, (a, b) => Math.Abs(a - widen(b))).All(gap => gap <= allowed), name + " steps otherwise");
            if (isReproducible)
            {
                Print(name, y);
            }
        }

        private static void Start()
        {
            float[] u = Enumerable.Range(0, 20).Select(k => (float)Input(k)).ToArray(), y = new float[u.Length];
            LockstepBiquad.SolveForward(u, y);
            Print("SolveForward", y.Select(value => (double)value));

            var lags = new LockstepLags();
            lags.Resume(u.AsSpan(0, LockstepLags.HistoryLength), y.AsSpan(2, LockstepLags.HistoryLength));
            Print("Resume", u.Select(value => (double)lags.Step(value)));
            lags.Settle(u.AsSpan(5, 1));
            Print("Settle", u.Select(value => (double)lags.Step(value)));

            LockstepLags.Prepare();
            lags.RampTo(2.5, 13);
            lags.Process(u, y);
            Print("RampTo", y.Select(value => (double)value));

            var dense = new LockstepDense();
            dense.SetState(u);
            dense.Step(dense.Peek());
            dense.GetState(y);
            Print("GetState", y.Select(value => (double)value));
        }

        private static double Input(int k) => k < Noise ? ((k * k % 1009) - 400) / 700.0 : k < Noise + Ones ? 1 : 0;

        private static void Require(bool holds, string fault)
        {
            if (!holds)
            {
                Console.WriteLine("Fault: " + fault);
                _faults++;
            }
        }

        private static void Print(string name, IEnumerable<double> values)
        {
            long hash = values.Select(BitConverter.DoubleToInt64Bits)
                .Aggregate(0L, (sum, bits) => unchecked((sum * 1_000_003) + (bits ^ (bits >> 29))));
            Console.WriteLine($"{name} {hash:x16}");
        }
    }
}
