using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Takes more equations than unknowns down to as many, with the same solutions. Dropping any dependent one would not do: a
/// conservation law follows from the others only after a difference is taken, and without it the total would be a free state.
/// So an equation goes only if it is a combination of the others and their shifts, and they are combined until one is.
/// </summary>
internal sealed class RedundantEquations
{
    private readonly bool _isContinuous;
    private readonly bool _endsWithConstants;
    private readonly Laurent<Coefficient>[][] _rows;
    private readonly List<int> _dropped = [];
    private bool _hasCombined;

    /// <param name="rows">A row per equation: the weights of the unknowns, and then those of the inputs.</param>
    /// <param name="unknowns">No more than there are rows.</param>
    /// <param name="place">The text of all equations.</param>
    /// <param name="isContinuous">Whether the variable is s, by which one cannot divide as by z.</param>
    /// <param name="endsWithConstants">Whether the last column holds constant terms, which a shift leaves as they are.</param>
    /// <exception cref="FindingException">There are spare equations, and they conflict or leave an unknown open.</exception>
    public RedundantEquations(
        Matrix<Laurent<Coefficient>> rows, int unknowns, Place place, bool isContinuous, bool endsWithConstants = false)
    {
        (_isContinuous, _endsWithConstants) = (isContinuous, endsWithConstants);
        _rows = [.. Enumerable.Range(0, rows.Rows).Select(rows.Row)];
        List<Laurent<Coefficient>[]> dependences = rows.Rows == unknowns ? [] : Dependences(unknowns, place);
        while (dependences.Count > 0)
        {
            Step(dependences, place);
        }

        int[] sources = [.. Enumerable.Range(0, rows.Rows).Except(_dropped)];
        (Sources, Rows) = (sources, new(unknowns, rows.Columns, (i, j) => Entry(_rows[sources[i]], j)));
    }

    /// <summary>The equations that are left.</summary>
    public Matrix<Laurent<Coefficient>> Rows { get; }

    /// <summary>The written equation that each of them is, or began as.</summary>
    public IReadOnlyList<int> Sources { get; }

    /// <summary>A line for the doc comment, if anything was changed.</summary>
    public IEnumerable<string> Description => _dropped.Count == 0 ? []
        : _hasCombined ? [FormattableString.Invariant($"These are combined from the {_rows.Length} equations that were written.")]
        : [$"Left out as redundant: {Name(_dropped.OrderBy(row => row))}."];

    private static string Name(Laurent<Coefficient>[] weights, string ofOne, string ofSeveral)
    {
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(i => !weights[i].IsZero)];
        return $"{Name(rows)} {(rows.Length == 1 ? ofOne : ofSeveral)}";
    }

    private static string Name(IEnumerable<int> rows)
    {
        string[] numbers = [.. rows.Select(row => FormattableString.Invariant($"{row + 1}"))];
        return numbers is [var only]
            ? $"equation {only}"
            : $"equations {Messages.List(numbers.Take(numbers.Length - 1))} and {numbers[^1]}";
    }

    private Laurent<Coefficient> Entry(Laurent<Coefficient>[] row, int column) => _endsWithConstants && column == row.Length - 1
        ? Polynomials.Monomial(new Domain(isContinuous: false).AtRest(row[column]))
        : row[column];

    /// <summary>
    /// The combinations that leave no unknown, once they are known to leave nothing else, and to be few enough.
    /// </summary>
    private List<Laurent<Coefficient>[]> Dependences(int unknowns, Place place)
    {
        // As in a square system, a row with 1/s stands for its multiple without.
        for (int i = 0; _isContinuous && i < _rows.Length; i++)
        {
            int shift = Math.Max(0, -_rows[i].LowestPower() ?? 0);
            _rows[i] = Array.ConvertAll(_rows[i], entry => entry.Shift(shift));
        }

        Matrix<Laurent<Coefficient>> rows = new(_rows.Length, _rows[0].Length, (i, j) => _rows[i][j]);
        List<Laurent<Coefficient>[]> dependences = RowDependences.Of(rows.Slice(0, rows.Rows, 0, unknowns));
        string counts = $"There are {rows.Rows} equations for {Messages.Count(unknowns, "unknown")}";
        foreach (Laurent<Coefficient>[] weights in dependences)
        {
            Laurent<Coefficient>[] rest = Polynomials.Multiply(new(1, rows.Rows, (_, i) => weights[i]), rows).Row(0);
            if (Enumerable.Range(0, rest.Length).Any(j => !Entry(rest, j).IsZero))
            {
                bool hasDelay = rest.Concat(weights).Any(entry => entry.Terms.Any(term => term.Coefficient.HasDelay));
                string cause = Name(weights, "has no unknown", "conflict")
                    + (hasDelay ? ", taking tunable delays of different lengths as unrelated" : "");
                throw Rule.EquationCount.At(
                    place, $"{counts}, and {cause}. Remove an equation, or make an input an unknown. {Messages.SeeInverses}");
            }
        }

        int rank = rows.Rows - dependences.Count;
        string causes =
            string.Join("; ", dependences.Take(3).Select(weights => Name(weights, "has no unknown", "are dependent")));
        return rank == unknowns
            ? dependences
            : throw Rule.Singular.At(place, $"{counts}, but their rank is {rank}: {causes}. Replace one. {Messages.SeeInverses}");
    }

    /// <summary>Drops an equation, or else takes one step of Euclid's algorithm on the weights of a dependence.</summary>
    private void Step(List<Laurent<Coefficient>[]> dependences, Place place)
    {
        // A weight that the defaults make zero would leave equations that are dependent there.
        (Laurent<Coefficient>[]? weights, int row) = (
            from dependence in dependences
            from i in Enumerable.Range(0, _rows.Length)
            let weight = dependence[i]
            where !weight.IsZero
            orderby Length(weight), weight.Leading.IsDefinedAtDefaults && weight.Leading.Sign != 0 descending, i descending
            select (dependence, i)).FirstOrDefault(choice => CanDivide(choice.dependence, choice.dependence[choice.i]));
        if (weights is null)
        {
            string cause = Name(dependences[0], "has no unknown", "are dependent");
            throw Rule.EquationCount.At(
                place, $"Here {cause}, and with a tunable delay they cannot be combined into fewer. Remove one.");
        }

        Laurent<Coefficient> pivot = weights[row];
        if (Length(pivot) == 0)
        {
            _dropped.Add(row);
            dependences.Remove(weights);
            dependences.ForEach(other => RowDependences.Subtract(other, Quotient(other[row], pivot), weights));
            return;
        }

        _hasCombined = true;
        foreach (int i in Enumerable.Range(0, _rows.Length).Where(i => i != row))
        {
            // Σ wᵢ eᵢ is unchanged if wᵢ loses q times the pivot, and the pivot's equation gains q eᵢ.
            Laurent<Coefficient> quotient = Quotient(weights[i], pivot);
            RowDependences.Subtract(_rows[row], Polynomials.Negate(quotient), _rows[i]);
            dependences.ForEach(other => other[i] = Polynomials.Subtract(other[i], Polynomials.Multiply(quotient, other[row])));
        }
    }

    // To the algebra a tunable delay is a scalar, but dividing by 1 − z⁻ᴰ would add modes.
    private bool CanDivide(Laurent<Coefficient>[] weights, Laurent<Coefficient> pivot)
    {
        Coefficient[] values = [.. weights.SelectMany(weight => weight.Terms, (_, term) => term.Coefficient)];
        return !values.Any(value => value.HasDelay) || (Length(pivot) == 0 && !ExpressionNode
            .Within(values.Select(value => value / pivot.Leading))
            .Any(node => node is { Operation: Operation.Reciprocal, HasDelay: true }));
    }

    private int Lowest(Laurent<Coefficient> weight) => _isContinuous || weight.IsZero ? 0 : weight.Valuation;

    private int Length(Laurent<Coefficient> weight) => weight.Degree - Lowest(weight);

    private Laurent<Coefficient> Quotient(Laurent<Coefficient> dividend, Laurent<Coefficient> divisor) => Polynomials
        .DivRem(dividend.Shift(-Lowest(dividend)), divisor.Shift(-Lowest(divisor))).Quotient
        .Shift(Lowest(dividend) - Lowest(divisor));
}
