using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// A section as a trapezoidal state-variable filter (Zavalishin, "The Art of VA Filter Design", 2018). It is
/// (High p² + Band p + Low)/(p² + Damping p + 1), or of first order (High p + Low)/(p + 1), where p = (z − 1)/(Corner (z + 1)).
/// </summary>
/// <remarks>
/// Without an input, no step lengthens its state vector, whatever the weights are. So it stays bounded however they move.
/// </remarks>
internal sealed record StateVariable(
    Coefficient Corner, Coefficient? Damping, Coefficient High, Coefficient Band, Coefficient Low)
    : Part
{
    public override bool IsConstant => new[] { Corner, Damping ?? 0, High, Band, Low }.All(value => value.IsConstant);

    public override int Room => 0;

    public StateVariable Times(Coefficient gain) => this with { High = gain * High, Band = gain * Band, Low = gain * Low };

    public override Section Merged() => new(InZ(High, Band, Low), InZ(1, Damping ?? 0, 1));

    public override string Describe(string variable) => Damping is null ? "(one-pole section)" : "(state-variable section)";

    /// <summary>The squared gain at the defaults, where (z − 1)/(z + 1) is i times the tangent.</summary>
    public Coefficient SquaredGain(Coefficient tangent)
    {
        Coefficient x = tangent / Corner.AtDefaults;
        return Size(High.AtDefaults, Band.AtDefaults, Low.AtDefaults) / Size(1, Damping?.AtDefaults ?? 0, 1);

        Coefficient Size(Coefficient high, Coefficient band, Coefficient low) =>
            (Damping is null ? new ComplexCoefficient(low, high * x) : new(low - (high * x * x), band * x)).SquaredMagnitude;
    }

    /// <summary>
    /// Writes the states, and gives the output. Each integrator's value is the mean of its old and its new state.
    /// </summary>
    public SignalSum Write(ModelBuilder builder, SignalSum input)
    {
        (int error, int low) = (builder.AddHidden("error"), builder.AddHidden("low"));
        SignalSum drive = SignalSum.Of(error);
        builder.KeepWrittenOrder(error);
        builder.Define(error, input - Old(low));
        SignalSum output = (High * input) + ((Low - High) * Mean(low));
        if (Damping is null)
        {
            builder.Define(low, Old(low) + (2 * Corner / (1 + Corner) * drive));
            return output;
        }

        int band = builder.AddHidden("band");
        Coefficient step = 2 * Corner / (1 + (Corner * (Damping + Corner)));
        builder.Define(band, Old(band) + (step * drive) - ((Damping + Corner) * step * Old(band)));
        builder.Define(low, Old(low) + (Corner * step * drive) + (step * Old(band)));
        return output + ((Band - (Damping * High)) * Mean(band));

        static SignalSum Old(int state) => SignalSum.Of(state).Delayed(1);

        static SignalSum Mean(int state) => (Coefficient)new Rational(1, 2) * (SignalSum.Of(state) + Old(state));
    }

    private Laurent<Coefficient> InZ(Coefficient high, Coefficient band, Coefficient low)
    {
        (band, low) = (band * Corner, low * Corner * (Damping is null ? 1 : Corner));
        return Polynomials.FromAscending(
            Damping is null ? [low - high, low + high] : [high + low - band, 2 * (low - high), high + low + band]);
    }
}
