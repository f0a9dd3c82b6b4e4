using System.Numerics;
using System.Reflection;

namespace ArmaGen.Benchmarks.Kernels;

/// <summary>
/// The ways to run one workload on the same uniform noise. Each is checked against the hand-written loop as it is made.
/// </summary>
internal abstract class Contest(Workload workload, int frames)
{
    public const int StandardFrames = 2048;

    public Workload Workload => workload;

    public int Frames => frames;

    public static Contest[] For(IReadOnlyList<Workload> workloads, int frames = StandardFrames)
    {
        Assembly assembly = Compiler.Load(
            string.Concat(workloads.Select((workload, index) => ContestSource.CSharp(workload, $"Contest{index}"))));
        return
        [
            .. workloads.Select<Workload, Contest>((workload, index) => workload.IsSingle
                ? new Typed<float>(workload, frames, assembly.GetType($"Contest{index}")!)
                : new Typed<double>(workload, frames, assembly.GetType($"Contest{index}")!)),
        ];
    }

    /// <summary>All frames by a method of <see cref="ContestSource"/>, in calls of the given length.</summary>
    public abstract Action Run(string way, int? call = null);

    /// <summary>All frames by <c>Process</c>, on silence after a burst of noise.</summary>
    public abstract Action Silence();

    public abstract Action? InC(int? call = null);

    public abstract Action? NWaves();

    public abstract Action? NAudio();

    private sealed class Typed<T> : Contest
        where T : unmanaged, INumber<T>
    {
        private readonly Type _ways;
        private readonly T[] _u;
        private readonly T[] _y;
        private readonly double[] _expected;

        public Typed(Workload workload, int frames, Type ways)
            : base(workload, frames)
        {
            var random = new Random(7);
            (_ways, _y) = (ways, new T[frames * workload.Outputs * workload.Channels]);
            _u = [.. Enumerable.Range(0, frames * workload.Inputs * workload.Channels)
                .Select(_ => T.CreateChecked((2 * random.NextSingle()) - 1))];
            Create("ByHand")(_u, _y, frames);
            _expected = Array.ConvertAll(_y, double.CreateChecked);
        }

        // Hand-written loops take one channel after another, and generated ones take them interleaved.
        public override Action Run(string way, int? call = null)
        {
            (Action<T[], T[], int> run, int length) = (Create(way), call ?? Frames);
            bool interleaves = !way.EndsWith("ByHand", StringComparison.Ordinal);
            T[] u = interleaves ? [.. _u.Select((_, index) => _u[Planar(index)])] : _u;
            Func<int, int> place = interleaves ? Planar : index => index;
            return Checked(() => run(u, _y, length), index => double.CreateChecked(_y[index]), place);
        }

        public override Action Silence()
        {
            (Action<T[], T[], int> run, T[] zeros) = (Create("Process"), new T[_u.Length]);
            run(_u, _y, Frames);
            return () => run(zeros, _y, Frames);
        }

        public override Action? InC(int? call = null) => NativeLoop.Create<T>(Workload) is { } run
            ? Checked(() => run(_u, _y, Frames, call ?? Frames), index => double.CreateChecked(_y[index]), index => index)
            : null;

        public override Action? NWaves() => InFloat(AudioLibraries.NWaves);

        public override Action? NAudio() => InFloat(AudioLibraries.NAudio);

        private Action? InFloat(Func<double[][], Action<float[], float[], int, int>> create)
        {
            if (Workload.Sections is null)
            {
                return null;
            }

            (float[] u, float[] y) = (Array.ConvertAll(_u, float.CreateChecked), new float[_y.Length]);
            Action<float[], float[], int, int>[] filters =
                [.. Enumerable.Range(0, Workload.Channels).Select(_ => create(Workload.Sections))];
            return Checked(RunAll, index => y[index], index => index);

            void RunAll()
            {
                for (int channel = 0; channel < filters.Length; channel++)
                {
                    filters[channel](u, y, channel * Frames, Frames);
                }
            }
        }

        private int Planar(int index) =>
            Workload.Channels == 1 ? index : (index % Workload.Channels * Frames) + (index / Workload.Channels);

        private Action<T[], T[], int> Create(string way) => (Action<T[], T[], int>)_ways.GetMethod(way)!.Invoke(null, null)!;

        private Action Checked(Action run, Func<int, double> output, Func<int, int> place)
        {
            run();
            double error = Enumerable.Range(0, _expected.Length)
                .Sum(index => Math.Abs(output(index) - _expected[place(index)])) / _expected.Length;
            return error <= 1e-5 * _expected.Max(Math.Abs)
                ? run
                : throw new InvalidOperationException($"{Workload.Name}: outputs differ by {error}.");
        }
    }
}
