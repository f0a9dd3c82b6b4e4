using System.Runtime.InteropServices;

namespace ArmaGen.Generator.Tests.Scale;

/// <summary>
/// Calls the members of the type <c>S</c> on a stack of 256 KB, with each parameter a quarter above its default and each input 1.
/// That takes a process of its own, which an overflow ends, and whose JIT can be asked what it did.
/// </summary>
internal sealed class SmallStackRun
{
    public const int Frames = 2000;
    public const double Detuning = 1.25;

    private const string Driver = """
        internal static class Driver
        {
            private const System.Reflection.BindingFlags All = (System.Reflection.BindingFlags)62;

            private delegate void Takes<T>(ReadOnlySpan<T> values);
            private delegate void Gives<T>(Span<T> values);
            private delegate void Resumes<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y);

            private static void Main(string[] args)
            {
                Type type = Type.GetType(args[0])!;
                double[] seen = [];
                var thread = new System.Threading.Thread(
                    () => seen = Activator.CreateInstance(type) is var system && system is ISimulator<float> single
                        ? Run(single, int.Parse(args[2]))
                        : Run((ISimulator<double>)system!, int.Parse(args[2])),
                    256 * 1024);
                thread.Start();
                thread.Join();
                System.IO.File.WriteAllBytes(args[1], System.Runtime.InteropServices.MemoryMarshal.AsBytes(seen.AsSpan()));
            }

            private static double[] Run<T>(ISimulator<T> system, int frames) where T : unmanaged, System.Numerics.INumber<T>
            {
                Type type = system.GetType();
                int inputs = system.InputCount * system.ChannelCount, outputs = system.OutputCount * system.ChannelCount;
                if (type.GetMethod("Tune") is { } tune)
                {
                    object[] values = Array.ConvertAll(tune.GetParameters(), parameter =>
                        (object)(1.25 * (double)type.GetProperty(parameter.Name!, All + 1)!.GetValue(system)!));
                    tune.Invoke(system, values);
                    type.GetProperty("IsStable")?.GetValue(system);
                    if (type.GetMethod("TryTune")?.Invoke(system, values) is false)
                    {
                        throw new InvalidOperationException("The system is taken for unstable.");
                    }
                }

                T[] u = Ones(frames * inputs), y = new T[(frames + 1) * outputs];
                system.Process(u.AsSpan(10 * inputs), y.AsSpan(0, (frames - 10) * outputs));
                var state = new T[Constant("StateSize")];
                Member<Gives<T>>("SaveState")!(state);
                system.Reset();
                Member<Takes<T>>("RestoreState")!(state);
                var copy = (ISimulator<T>)type.GetMethod("Copy")!.Invoke(system, null)!;
                Member<Takes<T>>("Settle")!(u.AsSpan(0, inputs));
                system.Step(u.AsSpan(0, inputs), y.AsSpan(frames * outputs));
                for (int k = frames - 10; k < frames; k++)
                {
                    copy.Step(u.AsSpan(0, inputs), y.AsSpan(k * outputs, outputs));
                }

                var x = new T[Constant("Order") * system.ChannelCount];
                Member<Gives<T>>("GetState")?.Invoke(x);
                Member<Takes<T>>("SetState")?.Invoke(x);
                Member<Gives<T>>("Peek")?.Invoke(new T[outputs]);
                int history = Constant("HistoryLength");
                Member<Resumes<T>>("Resume")?.Invoke(Ones((history + system.Lookahead) * inputs), Ones(history * outputs));
                var first = new double[frames + 1];
                for (int k = 0; k <= frames; k++)
                {
                    first[k] = double.CreateChecked(y[k * outputs]);
                }

                return first;

                T[] Ones(int count) => Array.ConvertAll(new T[count], _ => T.One);
                int Constant(string name) => (int)type.GetField(name)!.GetValue(null)!;
                F? Member<F>(string name) where F : Delegate =>
                    (F?)Delegate.CreateDelegate(typeof(F), system, name, false, false);
            }
        }
        """;

    public SmallStackRun(string attribute)
    {
        Build = Build.Of($"[{attribute}] partial class S {{ }}\n{Driver}");
        Assert.DoesNotContain(Build.Diagnostics, found => found.Severity >= Microsoft.CodeAnalysis.DiagnosticSeverity.Warning);
        using ChildProgram program = new(Build);

        // Unoptimised code has the largest frames.
        string[] arguments = ["S", program.PathOf("y"), $"{Frames}"];
        program.Run(arguments, ("DOTNET_TieredCompilation", "1"));
        program.Run(
            arguments,
            ("DOTNET_TieredCompilation", "0"),
            ("DOTNET_JitDisasmSummary", "1"),
            ("DOTNET_JitStdOutFile", program.PathOf("jit")));
        double[] y = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(program.PathOf("y")).AsSpan()).ToArray();
        (StepResponse, Settled) = (y[..Frames], y[Frames]);
        Compiled = [.. File.ReadLines(program.PathOf("jit")).Where(line => line.Contains(" S:") || line.Contains(" S+"))];
    }

    public Build Build { get; }

    /// <summary>The first output from <c>Process</c>, and at the end from <c>Step</c> of a restored copy.</summary>
    public double[] StepResponse { get; }

    /// <summary>The first output after <c>Settle</c>.</summary>
    public double Settled { get; }

    /// <summary>The JIT's line about each method of the type, with its level of optimisation.</summary>
    public IReadOnlyList<string> Compiled { get; }
}
