using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using ArmaGen;

namespace Released
{
    /// <summary>Calls every kind of member, and prints a line <c>name=value</c> for each result.</summary>
    internal static class Report
    {
        // The argument is the file of stored texts, which the release writes and later versions only read.
        private static void Main(string[] args)
        {
            if (!File.Exists(args[0]))
            {
                Stored.Write(args[0]);
            }

            foreach ((bool isWhole, int line) in Stored.Read(args[0]).Select((isWhole, index) => (isWhole, index + 1)))
            {
                Print("text " + line, new[] { isWhole ? 1.0 : throw new InvalidDataException($"Text {line} is another value.") });
            }

            Simulate();
            Tune();
            Start();
            Solve();
        }

        private static void Simulate()
        {
            foreach (object system in new object[]
            {
                new Biquad().Copy(), default(BiquadSingle), new Stereo(), new Coupled(), new Sixth(), new Knob(),
                default(KnobSingle), new KnobsSingle(), new Lockstep(), new Echo().Copy(), new Echoes().Copy(), new FirSingle(),
                new LockstepFir(), new Dense(), default(Spring), new Rod(), new Lags(), new Quartic(), new Anticipating(),
                new IrrationalSingle(), new EquationsFile(), new ScriptFile(), new DisplayFile(), new ArrayFile(),
                new AlgebraFiles(), new TableFile(), new Identified(),
            })
            {
                Run("run", system);
            }
        }

        private static void Tune()
        {
            var knob = new Knob();
            Run("before", knob);
            knob.Tune(r: 0.8, w: 1);
            Run("tuned", knob);
            var knobs = new KnobsSingle { R = 0.7 };
            knobs.TuneChannel(20, 0.5, 2);
            Run("tuned", knobs);
            Run("tuned", new KnobSingle { W = 1 });
            Run("tuned", new Lockstep { W = 0.9 });
            Run("tuned", new Echoes { G = -0.5 });
            Run("tuned", new Spring { W = 3, Ts = 0.1 });
            Run("tuned", new Rod { K = 2 });
            Print("stable", new[]
            {
                knob.TryTune(1.1, 1), knob.IsStable, knobs.TryTuneChannel(3, 0.5, 1), new Rod().TryTune(-1), new Rod().IsStable,
                new Echoes().TryTune(0.95), new Echoes().IsStable, new Quartic().TryTune(2), new Quartic().IsStable,
            }.Select(answer => answer ? 1.0 : 0));
            Refused("tuning", () => knob.R = double.NaN);
            Refused("channel", () => knobs.Reset(21));
            Refused("length", () => knob.Process(new double[2], new double[3]));
            Refused("integrator", () => new Tank().Settle(new[] { 1.0 }));

            float[] saved = new float[KnobsSingle.StateSize];
            knobs.Process(Singles(Noise(21 * 7)), new float[21 * 7]);
            knobs.SaveState(saved);
            knobs = new KnobsSingle();
            knobs.RestoreState(saved);
            Run("restored", knobs);
        }

        private static void Start()
        {
            var echo = new Echo();
            echo.Settle(new[] { 0.5 });
            double[] saved = new double[Echo.StateSize];
            echo.SaveState(saved);
            echo.Reset();
            echo.RestoreState(saved);
            Run("settled", echo);

            var sixth = new Sixth();
            sixth.Resume(Noise(Sixth.HistoryLength), Enumerable.Repeat(0.5, Sixth.HistoryLength).ToArray());
            Run("resumed", sixth);
            var lags = new Lags();
            lags.Resume(Noise(Lags.HistoryLength), Noise(Lags.HistoryLength));
            Run("resumed", lags);

            var rod = new Rod();
            double[] x = Noise(4);
            rod.SetState(x);
            rod.Step(1);
            rod.GetState(x);
            Print("state", x.Append(rod.Peek().y2));
        }

        private static void Solve()
        {
            double[] u = Noise(12), y = Noise(12);
            Biquad.SolveForward(u, y);
            Print("forward", y);
            y = Noise(12);
            Biquad.SolveBackward(u, y);
            Print("backward", y);
            Array.Clear(y, 2, 8);
            Biquad.SolveSymmetric(u, y);
            Print("symmetric", y);

            (u, y) = (Noise(10 + Anticipating.Lookahead), Noise(30));
            Print("admissible", new[] { Anticipating.IsAdmissible(Boundary.Initial, u, y) ? 1.0 : 0 });
            Refused("conditions", () => Anticipating.SolveForward(u, y));
            Anticipating.MakeAdmissible(Boundary.Initial, u, y);
            Anticipating.SolveForward(u, y);
            Print("repaired", y);

            float[] singles = Singles(Noise(20));
            IrrationalSingle.SolveForward(Singles(Noise(20)), singles);
            Print("forward IrrationalSingle", singles.Select(value => (double)value));

            y = Noise(100);
            Market.Solve(Noise(50), y, Enumerable.Range(0, 100).Select(entry => entry is 0 or 99).ToArray());
            Print("saddle", y);
            Print("model", Enumerable.Range(0, 6).Select(k => Biquad.Model.ImpulseResponse(k)[0, 0].ToDouble()));
        }

        private static void Run(string name, object system) => Print(
            name + " " + system.GetType().Name,
            system is ISimulator<float> single
                ? Respond(single, Singles).Select(value => (double)value)
                : Respond((ISimulator<double>)system, values => values));

        // Calls that are long enough for the vector kernels, and short ones between them.
        private static T[] Respond<T>(ISimulator<T> system, Func<double[], T[]> convert)
            where T : unmanaged
        {
            const int Frames = 6000;
            int inputs = system.InputCount * system.ChannelCount, outputs = system.OutputCount * system.ChannelCount, k = 1;
            T[] u = convert(Noise(Frames * inputs)), y = new T[Frames * outputs];
            system.Step(u.AsSpan(0, inputs), y.AsSpan(0, outputs));
            foreach (int frames in new[] { 4500, 7, 1492 })
            {
                system.Process(u.AsSpan(k * inputs, frames * inputs), y.AsSpan(k * outputs, frames * outputs));
                k += frames;
            }

            return y;
        }

        private static void Refused(string name, Action call)
        {
            try
            {
                call();
            }
            catch (ArgumentException error)
            {
                Print("refused " + name, new[] { error is ArgumentOutOfRangeException ? 2.0 : 1 });
            }
        }

        // One number that an error in any of the values would move.
        private static void Print(string name, IEnumerable<double> values)
        {
            double[] all = values.ToArray();
            double digest = all.Select((value, k) => value * Math.Cos(1.0 * k * k)).Sum() / Math.Sqrt(all.Length);
            Console.WriteLine(name + "=" + digest.ToString("R", CultureInfo.InvariantCulture));
        }

        private static double[] Noise(int count) =>
            Enumerable.Range(3, count).Select(k => (1L * k * k % 1009 - 400) / 512.0).ToArray();

        private static float[] Singles(double[] values) => Array.ConvertAll(values, value => (float)value);
    }
}
