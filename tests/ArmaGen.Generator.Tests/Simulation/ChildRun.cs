using System.Runtime.InteropServices;
using ArmaGen.Generator.Declarations;

namespace ArmaGen.Generator.Tests.Simulation;

/// <summary>
/// Runs generated simulators in a process of their own, since instruction sets can be switched off only at start-up.
/// </summary>
internal sealed class ChildRun : IDisposable
{
    public const int Frames = 4500;

    private const string Driver = """
        internal static class Driver
        {
            private delegate int OnLanes<T>(ReadOnlySpan<T> u, Span<T> y, int frames);

            private static void Main(string[] args)
            {
                foreach (string path in System.IO.Directory.GetFiles(args[0], "*.u"))
                {
                    Span<byte> bytes = System.IO.File.ReadAllBytes(path);
                    double[] u = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, double>(bytes).ToArray();
                    Type type = Type.GetType(System.IO.Path.GetFileNameWithoutExtension(path))!;
                    Action<Type, double[], string, string[]> run =
                        type.IsAssignableTo(typeof(ISimulator<float>)) ? Run<float> : Run<double>;
                    run(type, u, path + args[1], args);
                }
            }

            private static void Run<T>(Type type, double[] input, string path, string[] args)
                where T : unmanaged, System.Numerics.INumber<T>
            {
                var system = (ISimulator<T>)Activator.CreateInstance(type)!;
                int inputs = system.InputCount * system.ChannelCount, outputs = system.OutputCount * system.ChannelCount;
                int total = input.Length / inputs;
                int[] calls = Array.ConvertAll(args[2].Split(','), int.Parse);
                T[] u = Array.ConvertAll(input, T.CreateChecked), y = new T[total * outputs];
                for (int k = 0, call = 0, frames; k < total; k += frames)
                {
                    frames = Math.Min(calls[call++ % calls.Length], total - k);
                    system.Process(u.AsSpan(k * inputs, frames * inputs), y.AsSpan(k * outputs, frames * outputs));
                }

                Save(path, y);
                if (bool.Parse(args[3]))
                {
                    system.Reset();
                    for (int k = 0; k < total; k++)
                    {
                        system.Step(u.AsSpan(k * inputs, inputs), y.AsSpan(k * outputs, outputs));
                    }

                    Save(path + ".steps", y);
                    const System.Reflection.BindingFlags hidden =
                        System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic;
                    OnLanes<T>? lift = type.GetMethod("ProcessOnLanes", hidden)?.CreateDelegate<OnLanes<T>>(system);
                    Save(path + ".lifted", new[] { lift?.Invoke(u, y, total) ?? 0 });
                }
            }

            private static void Save<T>(string path, T[] values) where T : System.Numerics.INumber<T> =>
                System.IO.File.WriteAllBytes(path, System.Runtime.InteropServices.MemoryMarshal.AsBytes<double>(
                    Array.ConvertAll(values, double.CreateChecked)));
        }
        """;

    // Each path also splits the frames into calls in a way of its own.
    private static readonly Dictionary<string, (string? Switch, string Calls)> Settings = new()
    {
        ["widest"] = (null, "3,4100,397"),
        ["256 bits"] = ("DOTNET_EnableAVX512", "2500,1,299,1700"),
        ["128 bits"] = ("DOTNET_EnableAVX2", "4500"),
        ["scalar"] = ("DOTNET_EnableHWIntrinsic", "70,4430"),
    };

    private readonly ChildProgram _program;

    /// <param name="declarations">The systems.</param>
    /// <param name="inputs">The frames for each of them.</param>
    /// <param name="comparesKernels">Whether <see cref="Steps"/> and <see cref="IsLifted"/> are wanted too.</param>
    /// <param name="host">Whose code to run.</param>
    public ChildRun(string declarations, IReadOnlyDictionary<string, double[]> inputs, bool comparesKernels =
        false, Host host = Host.Net9)
    {
        Build = Build.Of(declarations + Driver, host);
        _program = new(Build);
        foreach ((string type, double[] u) in inputs)
        {
            File.WriteAllBytes(_program.PathOf(type + ".u"), MemoryMarshal.AsBytes(u.AsSpan()));
        }

        foreach ((string path, (string? off, string calls)) in Settings)
        {
            _program.Run([_program.Folder, "." + path, calls, $"{comparesKernels}"], off is null ? [] : [(off, "0")]);
        }
    }

    public static IEnumerable<string> Paths => Settings.Keys;

    public Build Build { get; }

    public double[] Output(string type, string path) =>
        MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(_program.PathOf($"{type}.u.{path}")).AsSpan()).ToArray();

    public double[] Steps(string type, string path) => Output(type, path + ".steps");

    /// <summary>Whether the type has a lift, and that takes frames instead of leaving them to the scalar loop.</summary>
    public bool IsLifted(string type, string path) => Output(type, path + ".lifted")[0] > 0;

    public void Dispose() => _program.Dispose();
}
