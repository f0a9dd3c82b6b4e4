using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Planning;

/// <summary>Where a value lies. The first are the spans that a member takes.</summary>
internal enum Area { Inputs, StateVector, PastInputs, PastOutputs, Stored, Reconstructed }

/// <summary>
/// A value of one channel: a row of a span or of a reconstruction's table, or a wire's value so many frames ago.
/// </summary>
internal sealed record Operand(Area Area, int Index, Wire? Wire = null, ReconstructionPlan? Table = null)
{
    public static Operand Stored(Wire wire, int delay) => new(Area.Stored, delay, wire);
}

/// <summary>A sum of weighted operands, where null stands for 1, and how it is added up.</summary>
internal sealed record LinearForm((Coefficient Weight, Operand? Value)[] Terms, FormulaStep Kind = FormulaStep.Sum)
{
    private const double LeastPreciseWeight = 1e3;
    private const double MostPreciseWeight = 1e100;

    public IEnumerable<(Coefficient Weight, Operand? Value)> Nonzero => Terms.Where(term => !term.Weight.IsZero);

    /// <summary>
    /// The same, in twice the precision of a double where it needs that. The wires between factored sections follow from past
    /// samples by huge weights that all but cancel, and a plain sum would lose far more than the samples' own rounding does.
    /// </summary>
    public LinearForm Accurate() => Terms.Length >= 3 && Terms.All(term => term.Weight.IsConstant)
        && Terms.Max(term => Math.Abs(term.Weight.ToDouble())) is >= LeastPreciseWeight and <= MostPreciseWeight
            ? this with { Kind = FormulaStep.PreciseSum }
            : this;
}

/// <summary>Sums in double, for the members that set or read the state: as code, or where they are long, from a table.</summary>
internal sealed class LinearMap
{
    private const int MostPrintedTerms = 512;

    /// <param name="forms">The sums.</param>
    /// <param name="parameters">The number of parameters.</param>
    /// <param name="otherWeights">Further weights that the member's code uses.</param>
    public LinearMap(IReadOnlyList<LinearForm> forms, int parameters, params IEnumerable<Coefficient> otherWeights)
    {
        (Coefficient Weight, Operand? Value)[] terms = [.. forms.SelectMany(form => form.Nonzero)];
        Coefficient[] weights = [.. terms.Select(term => term.Weight)];
        bool areMany = terms.Length > MostPrintedTerms;
        Forms = forms;
        Gains = Evaluation.Of(
            [.. (areMany ? [] : weights).Concat(otherWeights).Where(weight => !weight.IsConstant).Distinct()], parameters);
        Operands = [.. terms.Select(term => term.Value).OfType<Operand>().Distinct()];
        if (areMany)
        {
            Dictionary<Operand, int> places = Operands.Positions();
            Table = new(parameters + Operands.Count, weights);
            Cells =
                [.. forms.Select(form => Table.Sum(form.Kind, form.Nonzero.Select(term => (term.Weight, Place(term.Value)))))];

            int? Place(Operand? value) => value is null ? null : parameters + places[value];
        }
    }

    public IReadOnlyList<LinearForm> Forms { get; }

    /// <summary>The tuned weights that code reads.</summary>
    public Evaluation Gains { get; }

    /// <summary>The values that the sums read. A table takes them after the parameters.</summary>
    public IReadOnlyList<Operand> Operands { get; }

    public FormulaTable? Table { get; }

    /// <summary>Where the table leaves each sum.</summary>
    public IReadOnlyList<int> Cells { get; } = [];
}

/// <summary>Variables, each set to a sum of a map.</summary>
internal sealed record Assignments(IReadOnlyList<Operand> Targets, LinearMap Map)
{
    public static Assignments Of(
        IReadOnlyList<(Operand Target, LinearForm Form)> items,
        SystemModel model,
        params IEnumerable<Coefficient> otherWeights) =>
        new(
            [.. items.Select(item => item.Target)],
            new([.. items.Select(item => item.Form.Accurate())], model.Parameters.Count, otherWeights));
}
