using System.Text.RegularExpressions;

namespace ArmaGen.Benchmarks.Kernels;

/// <summary>The programs that run a workload.</summary>
internal static class ContestSource
{
    /// <summary>
    /// A class whose methods <c>ByHand</c>, <c>Process</c>, <c>StepByHand</c> and <c>Step</c> each make a function of
    /// (u, y, frames a call).
    /// </summary>
    public static string CSharp(Workload workload, string name)
    {
        (string t, HandLoop loop, int m, int p) = (workload.T, workload.Loop, workload.Inputs, workload.Outputs);
        int channels = workload.Channels;
        string type = !workload.IsClass && loop.State.Length is > 0 and <= 64 && channels == 1 ? "struct" : "class";
        string arguments = string.Join(", ", Enumerable.Range(0, m).Select(index => $"u[{m} * k + {index}]"));
        string results = p == 1
            ? "y[k]"
            : $"({string.Join(", ", Enumerable.Range(0, p).Select(index => $"y[{p} * k + {index}]"))})";
        string step = channels == 1
            ? $"{results} = system.Step({arguments});"
            : $"system.Step(u.AsSpan({channels} * k, {channels}), y.AsSpan({channels} * k, {channels}));";
        string stepByHand =
            channels == 1 ? step : $"for (int c = 0; c < {channels}; c++) y[c * frames + k] = hands[c].Step(u[c * frames + k]);";
        string frameOnNumbers = Regex.Replace(loop.Frame, @"\b([uy])\[(?:k|\d+ \* k \+ (\d+))\]", "$1_at$2");
        string[] inputs = Numbers("u", m), outputs = Numbers("y", p);
        return $$"""
            public static partial class {{name}}
            {
                {{workload.Declaration}} public partial {{type}} Generated { }

                public sealed class Hand
                {
                    private static readonly {{t}}[] Taps = { {{loop.Taps}} };
                    private readonly {{t}}[] _ring = new {{t}}[{{loop.Ring}}];
                    private int _at;
                    {{string.Concat(loop.State.Select(state => $"private {t} _{state}; "))}}

                    [MethodImpl(MethodImplOptions.NoInlining)]
                    public void Process(ReadOnlySpan<{{t}}> u, Span<{{t}}> y, int frames)
                    {
                        {{(loop.Ring > 1 ? $"{t}[] taps = Taps, ring = _ring; int at = _at;" : "")}}
                        {{string.Concat(loop.State.Select(state => $"{t} {state} = _{state}; "))}}
                        for (int k = 0; k < frames; k++) { {{loop.Frame}} }
                        {{string.Concat(loop.State.Select(state => $"_{state} = {state}; "))}}
                        {{(loop.Ring > 1 ? "_at = at;" : "")}}
                    }

                    [MethodImpl(MethodImplOptions.AggressiveInlining)]
                    public {{(p == 1 ? t : $"({string.Join(", ", outputs.Select(_ => t))})")}} Step(
                        {{string.Join(", ", inputs.Select(input => $"{t} {input}"))}})
                    {
                        {{(loop.Ring > 1 ? $"{t}[] taps = Taps, ring = _ring; int at = _at;" : "")}}
                        {{string.Concat(loop.State.Select(state => $"{t} {state} = _{state}; "))}}
                        {{t}} {{string.Join(", ", outputs)}};
                        {{frameOnNumbers}}
                        {{string.Concat(loop.State.Select(state => $"_{state} = {state}; "))}}
                        {{(loop.Ring > 1 ? "_at = at;" : "")}}
                        return ({{string.Join(", ", outputs)}});
                    }
                }

                public static Action<{{t}}[], {{t}}[], int> StepByHand()
                {
                    Hand[] hands = Array.ConvertAll(new int[{{channels}}], _ => new Hand());
                    return (u, y, frames) =>
                    {
                        Hand system = hands[0];
                        for (int k = 0; k < frames; k++)
                            {{stepByHand}}
                    };
                }

                public static Action<{{t}}[], {{t}}[], int> ByHand()
                {
                    Hand[] hands = Array.ConvertAll(new int[{{channels}}], _ => new Hand());
                    return (u, y, call) =>
                    {
                        int k = 0, frames = y.Length / {{p * channels}};
                        foreach (Hand hand in hands)
                            for (int end = k + frames; k < end; k += call)
                                hand.Process(u.AsSpan({{m}} * k, {{m}} * call), y.AsSpan({{p}} * k, {{p}} * call), call);
                    };
                }

                public static Action<{{t}}[], {{t}}[], int> Process()
                {
                    var system = new Generated();
                    return (u, y, call) =>
                    {
                        for (int k = 0, frames = y.Length / {{p * channels}}; k < frames; k += call)
                            system.Process(
                                u.AsSpan({{m * channels}} * k, {{m * channels}} * call),
                                y.AsSpan({{p * channels}} * k, {{p * channels}} * call));
                    };
                }

                public static Action<{{t}}[], {{t}}[], int> Step()
                {
                    var kept = new Generated();
                    return (u, y, frames) =>
                    {
                        Generated system = kept;
                        for (int k = 0; k < frames; k++) {{step}}
                        kept = system;
                    };
                }
            }

            """;

        string[] Numbers(string span, int count) =>
            [.. Enumerable.Range(0, count)
                .Select(index => $"{span}_at{(loop.Frame.Contains(span + "[k]", StringComparison.Ordinal) ? "" : index)}")];
    }

    /// <summary>The hand-written loop as the C function <c>run(u, y, frames, frames a call)</c>.</summary>
    public static string C(Workload workload)
    {
        (string t, HandLoop loop) = (workload.T, workload.Loop);
        return $$"""
            static const {{t}} taps[] = { {{loop.Taps}} };
            static {{t}} ring[{{loop.Ring}}], states[{{workload.Channels}}][{{loop.State.Length + 1}}];
            static int position;

            __attribute__((noinline)) static void process(int c, const {{t}} *restrict u, {{t}} *restrict y, int frames)
            {
                int at = position;
                {{string.Concat(loop.State.Select((state, index) => $"{t} {state} = states[c][{index}]; "))}}
                for (int k = 0; k < frames; k++) { {{loop.Frame}} }
                {{string.Concat(loop.State.Select((state, index) => $"states[c][{index}] = {state}; "))}}
                position = at;
            }

            void run(const {{t}} *u, {{t}} *y, int frames, int call)
            {
                for (int c = 0; c < {{workload.Channels}}; c++)
                    for (int k = 0; k < frames; k += call, u += {{workload.Inputs}} * call, y += {{workload.Outputs}} * call)
                        process(c, u, y, call);
            }
            """;
    }
}
