extern alias runtime;

namespace ArmaGen.Generator.Tests.Solvers;

/// <summary><c>Model</c> has the declared poles, whatever internal signals the simulator has.</summary>
public class ExactModelOrderTests
{
    private const string Tustin = "Discretization = Discretization.Tustin, SampleTime = 0.5";

    [Theory]
    [InlineData("""StateSpace("0.5", "1", "1")""", 1)]
    [InlineData("""StateSpace("[0 1; 0 0]", "[0; 1]")""", 2)]
    [InlineData("""StateSpace("[0.5 0.1; 0.2 0.3]", "eye(2)", "[1 0; 1 1; 2 3]", "ones(3, 2)")""", 2)]
    [InlineData("""StateSpace("[0.5 0; 0 0]", "[1; 1]", "[1 0]")""", 2, 0.0)]
    [InlineData("""StateSpace("[0.5 0; 0 0.25]", "[1; 0]", "[1 1]")""", 2, 0.25)]
    [InlineData("""StateSpace("[0.5 1; 0 1]", "[2; 1]", E = "[1 0; 0 0]")""", 1)]
    [InlineData($"""StateSpace("[0 1; -2 -3]", "[0; 1]", "[1 0]", {Tustin})""", 2)]
    [InlineData("""StateSpace("[0 1; 0 0]", "[0; 1]", Discretization = Discretization.ZeroOrderHold, SampleTime = 1)""", 2)]
    [InlineData("""SecondOrderSections("[1 2 1 1 -0.5 0.25; 1 1 0 1 -0.5 0; 1 0 1 1 0.1 0.2]")""", 5)]
    [InlineData($"""SecondOrderSections("[0 0 1 1 1 1; 0 0 1 0 1 3]", {Tustin})""", 3)]
    [InlineData("""ZeroPoleGain("[-1]", "[0.5, 0.25, 0.1+0.2i, 0.1-0.2i, 0]", 2)""", 5)]
    [InlineData("""TransferFunction("[1/(z - 0.5); 1/(z^3 - 0.1)]")""", 4)]
    [InlineData("""TransferFunction("[z^-2/(z - 1), z^-5/(z + 0.5)]")""", 7)]
    [InlineData("""TransferFunction("1/(z - 1) + 1/(z - 0.5) + z^-3")""", 5)]
    [InlineData("""TransferFunction("1/(1 - 0.5 z^-20) + 1/(1 - 0.25 z^-23)")""", 43)]
    [InlineData("""TransferFunction("(1 + z^-1)^2 / ((1 - 0.5 z^-20) (1 - 0.25 z^-23))")""", 43)]
    [InlineData("""FilterCoefficients("[1 2 3]", "[1 -0.5]")""", 2)]
    [InlineData("""ImpulseResponse("[0, 1, 0.5, 0.25, 0.125]")""", 1)]
    public void Internal_signals_add_no_pole(string attribute, int order, params double[] hidden)
    {
        Build build = Build.Of($"[{attribute}] partial class S {{ static ArmaModel Exact() => Model; }}");
        var model = build.Call<runtime::ArmaGen.ArmaModel>("S", "Exact");

        Assert.Equal(order, model.Order);
        Assert.Equal(order, build.Assembly.GetType("S")!.GetField("Order")!.GetValue(null));
        Assert.Equal(hidden, model.HiddenPoles().Select(pole => pole.Real));
        for (int input = 0; input < model.InputCount; input++)
        {
            var simulator = build.Create<double>("S");
            (double[] u, double[] y) = (new double[model.InputCount], new double[model.OutputCount]);
            for (int k = 0; k < 8; k++)
            {
                u[input] = k == 0 ? 1 : 0;
                simulator.Step(u, y);
                Assert.All(y, (value, output) => Assert.Equal(value, model.ImpulseResponse(k)[output, input].ToDouble(), 1e-13));
            }
        }
    }
}
