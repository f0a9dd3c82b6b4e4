using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen;

/// <summary>
/// What boundary values must satisfy for a solution to exist: <see cref="Left"/> · y = <see cref="Right"/> · u, where y stacks
/// the <see cref="OutputFrames"/> and u the <see cref="InputFrames"/>. The rows are independent.
/// </summary>
public sealed class BoundaryConditions
{
    private readonly Matrix<Laurent<Rational>> _relations;
    private readonly RelationText _text;

    internal BoundaryConditions(
        Matrix<Laurent<Rational>> relations, RelationText text, IEnumerable<int> outputFrames, IEnumerable<int> inputFrames)
    {
        (_relations, _text) = (relations, text);
        OutputFrames = Array.AsReadOnly(outputFrames.ToArray());
        InputFrames = Array.AsReadOnly(inputFrames.ToArray());
    }

    /// <summary>The number of conditions. With none, all boundary values are admissible.</summary>
    public int Count => _relations.Rows;

    /// <summary>The frames of y at the boundary, in ascending order.</summary>
    public IReadOnlyList<int> OutputFrames { get; }

    /// <summary>The frames of u that the conditions may involve, in ascending order.</summary>
    public IReadOnlyList<int> InputFrames { get; }

    /// <summary>The weights of the outputs.</summary>
    public ConstantMatrix Left => Stack(OutputFrames, 0, _text.Unknowns.Count);

    /// <summary>The weights of the inputs.</summary>
    public ConstantMatrix Right => -Stack(InputFrames, _text.Unknowns.Count, _text.Inputs.Count);

    /// <summary>A matrix whose columns are a basis of the admissible set. A column stacks y above u.</summary>
    public ConstantMatrix AdmissibleBasis() => new ConstantMatrix(Left.Values.Beside((-Right).Values)).NullSpace();

    /// <summary>A line per condition, such as <c>y2[0] = -u1[0]</c>.</summary>
    public override string ToString() => string.Join("\n", Enumerable.Range(0, Count).Select(Format));

    /// <summary>The first condition that these samples violate, if any. Signals count the unknowns and then the inputs.</summary>
    internal string? FindViolated(Func<int, int, Rational> sample) => Enumerable.Range(0, Count)
        .Where(row => !RelationText.Terms(_relations.Row(row), _text.Unknowns.Count)
            .Aggregate(Rational.Zero, (sum, term) => sum + (term.Weight * sample(term.Frame, term.Signal))).IsZero)
        .Select(Format)
        .FirstOrDefault();

    private string Format(int row) => _text.Format(_relations.Row(row), "");

    private ConstantMatrix Stack(IReadOnlyList<int> frames, int firstSignal, int signals) => new(new Matrix<Rational>(
        Count,
        frames.Count * signals,
        (i, j) => _relations[i, firstSignal + (j % signals)].CoefficientOr(frames[j / signals], 0)));
}
