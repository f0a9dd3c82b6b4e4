namespace ArmaGen.Benchmarks.RealTime;

/// <summary>
/// What real-time code does: short calls, with knobs that turn. The filters are those of the Audio EQ Cookbook.
/// </summary>
internal static class Duels
{
    private const string Call =
        "[MethodImpl(MethodImplOptions.NoInlining)] "
        + "void Call(int k, ReadOnlySpan<float> u, Span<float> y)";
    private const string Single = "SampleType = SampleType.Single";

    private static readonly int[] Centres = [80, 250, 700, 2000, 5000, 11_000];
    private static readonly int[] Combs = [1116, 1188, 1277, 1356, 1422, 1491, 1557, 1617], AllPasses = [556, 441, 341, 225];

    public static IEnumerable<Duel> All =>
    [
        Biquad("in z", "FilterCoefficients(\"[(1 - c)/2, 1 - c, (1 - c)/2]\", \"[1 + alpha, -2 c, 1 - alpha]\", "
            + "Constants = \"w = 2 pi cutoff Ts; c = cos(w); alpha = sin(w) / (2 q)\""),
        Biquad("by name", "TransferFunction(\"lowpass(cutoff, q)\""),
        Equalizer("in z", "bell(c, a, A) = ((1 + a A) z^2 - 2 c z + 1 - a A)/((1 + a/A) z^2 - 2 c z + 1 - a/A); "
            + "band(f, q, g) = bell(cos(2 pi f Ts), sin(2 pi f Ts)/(2 q), 10^(g/40))"),
        Equalizer(
            "in s",
            "bell(w, q, A) = (s^2 + w A s/q + w^2)/(s^2 + w s/(A q) + w^2); "
            + "band(f, q, g) = bell(2 fs tan(pi f Ts), q, 10^(g/40))",
            ", Discretization = Discretization.Tustin"),
        Equalizer("by name"),
        Equalizer("by name, planar", isPlanar: true),
        Equalizer("by name, gliding", glides: true),
        KnobAlone(Equalizer("by name")),
        Freeverb,
        Springs,
    ];

    private static Duel KnobAlone(Duel equalizer) => equalizer with
    {
        Name = "That knob alone, without the call",
        ByHand = equalizer.ByHand.Replace("Channel(0, u, y); Channel(1, u, y);", "y[0] = 1;", StringComparison.Ordinal),
        Generated = equalizer.Generated.Replace("_eq.Process(u, y);", "y[0] = 1;", StringComparison.Ordinal),
    };

    private static Duel Freeverb => new(
        "Freeverb, calls of 128",
        128,
        1,
        $$"""
        float _room = 0.84f, _damp = 0.2f;
        {{Each(Combs, (n, delay) => $"readonly float[] _comb{n} = new float[{delay}]; int _at{n}; float _low{n};")}}
        {{Each(AllPasses, (n, delay) => $"readonly float[] _pass{n} = new float[{delay}]; int _to{n};")}}
        {{Call}}
        {
            float room = _room, damp = _damp, keep = 1 - damp;
            {{Each(Combs, (n, _) => $"float[] comb{n} = _comb{n}; int at{n} = _at{n}; float low{n} = _low{n};")}}
            {{Each(AllPasses, (n, _) => $"float[] pass{n} = _pass{n}; int to{n} = _to{n};")}}
            for (int j = 0; j < u.Length; j++)
            {
                float x = u[j], sum = 0, old;
                {{Each(Combs, (n, delay) => $"old = comb{n}[at{n}]; low{n} = keep * old + damp * low{n}; "
                    + $"comb{n}[at{n}] = x + room * low{n}; if (++at{n} == {delay}) at{n} = 0; sum += old;")}}
                {{Each(AllPasses, (n, delay) =>
                    $"old = pass{n}[to{n}]; pass{n}[to{n}] = sum + 0.5f * old; "
                    + $"sum = old - sum; if (++to{n} == {delay}) to{n} = 0;")}}
                y[j] = sum;
            }

            {{Each(Combs, (n, _) => $"_at{n} = at{n}; _low{n} = low{n};")}}
            {{Each(AllPasses, (n, _) => $"_to{n} = to{n};")}}
        }
        """,
        $$"""
        [TransferFunction("({{string.Join(" + ", Combs.Select(delay => $"comb(z^-{delay})"))}}) "
            + "{{Each(AllPasses, (_, delay) => $"pass(z^-{delay})")}}",
            Constants = "comb(x) = x/(1 - room (1 - damp) x/(1 - damp z^-1)); pass(x) = (1.5 x - 1)/(1 - 0.5 x)",
            Parameters = "room = 0.84; damp = 0.2", {{Single}})]
        partial class Reverb { }
        readonly Reverb _reverb = new();
        {{Call}} => _reverb.Process(u, y);
        """);

    // By hand, each spring has the closed form of an underdamped one, with its input held.
    private static Duel Springs => new(
        "10,000 springs, with a new frame time for each step",
        1,
        10_000,
        $$"""
        readonly float[] _w = new float[10_000], _x = new float[10_000], _v = new float[10_000];
        public ByHand() { for (int n = 0; n < 10_000; n++) _w[n] = MathF.Sqrt(20 + n * 7919 % 400); }
        {{Call}}
        {
            float dt = 0.016f + 0.001f * (k % 3);
            for (int n = 0; n < u.Length; n++)
            {
                float w = _w[n], decay = 0.6f * w, ring = 0.8f * w, e = MathF.Exp(-decay * dt), x = _x[n] - u[n], v = _v[n];
                (float sin, float cos) = MathF.SinCos(ring * dt);
                sin /= ring;
                y[n] = _x[n];
                _x[n] = u[n] + e * (x * cos + (v + decay * x) * sin);
                _v[n] = e * (v * cos - (decay * v + w * w * x) * sin);
            }
        }
        """,
        $$"""
        [TransferFunction("k/(s^2 + 1.2 sqrt(k) s + k)", Parameters = "k = 100; Ts = 0.016",
            Discretization = Discretization.ZeroOrderHold, DynamicChannels = true, {{Single}})]
        partial class Bank { }
        readonly Bank _bank = new(10_000);
        public Generated() { for (int n = 0; n < 10_000; n++) _bank.TuneChannel(n, 20 + n * 7919 % 400, 0.016); }
        {{Call}} { _bank.Ts = 0.016 + 0.001 * (k % 3); _bank.Step(u, y); }
        """)
    {
        Calls = 6,
    };

    private static string Each(IEnumerable<int> values, Func<int, int, string> text) =>
        string.Join(' ', values.Select((value, index) => text(index, value)));

    private static Duel Biquad(string how, string attribute) => new(
        $"Biquad {how}, retuned",
        64,
        1,
        $$"""
        float _b0, _b1, _a1, _a2, _s, _t;
        {{Call}}
        {
            (double sin, double cos) = Math.SinCos(2 * Math.PI / 48_000 * (900 + k / 64.0));
            double alpha = sin / (2 * 0.8), scale = 1 / (1 + alpha);
            (_b0, _b1) = ((float)(0.5 * (1 - cos) * scale), (float)((1 - cos) * scale));
            (_a1, _a2) = ((float)(-2 * cos * scale), (float)((1 - alpha) * scale));
            float b0 = _b0, b1 = _b1, a1 = _a1, a2 = _a2, s = _s, t = _t;
            for (int j = 0; j < u.Length; j++)
            {
                float x = u[j], v = y[j] = b0 * x + s;
                (s, t) = (b1 * x - a1 * v + t, b0 * x - a2 * v);
            }

            (_s, _t) = (s, t);
        }
        """,
        $$"""
        [{{attribute}}, Parameters = "cutoff = 1000 in [20, 20000]; q = 0.8", SampleRate = 48_000, {{Single}})]
        partial class Filter { }
        readonly Filter _filter = new();
        {{Call}} { _filter.Cutoff = 900 + k / 64.0; _filter.Process(u, y); }
        """);

    // The gliding loop adds a step to each coefficient of the band that was turned.
    private static Duel Equalizer(
        string how,
        string band = "band(f, q, g) = peak(f, q, g)",
        string options = "",
        bool isPlanar = false,
        bool glides = false)
    {
        string[] names = ["b0", "b1", "b2", "a2"];
        string place = isPlanar ? "64 * channel + j" : "2 * j + channel";
        string gains = string.Join(", ", Centres.Select((hertz, n) => $"{hertz}, 1.2, {(n == 2 ? "k / 512.0" : Gain(n))}"));
        return new(
            $"Stereo equalizer of 6 bands {how}, one knob turned",
            64,
            2,
            $$"""
            struct Band { public float b0, b1, b2, a2; }
            {{Each(Centres, (n, hertz) => $"Band _band{n} = Peak({hertz}, 1.2, {Gain(n)});")}}
            Band _from;
            readonly float[] _state = new float[24];
            static Band Peak(double hertz, double q, double gain)
            {
                (double sin, double cos) = Math.SinCos(2 * Math.PI / 48_000 * hertz);
                double a = Math.Pow(10, gain / 40), alpha = sin / (2 * q), scale = 1 / (1 + alpha / a);
                return new()
                {
                    b0 = (float)((1 + alpha * a) * scale), b1 = (float)(-2 * cos * scale),
                    b2 = (float)((1 - alpha * a) * scale), a2 = (float)((1 - alpha / a) * scale),
                };
            }

            int _hertz = 700;
            {{Call}} { _from = _band2; _band2 = Peak(_hertz, 1.2, k / 512.0); Channel(0, u, y); Channel(1, u, y); }
            void Channel(int channel, ReadOnlySpan<float> u, Span<float> y)
            {
                Span<float> state = _state.AsSpan(12 * channel, 12);
                {{Each(Centres, (n, _) => $"float s{n} = state[{2 * n}], t{n} = state[{(2 * n) + 1}];")}}
                {{string.Concat(names.Select(c => glides ? $"float {c} = _from.{c}, d{c} = (_band2.{c} - {c}) / 64; " : ""))}}
                for (int j = 0; j < 64; j++)
                {
                    float x = u[{{place}}], v;
                    {{string.Concat(names.Select(c => glides ? $"{c} += d{c}; " : ""))}}
                    {{Each(Centres, (n, _) => (glides && n == 2 ? "" : $"_band{n}.") is var c
                        ? $"v = {c}b0 * x + s{n}; s{n} = {c}b1 * x - {c}b1 * v + t{n}; t{n} = {c}b2 * x - {c}a2 * v; x = v;"
                        : "")}}
                    y[{{place}}] = x;
                }

                {{Each(Centres, (n, _) => $"state[{2 * n}] = s{n}; state[{(2 * n) + 1}] = t{n};")}}
            }
            """,
            $$"""
            [TransferFunction("{{Each(Centres, (n, _) => $"band(f{n}, q{n}, g{n})")}}", Constants = "Ts = 1/fs; {{band}}",
                Parameters = "{{Each(Centres, (n, hertz) => $"f{n} = {hertz}; q{n} = 1.2; g{n} = {Gain(n)};")}} fs = 48000",
                Channels = 2, {{Single}}{{options}})]
            partial class Bands { }
            readonly Bands _eq = new();
            {{Call}}
            {
                {{(glides ? $"_eq.RampTo({gains}, 48_000, 64);" : "_eq.G2 = k / 512.0;")}}
                _eq.Process{{(isPlanar ? "Planar" : "")}}(u, y);
            }
            """);

        static string Gain(int band) => band == 2 ? "0.1" : $"{(band % 2 == 0 ? 3 : -4)}";
    }
}
