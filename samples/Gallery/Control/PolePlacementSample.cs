using ArmaGen;
using ArmaGen.Algebra;
using ScottPlot;
using static System.FormattableString;

namespace Gallery.Control;

/// <summary>A ball under a magnet, which falls or flies up by itself: one pole lies outside the unit circle.</summary>
#pragma warning disable ARMA101
[ArmaSystem(A, B, Inputs = "current", Outputs = "height")]
#pragma warning restore ARMA101
internal sealed partial class Levitator
{
    public const string A = "(z - 1.25)(z - 0.8)";
    public const string B = "0.025 (z + 1)";
}

/// <summary>What <see cref="PolePlacementSample.Design"/> prints, pasted.</summary>
[ArmaSystem(R, "[" + T + ", -(" + S + ")]", Inputs = "setpoint, height", Outputs = "current")]
internal sealed partial class LevitatorController
{
    public const string R = "z^2 - 289*z/360 - 71/360";
    public const string S = "163*z^2/9 - 609*z/20 + 1151/90";
    public const string T = "9*z^2/5 - 9*z/5 + 9/20";
}

/// <summary>Places the poles of a loop by a Diophantine equation, and runs plant and controller as generated systems.</summary>
internal sealed class PolePlacementSample : ISample
{
    /// <summary>Two poles for the response to the setpoint, and two faster ones that only a disturbance shows.</summary>
    public const string Response = "(z - 0.7)^2", Observer = "(z - 0.5)^2";

    private const int Frames = 100;

    public string Name => "pole-placement";

    public string Summary => "Stabilizes a levitating ball, with the loop's poles placed by a Diophantine equation";

    /// <summary>
    /// The controller R u = T r − S y gives the loop the poles of A R + B S. A factor z − 1 in R makes it integrate. Of all
    /// solutions, the one of least degree in S needs no future height.
    /// </summary>
    public static (MultivariatePolynomial R, MultivariatePolynomial S, MultivariatePolynomial T) Design()
    {
        PolynomialMatrix x = Diophantine.Solve(
            PolynomialMatrix.Parse($"[{Levitator.A} (z - 1), {Levitator.B}]"), PolynomialMatrix.Parse($"{Response} {Observer}"))
            ?? throw new InvalidOperationException("A and B share a root, which no controller can move.");
        ComplexRational gain = RationalFunction.Parse($"{Response} / ({Levitator.B})").Evaluate(("z", 1)).ToConstant();
        return (MultivariatePolynomial.Parse("z - 1") * x[0, 0], x[1, 0], gain * MultivariatePolynomial.Parse(Observer));
    }

    /// <summary>The heights after a setpoint of 1, with a load that starts to pull the ball down halfway.</summary>
    public static double[] Simulate()
    {
        (Levitator ball, LevitatorController controller) = (new(), new());
        double[] heights = new double[Frames];
        for (int k = 0; k < Frames; k++)
        {
            heights[k] = ball.Peek();
            ball.Step(controller.Step(setpoint: 1, heights[k]) - (k < Frames / 2 ? 0 : 0.5));
        }

        return heights;
    }

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        (MultivariatePolynomial r, MultivariatePolynomial s, MultivariatePolynomial t) = Design();
        RationalMatrix plant = ArmaModel.Parse(Levitator.A, Levitator.B).TransferMatrix();
        console.WriteLine($"Controller R u = T r - S y, to paste into [ArmaSystem]\n  R = {r}\n  S = {s}\n  T = {t}");
        console.WriteLine(
            $"The loop is internally stable: {ModelMatching.Stabilizes(plant, RationalMatrix.Identity(1) * (s / r))}");

        double[] heights = Simulate();
        console.WriteLine(Invariant($"Under the load the ball dips to {heights[(Frames / 2)..].Min():F3}, ")
            + Invariant($"and returns to {heights[^1]:F3}."));

        Plot plot = new();
        plot.Add.Signal(heights).LineWidth = 2;
        plot.XLabel("step");
        plot.YLabel("height");
        string picture = Path.Combine(folder, Name + ".png");
        plot.SavePng(picture, 900, 450);
        console.WriteLine($"Wrote {picture}");
    }
}
