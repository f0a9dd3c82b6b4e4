namespace ArmaGen.Tour;

/// <summary>Ten peaking filters an octave apart, from 31 Hz to 16 kHz, with a knob in decibels for each.</summary>
[SecondOrderSections(
    """
    1, a1*w1/q, w1^2,   1, w1/(a1*q), w1^2
    1, a2*w2/q, w2^2,   1, w2/(a2*q), w2^2
    1, a3*w3/q, w3^2,   1, w3/(a3*q), w3^2
    1, a4*w4/q, w4^2,   1, w4/(a4*q), w4^2
    1, a5*w5/q, w5^2,   1, w5/(a5*q), w5^2
    1, a6*w6/q, w6^2,   1, w6/(a6*q), w6^2
    1, a7*w7/q, w7^2,   1, w7/(a7*q), w7^2
    1, a8*w8/q, w8^2,   1, w8/(a8*q), w8^2
    1, a9*w9/q, w9^2,   1, w9/(a9*q), w9^2
    1, a10*w10/q, w10^2,   1, w10/(a10*q), w10^2
    """,
    Parameters = """
        g1 = 0 in [-12, 12]; g2 = 0 in [-12, 12]; g3 = 0 in [-12, 12]; g4 = 0 in [-12, 12]; g5 = 0 in [-12, 12]
        g6 = 0 in [-12, 12]; g7 = 0 in [-12, 12]; g8 = 0 in [-12, 12]; g9 = 0 in [-12, 12]; g10 = 0 in [-12, 12]
        """,
    Constants = """
        q = sqrt(2); k = 2/Ts; t = pi*Ts*1000/64
        w1 = k tan(2 t); w2 = k tan(4 t); w3 = k tan(8 t); w4 = k tan(16 t); w5 = k tan(32 t)
        w6 = k tan(64 t); w7 = k tan(128 t); w8 = k tan(256 t); w9 = k tan(512 t); w10 = k tan(1024 t)
        a1 = 10^(g1/40); a2 = 10^(g2/40); a3 = 10^(g3/40); a4 = 10^(g4/40); a5 = 10^(g5/40)
        a6 = 10^(g6/40); a7 = 10^(g7/40); a8 = 10^(g8/40); a9 = 10^(g9/40); a10 = 10^(g10/40)
        """,
    Discretization = Discretization.Tustin,
    SampleRate = KWeighting.SampleRate,
    SampleType = SampleType.Single)]
internal sealed partial class Equalizer;
