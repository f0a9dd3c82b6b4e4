namespace ArmaGen.Generator.Tests.Simulation;

/// <summary>
/// After <c>Prepare</c>, the calling thread neither compiles nor allocates. That takes a fresh process with tiers.
/// </summary>
public class PrepareTests
{
    private const string Knobs = """Parameters = "f = 1000 in [20, 20000]; g = 0.5", SampleRate = 48000""";

    private const string Held = "Discretization = Discretization.ZeroOrderHold";

    private static readonly (string Attribute, string Keyword, string Creation)[] Systems =
    [
        ($"""TransferFunction("g lowpass(f, 2)", {Knobs})""", "struct", "default"),
        ($"""TransferFunction("peak(f, 1, g) peak(300, 1, g) lowpass(f, 2)", {Knobs}, Channels = 2)""", "class", "new()"),
        ($"""TransferFunction("1/(1 - g lowpass(f, 0.6) z^-3000)", {Knobs})""", "class", "new()"),
        (
            $"""TransferFunction("g z^-(f/100) firwin(65, 3000)", {Knobs}, Interpolation = Interpolation.Linear)""",
            "class",
            "new()"),
        ($"""TransferFunction("f/(s^2 + g s + f)", {Knobs}, {Held}, DynamicChannels = true)""", "class", "new(300)"),
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Real_time_calls_wait_for_nothing_once_prepared(bool prepares)
    {
        string source = string.Concat(Systems.Take(prepares ? Systems.Length : 1).Select((system, n) => $$"""
            [{{system.Attribute}}] partial {{system.Keyword}} S{{n}}
            {
                [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
                public static (long, long) Waits()
                {
                    {{(prepares ? "Prepare();" : "")}}
                    S{{n}} s = {{system.Creation}};
                    int width = ((ISimulator<double>)s).ChannelCount;
                    double[] u = new double[9000 * width], y = new double[u.Length], saved = new double[9000];
                    for (int k = 0; k < 3000; k++) u[k] = k % 7;
                    System.Span<double> a = u, b = y;
                    a.Slice(0, 1).CopyTo(b);
                    (long methods, long bytes) = Program.Counts();
                    for (int call = 0, frames = 1; call < 40; call++, frames = frames * 5 % 8191)
                    {
                        s.Process(a.Slice(0, frames * width), b.Slice(0, frames * width));
                        s.ProcessPlanar(a.Slice(0, 64 * width), b.Slice(0, 64 * width));
                        s.Step(a.Slice(0, width), b.Slice(0, width));
                        if (call % 8 == 4) s.F = 500 + call;
                        if (call % 8 == 5) s.RampTo(900 + call, 0.4, 100);
                        if (call % 8 == 6) s.TryTune(800, call / 16.0);
                        if (call % 8 == 7) { s.Tune(700, 0.3); s.SaveState(saved); s.Settle(a.Slice(0, width)); }
                        if (call % 8 == 7) { s.RestoreState(saved); s.Reset(); }
                    }

                    (long laterMethods, long laterBytes) = Program.Counts();
                    return (laterMethods - methods, laterBytes - bytes);
                }
            }

            """));
        string checks = string.Concat(Systems.Take(prepares ? Systems.Length : 1).Select((_, n) => $$"""
            if (S{{n}}.Waits() is var waits{{n}} && waits{{n}} == (0, 0) != {{(prepares ? "true" : "false")}})
                throw new System.Exception($"S{{n}}: methods and bytes {waits{{n}}}");
            """));
        using ChildProgram child = new(Build.Of($$"""
            {{source}}
            static class Program
            {
                public static (long, long) Counts() =>
                    (System.Runtime.JitInfo.GetCompiledMethodCount(currentThread: true), GC.GetAllocatedBytesForCurrentThread());

                static void Main() { Counts(); {{checks}} }
            }
            """));

        child.Run([], ("DOTNET_TieredCompilation", "1"));
    }
}
