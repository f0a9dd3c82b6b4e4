using static ArmaGen.Discretization;
using static ArmaGen.Generated.Tests.Parts.Signals;

namespace ArmaGen.Generated.Tests.Parts;

/// <summary>Equalizers that are flat at their defaults, beside a plain cascade in double. None may draw a warning.</summary>
public partial class EqualizerTests
{
    private const string Gains = """
        g1 = 0 in [-12, 12]; g2 = 0 in [-12, 12]; g3 = 0 in [-12, 12]; g4 = 0 in [-12, 12]; g5 = 0 in [-12, 12];
        g6 = 0 in [-12, 12]; g7 = 0 in [-12, 12]; g8 = 0 in [-12, 12]; g9 = 0 in [-12, 12]; g10 = 0 in [-12, 12];
        g11 = 0 in [-12, 12]; g12 = 0 in [-12, 12]; g13 = 0 in [-12, 12]; g14 = 0 in [-12, 12]; g15 = 0 in [-12, 12];
        g16 = 0 in [-12, 12]; g17 = 0 in [-12, 12]; g18 = 0 in [-12, 12]; g19 = 0 in [-12, 12]; g20 = 0 in [-12, 12];
        g21 = 0 in [-12, 12]; g22 = 0 in [-12, 12]; g23 = 0 in [-12, 12]; g24 = 0 in [-12, 12]; g25 = 0 in [-12, 12];
        g26 = 0 in [-12, 12]; g27 = 0 in [-12, 12]; g28 = 0 in [-12, 12]; g29 = 0 in [-12, 12]; g30 = 0 in [-12, 12];
        g31 = 0 in [-12, 12]
        """;

    // Each band is (s² + A w s/Q + w²)/(s² + w s/(A Q) + w²), with A = 10^(dB/40).
    private const string Bands = """
        Q = 4.3; w1 = 2*pi*20; w2 = 2*pi*25; w3 = 2*pi*31.5; w4 = 2*pi*40; w5 = 2*pi*50; w6 = 2*pi*63; w7 = 2*pi*80;
        w8 = 2*pi*100; w9 = 2*pi*125; w10 = 2*pi*160; w11 = 2*pi*200; w12 = 2*pi*250; w13 = 2*pi*315;
        w14 = 2*pi*400; w15 = 2*pi*500; w16 = 2*pi*630; w17 = 2*pi*800; w18 = 2*pi*1000; w19 = 2*pi*1250;
        w20 = 2*pi*1600; w21 = 2*pi*2000; w22 = 2*pi*2500; w23 = 2*pi*3150; w24 = 2*pi*4000; w25 = 2*pi*5000;
        w26 = 2*pi*6300; w27 = 2*pi*8000; w28 = 2*pi*10000; w29 = 2*pi*12500; w30 = 2*pi*16000; w31 = 2*pi*20000
        A1 = 10^(g1/40); A2 = 10^(g2/40); A3 = 10^(g3/40); A4 = 10^(g4/40); A5 = 10^(g5/40); A6 = 10^(g6/40);
        A7 = 10^(g7/40); A8 = 10^(g8/40); A9 = 10^(g9/40); A10 = 10^(g10/40); A11 = 10^(g11/40); A12 = 10^(g12/40);
        A13 = 10^(g13/40); A14 = 10^(g14/40); A15 = 10^(g15/40); A16 = 10^(g16/40); A17 = 10^(g17/40); A18 = 10^(g18/40);
        A19 = 10^(g19/40); A20 = 10^(g20/40); A21 = 10^(g21/40); A22 = 10^(g22/40); A23 = 10^(g23/40); A24 = 10^(g24/40);
        A25 = 10^(g25/40); A26 = 10^(g26/40); A27 = 10^(g27/40); A28 = 10^(g28/40); A29 = 10^(g29/40); A30 = 10^(g30/40);
        A31 = 10^(g31/40)
        """;

    private const string Rows = """
        [1, A1*w1/Q, w1^2, 1, w1/(A1*Q), w1^2; 1, A2*w2/Q, w2^2, 1, w2/(A2*Q), w2^2; 1, A3*w3/Q, w3^2, 1, w3/(A3*Q), w3^2;
        1, A4*w4/Q, w4^2, 1, w4/(A4*Q), w4^2; 1, A5*w5/Q, w5^2, 1, w5/(A5*Q), w5^2; 1, A6*w6/Q, w6^2, 1, w6/(A6*Q), w6^2;
        1, A7*w7/Q, w7^2, 1, w7/(A7*Q), w7^2; 1, A8*w8/Q, w8^2, 1, w8/(A8*Q), w8^2; 1, A9*w9/Q, w9^2, 1, w9/(A9*Q), w9^2;
        1, A10*w10/Q, w10^2, 1, w10/(A10*Q), w10^2; 1, A11*w11/Q, w11^2, 1, w11/(A11*Q), w11^2;
        1, A12*w12/Q, w12^2, 1, w12/(A12*Q), w12^2; 1, A13*w13/Q, w13^2, 1, w13/(A13*Q), w13^2;
        1, A14*w14/Q, w14^2, 1, w14/(A14*Q), w14^2; 1, A15*w15/Q, w15^2, 1, w15/(A15*Q), w15^2;
        1, A16*w16/Q, w16^2, 1, w16/(A16*Q), w16^2; 1, A17*w17/Q, w17^2, 1, w17/(A17*Q), w17^2;
        1, A18*w18/Q, w18^2, 1, w18/(A18*Q), w18^2; 1, A19*w19/Q, w19^2, 1, w19/(A19*Q), w19^2;
        1, A20*w20/Q, w20^2, 1, w20/(A20*Q), w20^2; 1, A21*w21/Q, w21^2, 1, w21/(A21*Q), w21^2;
        1, A22*w22/Q, w22^2, 1, w22/(A22*Q), w22^2; 1, A23*w23/Q, w23^2, 1, w23/(A23*Q), w23^2;
        1, A24*w24/Q, w24^2, 1, w24/(A24*Q), w24^2; 1, A25*w25/Q, w25^2, 1, w25/(A25*Q), w25^2;
        1, A26*w26/Q, w26^2, 1, w26/(A26*Q), w26^2; 1, A27*w27/Q, w27^2, 1, w27/(A27*Q), w27^2;
        1, A28*w28/Q, w28^2, 1, w28/(A28*Q), w28^2; 1, A29*w29/Q, w29^2, 1, w29/(A29*Q), w29^2;
        1, A30*w30/Q, w30^2, 1, w30/(A30*Q), w30^2; 1, A31*w31/Q, w31^2, 1, w31/(A31*Q), w31^2]
        """;

    private const string Product = """
        (s^2 + A1 w1 s/Q + w1^2)/(s^2 + w1 s/(A1*Q) + w1^2) * (s^2 + A2 w2 s/Q + w2^2)/(s^2 + w2 s/(A2*Q) + w2^2) *
        (s^2 + A3 w3 s/Q + w3^2)/(s^2 + w3 s/(A3*Q) + w3^2) * (s^2 + A4 w4 s/Q + w4^2)/(s^2 + w4 s/(A4*Q) + w4^2) *
        (s^2 + A5 w5 s/Q + w5^2)/(s^2 + w5 s/(A5*Q) + w5^2) * (s^2 + A6 w6 s/Q + w6^2)/(s^2 + w6 s/(A6*Q) + w6^2) *
        (s^2 + A7 w7 s/Q + w7^2)/(s^2 + w7 s/(A7*Q) + w7^2) * (s^2 + A8 w8 s/Q + w8^2)/(s^2 + w8 s/(A8*Q) + w8^2) *
        (s^2 + A9 w9 s/Q + w9^2)/(s^2 + w9 s/(A9*Q) + w9^2) * (s^2 + A10 w10 s/Q + w10^2)/(s^2 + w10 s/(A10*Q) + w10^2) *
        (s^2 + A11 w11 s/Q + w11^2)/(s^2 + w11 s/(A11*Q) + w11^2) * (s^2 + A12 w12 s/Q + w12^2)/(s^2 + w12 s/(A12*Q) + w12^2) *
        (s^2 + A13 w13 s/Q + w13^2)/(s^2 + w13 s/(A13*Q) + w13^2) * (s^2 + A14 w14 s/Q + w14^2)/(s^2 + w14 s/(A14*Q) + w14^2) *
        (s^2 + A15 w15 s/Q + w15^2)/(s^2 + w15 s/(A15*Q) + w15^2) * (s^2 + A16 w16 s/Q + w16^2)/(s^2 + w16 s/(A16*Q) + w16^2) *
        (s^2 + A17 w17 s/Q + w17^2)/(s^2 + w17 s/(A17*Q) + w17^2) * (s^2 + A18 w18 s/Q + w18^2)/(s^2 + w18 s/(A18*Q) + w18^2) *
        (s^2 + A19 w19 s/Q + w19^2)/(s^2 + w19 s/(A19*Q) + w19^2) * (s^2 + A20 w20 s/Q + w20^2)/(s^2 + w20 s/(A20*Q) + w20^2) *
        (s^2 + A21 w21 s/Q + w21^2)/(s^2 + w21 s/(A21*Q) + w21^2) * (s^2 + A22 w22 s/Q + w22^2)/(s^2 + w22 s/(A22*Q) + w22^2) *
        (s^2 + A23 w23 s/Q + w23^2)/(s^2 + w23 s/(A23*Q) + w23^2) * (s^2 + A24 w24 s/Q + w24^2)/(s^2 + w24 s/(A24*Q) + w24^2) *
        (s^2 + A25 w25 s/Q + w25^2)/(s^2 + w25 s/(A25*Q) + w25^2) * (s^2 + A26 w26 s/Q + w26^2)/(s^2 + w26 s/(A26*Q) + w26^2) *
        (s^2 + A27 w27 s/Q + w27^2)/(s^2 + w27 s/(A27*Q) + w27^2) * (s^2 + A28 w28 s/Q + w28^2)/(s^2 + w28 s/(A28*Q) + w28^2) *
        (s^2 + A29 w29 s/Q + w29^2)/(s^2 + w29 s/(A29*Q) + w29^2) * (s^2 + A30 w30 s/Q + w30^2)/(s^2 + w30 s/(A30*Q) + w30^2) *
        (s^2 + A31 w31 s/Q + w31^2)/(s^2 + w31 s/(A31*Q) + w31^2)
        """;

    private static readonly double[] s_hertz =
    [
        20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150,
        4000, 5000, 6300, 8000, 10000, 12500, 16000, 20000,
    ];

    [Fact]
    public void Five_bands_follow_their_one_knob()
    {
        double[] u = Noise(48_000);
        double[] expected = new double[] { 400, 1500, 6000, 22_000, 88_000 }
            .Aggregate(u, (signal, w) => Section(signal, [1, 1.4 * w, w * w, 1, w / 1.4, w * w]));
        AssertClose(expected, Run(new FiveBands { G = 1.4 }, u), 1e-5);
        AssertClose(expected, Run(new FiveBands { G = 1.4 }, u, bySteps: true), 1e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Thirty_one_bands_in_float_are_accurate_at_any_setting(int setting)
    {
        Random random = new(setting);
        double[] gains =
        [
            .. s_hertz.Select((_, band) =>
                setting switch { 0 => 12, 1 => -12, 2 => band % 2 == 0 ? 12 : -12, _ => (24 * random.NextDouble()) - 12 }),
        ];
        double[] low = [.. Enumerable.Range(0, 60_000).Select(k => (double)(float)Math.Sin(2 * Math.PI * 22 * k / Rate))];
        foreach (double[] u in new[] { Noise(400_000), Constant(60_000, 0.75), low })
        {
            double[] expected = s_hertz.Zip(gains, (hertz, gain) => (W: 2 * Math.PI * hertz, A: Math.Pow(10, gain / 40)))
                .Aggregate(u, (signal, x) => Section(signal, [1, x.A * x.W / 4.3, x.W * x.W, 1, x.W / (x.A * 4.3), x.W * x.W]));
            AssertClose(expected, Run(Tuned(new AsSections(), gains), u), 1e-4);
            AssertClose(expected, Run(Tuned(new AsProduct(), gains), u), 1e-4);
            AssertClose(expected[..60_000], Run(Tuned(new AsProduct(), gains), u[..60_000], bySteps: true), 1e-4);
        }
    }

    [Fact]
    public void A_flat_equalizer_changes_no_bit() => Assert.Equal(Noise(1000), Run(new AsSections(), Noise(1000), bySteps: true));

    [Theory]
    [InlineData(20, 12)]
    [InlineData(20, -12)]
    [InlineData(15_000, 12)]
    public void A_band_written_in_z_is_accurate_in_float(double hertz, double gain)
    {
        (double w, double a) = (2 * Rate * Math.Tan(Math.PI * hertz / Rate), Math.Pow(10, gain / 40));
        double[] u = Noise(100_000), expected = Section(u, [1, a * w / 2, w * w, 1, w / (a * 2), w * w]);
        AssertClose(expected, Run(new CookbookBand { F = hertz, G = gain }, u), 2e-5);
        AssertClose(expected, Run(new CookbookBand { F = hertz, G = gain }, u, bySteps: true), 2e-5);
    }

    private static T Tuned<T>(T system, double[] values)
    {
        typeof(T).GetMethod("Tune")!.Invoke(system, [.. values.Cast<object>()]);
        return system;
    }

    [SecondOrderSections(
        """
        [1, 400*g, 400^2, 1, 400/g, 400^2; 1, 1500*g, 1500^2, 1, 1500/g, 1500^2; 1, 6000*g, 6000^2, 1, 6000/g, 6000^2;
        1, 22000*g, 22000^2, 1, 22000/g, 22000^2; 1, 88000*g, 88000^2, 1, 88000/g, 88000^2]
        """,
        Parameters = "g = 1", Discretization = Tustin, SampleRate = Rate, SampleType = SampleType.Single)]
    private sealed partial class FiveBands;

    [SecondOrderSections(
        Rows, Parameters = Gains, Constants = Bands, Discretization = Tustin, SampleRate = Rate, SampleType = SampleType.Single)]
    private sealed partial class AsSections;

    [TransferFunction(
        Product, Parameters = Gains, Constants = Bands, Discretization = Tustin, SampleRate = Rate,
        SampleType = SampleType.Single)]
    private sealed partial class AsProduct;

    [FilterCoefficients(
        "[1 + alpha*A, -2*c, 1 - alpha*A]",
        "[1 + alpha/A, -2*c, 1 - alpha/A]",
        Parameters = "f = 1000 in [20, 20000]; g = 0 in [-12, 12]",
        Constants = "w = 2 pi f / 48000; c = cos(w); alpha = sin(w)/4; A = 10^(g/40)",
        SampleType = SampleType.Single)]
    private sealed partial class CookbookBand;
}
