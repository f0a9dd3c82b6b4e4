using System.ComponentModel;
using ArmaGen.Systems;

namespace ArmaGen.Kernels;

/// <summary>Builds the <c>Model</c> of a generated type. It is for generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ExactModel
{
    /// <summary>
    /// Takes the texts of an <see cref="EquationSolver"/>. The first <paramref name="outputCount"/> unknowns are outputs.
    /// </summary>
    public static ArmaModel FromEquations(string signals, string equations, int outputCount)
    {
        RelationText text = RelationText.ForSignals(signals);
        return new(text.Parse(equations), text, outputCount);
    }

    /// <summary>The same for equations with internal signals, whose delays must not add to the declared order.</summary>
    public static ArmaModel FromEquations(string signals, string equations, int outputCount, int order)
    {
        RelationText text = RelationText.ForSignals(signals);
        return new(SurplusPoles.Remove(text.Parse(equations), outputCount, order), text, outputCount);
    }
}
