using System.Numerics;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Planning;

/// <summary>A setting of the parameters at which graphs are tried, and the poles that the system has there.</summary>
internal sealed class TrialPoint
{
    private readonly Dictionary<Coefficient, (double Rounded, DoubleDouble Exact)> _weights = [];
    private readonly SampleType _type;

    public TrialPoint(ParameterValues values, bool isDefault, IReadOnlyList<BlockPoles> blocks, SampleType type)
    {
        (Values, IsDefault, _type) = (values, isDefault, type);
        Stability = blocks.Select(block => block.Poles.Stability).DefaultIfEmpty().Max();
        KnowsPoles = blocks.All(block => block.Poles is { Roots: not null } or { Outermost: not null });
        Modes = [.. blocks.SelectMany(block => ModesOf(block.Poles)).Distinct().OrderBy(mode => mode.Decay)];

        static IEnumerable<Mode> ModesOf(PoleSet poles) => poles switch
        {
            { Roots: { } roots } => roots.Select(root => Mode.Of(root.Value.Modulus, root.Value)),
            { Outermost: { } pole } => [Mode.Of(pole.Modulus, pole.Value)],
            _ => [],
        };
    }

    public ParameterValues Values { get; }

    public bool IsDefault { get; }

    public Stability Stability { get; }

    /// <summary>Whether <see cref="Modes"/> holds the slowest one of each block.</summary>
    public bool KnowsPoles { get; }

    /// <summary>The known poles, the slowest first.</summary>
    public IReadOnlyList<Mode> Modes { get; }

    /// <summary>Whether something rings for ever, or may. Its phase then drifts in any structure.</summary>
    public bool Rings => Stability == Stability.Undecided || Modes.Any(mode => mode.Decay == 0 && mode.Direction != 1);

    /// <summary>How far back a term reads here.</summary>
    public int DelayOf(WireTerm term) => term.FixedDelay + (term.Shift is { } shift ? (int)Weigh(shift.Start).Exact.High : 0);

    /// <summary>A weight as the simulator has it here, and as it should be.</summary>
    /// <exception cref="ArithmeticException">It is undefined here.</exception>
    public (double Rounded, DoubleDouble Exact) Weigh(Coefficient weight)
    {
        if (!_weights.TryGetValue(weight, out (double Rounded, DoubleDouble Exact) pair))
        {
            double rounded = weight.IsConstant ? weight.Round(_type) : Values.Computed(weight);
            Coefficient exact = IsDefault ? weight.AtDefaults : Values.Exact(weight);
            _weights[weight] = pair = (_type == SampleType.Single ? (float)rounded : rounded, exact.ToDoubleDouble());
        }

        return pair;
    }
}

/// <summary>A pole.</summary>
/// <param name="Decay">How far inside the unit circle it lies.</param>
/// <param name="Direction">The nearest point of the circle; 1 where that is unknown.</param>
internal readonly record struct Mode(double Decay, Complex Direction)
{
    public static Mode Of(Real modulus, ComplexReal? value) => new(
        (1 - modulus).ToDouble(),
        value is { IsZero: false } pole ? new Complex((pole.Re / modulus).ToDouble(), (pole.Im / modulus).ToDouble()) : 1);
}
