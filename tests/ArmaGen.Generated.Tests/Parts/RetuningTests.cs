using static ArmaGen.Discretization;
using static ArmaGen.Generated.Tests.Parts.Signals;

namespace ArmaGen.Generated.Tests.Parts;

/// <summary>What a change of the parameters keeps.</summary>
public partial class RetuningTests
{
    private const string Pid = "Kp + Ki/s + Kd s/(Tf s + 1)";
    private const string PidKnobs = "Kp = 5; Ki = 0; Kd = 3; Tf = 0.01";
    private const string Spring = "w^2/(s^2 + w s/Q + w^2)";
    private const string Lead = "(a s + 1)/(b s + 1)";
    private const string Mixed = "(b s + w^2)/(s^2 + w s + w^2) * (a s + 1)/(b s + 1) * (2 + (a s + w)/(s + w))";
    private const string Knobs = "a = 0.3; b = 2; w = 3; Ts = 0.1";

    public static TheoryData<Type> UnitGains =>
    [
        typeof(MixedHeld), typeof(MixedTustin), typeof(MixedBackward), typeof(MixedForward), typeof(Roots), typeof(Equations),
        typeof(Discrete), typeof(Late),
    ];

    [Fact]
    public void Eight_settled_lags_stay_settled_from_20_kHz_to_20_Hz()
    {
        EightLags lags = new() { W = 2 * Math.PI * 20_000 };
        lags.Settle([0.7]);
        lags.W = 2 * Math.PI * 20;
        AssertClose(Constant(5000, 0.7), Run(lags, Constant(5000, 0.7)), 1e-13);
    }

    [Theory]
    [MemberData(nameof(UnitGains))]
    public void A_settled_system_stays_settled_where_its_gains_at_rest_stay(Type type)
    {
        ISimulator<double> system = (ISimulator<double>)Activator.CreateInstance(type)!;
        double level = Run(system, Constant(3000, 0.7))[^1];
        type.GetMethod("Tune")!.Invoke(system, [0.9, 0.5, 1.5, 0.05]);
        AssertClose(Constant(200, level), Run(system, Constant(200, 0.7)), 1e-12);
    }

    [Fact]
    public void Coupled_equations_with_zeros_stay_settled()
    {
        Coupled coupled = new();
        coupled.Settle([0.7]);
        coupled.Tune(0.9, 0.5, 1.5, 0.05);
        Assert.All(Enumerable.Range(0, 50), _ => Assert.Equal(0.7, coupled.Step(0.7).y, 1e-13));
    }

    [Fact]
    public void A_controller_is_bumpless()
    {
        TustinPid pid = new();
        pid.Settle([1]);
        pid.Kd = 1;
        Assert.Equal(5, pid.Step(1), 1e-12);

        // Twenty frames of the integral, of which a change of any other term loses nothing.
        pid.Ki = 2;
        Run(pid, Constant(10));
        pid.Tf = 0.5;
        Assert.Equal(5 + (2 * 0.2), Run(pid, Constant(10))[^1], 1e-12);
        pid.Ki = 0;
        Assert.Equal(5 + (2 * 0.2), pid.Step(1), 1e-12);
    }

    [Fact]
    public void A_lone_derivative_gets_no_kick()
    {
        (TustinDerivative tustin, HeldDerivative held) = (new(), new());
        tustin.Settle([1]);
        held.Settle([1]);
        (tustin.Kd, held.Kd) = (1, 1);
        Assert.Equal([0, 0], new[] { tustin.Step(1), held.Step(1) });
    }

    [Fact]
    public void An_output_without_feedthrough_does_not_jump()
    {
        (MixedHeld held, MixedForward forward, MixedTustin tustin) = (new(), new(), new());
        Run(held, Noise(20));
        Run(forward, Noise(20));
        double[] before = [held.Peek(), forward.Peek(), Run(tustin, Noise(20))[^1]];
        held.Tune(0.9, 0.5, 1.5, 0.05);
        forward.Tune(0.9, 0.5, 1.5, 0.05);
        tustin.Tune(0.9, 0.5, 1.5, 0);
        Assert.Equal(before, [held.Peek(), forward.Peek(), tustin.Step(3)], (x, y) => Math.Abs(x - y) < 1e-15);
    }

    [Fact]
    public void Each_term_and_factor_is_retuned_as_it_would_be_alone()
    {
        (Whole whole, TustinSpring first, TustinSpring second, TustinLead lead) = (new(), new(), new(), new());
        Random random = new(3);
        foreach (double u in Noise(300))
        {
            (double w, double q) = (1 + (9 * random.NextDouble()), 0.5 + random.NextDouble());
            (double a, double b) = (random.NextDouble(), 0.1 + random.NextDouble());
            whole.Tune(w, q, a, b);
            first.Tune(w, q);
            second.Tune(w, q);
            lead.Tune(a, b);
            Assert.Equal(second.Step(lead.Step(first.Step(u))) + u, whole.Step(u), 1e-12);
        }
    }

    [Fact]
    public void A_spring_keeps_its_position_and_speed_under_Tustin()
    {
        (TustinSpring spring, double y, double speed, double last) = (new(), 0, 0, 0);
        Random random = new(4);
        foreach (double u in Noise(300))
        {
            (double w, double q, double h) = (1 + (9 * random.NextDouble()), 0.5 + random.NextDouble(), 0.05);
            spring.Tune(w, q);

            // The trapezoidal rule on y′ = v and v′ = w² (u − y) − w v/q, solved for the new speed.
            double next = (speed + (h * ((w * w * (u + last - (2 * y) - (h * speed))) - (w * speed / q))))
                / (1 + (h * w / q) + (h * h * w * w));
            (y, speed, last) = (y + (h * (speed + next)), next, u);
            Assert.Equal(y, spring.Step(u), 1e-13);
        }
    }

    [TransferFunction("w^8/(s+w)^8", Parameters = "w = 2 pi * 1000", Discretization = Tustin, SampleRate = Rate)]
    private sealed partial class EightLags;

    [TransferFunction(Pid, Parameters = PidKnobs, Discretization = Tustin, SampleTime = 0.01)]
    private sealed partial class TustinPid;

    [TransferFunction("Kd s/(0.01 s + 1)", Parameters = "Kd = 3", Discretization = Tustin, SampleTime = 0.01)]
    private sealed partial class TustinDerivative;

    [TransferFunction("Kd s/(0.01 s + 1)", Parameters = "Kd = 3", Discretization = ZeroOrderHold, SampleTime = 0.01)]
    private sealed partial class HeldDerivative;

    [TransferFunction(Mixed, Parameters = Knobs, Discretization = ZeroOrderHold)]
    private sealed partial class MixedHeld;

    [TransferFunction(Mixed, Parameters = Knobs, Discretization = Tustin)]
    private sealed partial class MixedTustin;

    [TransferFunction(Mixed, Parameters = Knobs, Discretization = BackwardEuler)]
    private sealed partial class MixedBackward;

    [TransferFunction(Mixed, Parameters = Knobs, Discretization = ForwardEuler)]
    private sealed partial class MixedForward;

    [TransferFunction($"exp(-1.5 Ts s) {Lead}", Parameters = Knobs, Discretization = ZeroOrderHold)]
    private sealed partial class Late;

    [ZeroPoleGain("[-a]", "[-b, -w + w*i, -w - w*i]", "2 b w^2/a", Parameters = Knobs, Discretization = Tustin)]
    private sealed partial class Roots;

    [ArmaSystem("[s + w, -w; 0, s^2 + b*s + w]", "[a*s; a*s + w]", Parameters = Knobs, Discretization = ZeroOrderHold,
        Outputs = "y, other")]
    private sealed partial class Coupled;

    [ArmaSystem("(s + w)^3", "w^3 (a s + 1)", Parameters = Knobs, Discretization = ZeroOrderHold)]
    private sealed partial class Equations;

    [TransferFunction("(1 - a)^2 (1 - Ts)/((z - a)^2 (z - Ts))", Parameters = Knobs)]
    private sealed partial class Discrete;

    [TransferFunction($"1 + {Spring} * {Lead} * {Spring}", Parameters = "w = 1; Q = 1; a = 1; b = 2", Discretization = Tustin,
        SampleTime = 0.1)]
    private sealed partial class Whole;

    [TransferFunction(Spring, Parameters = "w = 1; Q = 1", Discretization = Tustin, SampleTime = 0.1)]
    private sealed partial class TustinSpring;

    [TransferFunction(Lead, Parameters = "a = 1; b = 2", Discretization = Tustin, SampleTime = 0.1)]
    private sealed partial class TustinLead;
}
