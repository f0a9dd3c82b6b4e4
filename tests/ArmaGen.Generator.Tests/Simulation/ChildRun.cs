using System.Runtime.InteropServices;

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
            private static void Main(string[] args)
            {
                foreach (string path in System.IO.Directory.GetFiles(args[0], "*.u"))
                {
                    Span<byte> bytes = System.IO.File.ReadAllBytes(path);
                    double[] u = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, double>(bytes).ToArray();
                    object system = Activator.CreateInstance(Type.GetType(System.IO.Path.GetFileNameWithoutExtension(path))!)!;
                    Span<double> y = system is ISimulator<float> single
                        ? Array.ConvertAll(Run(single, Array.ConvertAll(u, x => (float)x), args[2]), x => (double)x)
                        : Run((ISimulator<double>)system, u, args[2]);
                    System.IO.File.WriteAllBytes(path + args[1], System.Runtime.InteropServices.MemoryMarshal.AsBytes(y));
                }
            }

            private static T[] Run<T>(ISimulator<T> system, T[] u, string calls) where T : unmanaged
            {
                int inputs = system.InputCount * system.ChannelCount, outputs = system.OutputCount * system.ChannelCount, k = 0;
                var y = new T[u.Length / inputs * outputs];
                foreach (int frames in Array.ConvertAll(calls.Split(','), int.Parse))
                {
                    system.Process(u.AsSpan(k * inputs, frames * inputs), y.AsSpan(k * outputs, frames * outputs));
                    k += frames;
                }

                return y;
            }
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

    public ChildRun(string declarations, IReadOnlyDictionary<string, double[]> inputs)
    {
        Build = Build.Of(declarations + Driver);
        _program = new(Build);
        foreach ((string type, double[] u) in inputs)
        {
            File.WriteAllBytes(_program.PathOf(type + ".u"), MemoryMarshal.AsBytes(u.AsSpan()));
        }

        foreach ((string path, (string? off, string calls)) in Settings)
        {
            _program.Run([_program.Folder, "." + path, calls], off is null ? [] : [(off, "0")]);
        }
    }

    public static IEnumerable<string> Paths => Settings.Keys;

    public Build Build { get; }

    public double[] Output(string type, string path) =>
        MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(_program.PathOf($"{type}.u.{path}")).AsSpan()).ToArray();

    public void Dispose() => _program.Dispose();
}
