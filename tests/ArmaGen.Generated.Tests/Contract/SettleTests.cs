namespace ArmaGen.Generated.Tests.Contract;

public partial class SettleTests
{
    [Fact]
    public void An_integrator_settles_only_without_input()
    {
        var integrator = new Integrator();
        integrator.Step(3);

        Assert.Contains("x = 1", Assert.Throws<ArgumentException>(() => integrator.Settle([1])).Message);
        Assert.Equal(3, integrator.Step(0));
        integrator.Settle([0]);
        Assert.Equal(0, integrator.Step(0));
    }

    [Fact]
    public void A_cancelled_pole_at_one_leaves_the_gain()
    {
        var system = new Cancelled();

        system.Settle([1]);

        Assert.All([system.Step(1), system.Step(1), system.Step(1)], y => Assert.Equal(2, y, 5e-16));
    }

    [Fact]
    public void Inputs_that_cancel_in_an_integrator_have_a_steady_state()
    {
        var controller = new ErrorIntegrator();

        controller.Settle([0.3, 0.1 + 0.2]);

        Assert.Equal(0.6, controller.Step(0.3, 0.3), 1e-15);
        Assert.Throws<ArgumentException>(() => controller.Settle([0.3, 0.31]));
    }

    [Fact]
    public void A_bank_names_the_channel_that_it_refuses_and_changes_none()
    {
        var bank = new Integrators();
        double[] y = new double[2];
        bank.Step([4, 5], y);

        Assert.StartsWith(
            "Channel 1 has no steady state for x = 3", Assert.Throws<ArgumentException>(() => bank.Settle([0, 3])).Message);

        bank.Step([0, 0], y);
        Assert.Equal([4, 5], y);
    }

    [Fact]
    public void The_steady_state_follows_the_parameters()
    {
        var leak = new Leak { Keep = 0.75 };

        leak.Settle([1]);

        Assert.Equal(4, leak.Step(1));
        leak.Keep = 1;
        Assert.Throws<ArgumentException>(() => leak.Settle([1]));
    }

    [DifferenceEquations("y[k] = y[k-1] + x[k]", Inputs = "x")]
    private sealed partial class Integrator;

    [DifferenceEquations("y[k] = y[k-1] + x[k]", Inputs = "x", Channels = 2)]
    private sealed partial class Integrators;

    [ArmaSystem("z^2 - 1.5z + 0.5", "z - 1")]
    private sealed partial class Cancelled;

    [DifferenceEquations("sum[k] = sum[k-1] + r[k] - m[k]; y[k] = sum[k] + 2 r[k]", Inputs = "r, m", Outputs = "y")]
    private sealed partial class ErrorIntegrator;

    [DifferenceEquations("y[k] = keep y[k-1] + x[k]", Inputs = "x", Parameters = "keep = 0.5")]
    private sealed partial class Leak;
}
