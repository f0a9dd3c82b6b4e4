using ArmaGen.Algebra;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Analysis;

/// <summary>Poles of the equations that cancel exactly on the way from the inputs to the outputs.</summary>
/// <param name="Hidden">For each block, the factor of its determinant whose roots are poles of no transfer function.</param>
/// <param name="Factor">All that cancels between one input and one output; otherwise the product of the hidden.</param>
internal sealed record PoleZeroCancellation(IReadOnlyList<Laurent<Coefficient>> Hidden, Laurent<Coefficient> Factor)
{
    // A cancellation is worth a line of the doc comment in any system, but decides the warning in an unstable one.
    private const long StableAllowance = 10_000_000;
    private const long UnstableAllowance = 1_000_000_000;

    private static LaurentRing<CoefficientField, Coefficient> Ring => default;

    public static PoleZeroCancellation? Of(SystemModel model, IReadOnlyList<BlockPoles> blocks)
    {
        bool isUnstable = blocks.Any(block => block.Poles.Stability == Stability.Unstable);
        Laurent<Coefficient>[] known = [.. blocks.Select(block => block.Determinant).OfType<Laurent<Coefficient>>()];
        return model.Inputs.Count == 0 || known.Length < blocks.Count || known.All(determinant => determinant.Degree == 0)
            ? null
            : WorkBudget.OrNull(isUnstable ? UnstableAllowance : StableAllowance, () => Find(model, known));
    }

    private static PoleZeroCancellation? Find(SystemModel model, Laurent<Coefficient>[] determinants)
    {
        if (Bordered(model).AtDefaults() is not { } bordered || BlockDeterminant.Of(bordered) is not { IsZero: false } numerator)
        {
            return null;
        }

        // The numerator is shared out among the blocks, so their product is never formed.
        Laurent<Coefficient> rest = numerator.Normalized();
        List<Laurent<Coefficient>> cancelled = [];
        foreach (Laurent<Coefficient> determinant in determinants)
        {
            cancelled.Add(PolePolynomials.Gcd(rest, determinant));
            rest = rest.Over(cancelled[^1]);
        }

        Laurent<Coefficient>[] visible = [.. determinants.Zip(cancelled, PolePolynomials.Over)];
        Laurent<Coefficient>[] hidden = [.. cancelled.Select(factor => visible.Aggregate(factor, WithoutRootsOf))];
        IEnumerable<Laurent<Coefficient>> factors = model.B.Columns == 1 && model.Outputs.Count == 1 ? cancelled : hidden;
        return factors.Aggregate(Ring.Multiply) is { Degree: > 0 } product ? new(hidden, product) : null;
    }

    /// <summary>
    /// [A, B b; c, 0] for arbitrary weights b and c. Its determinant over det A is a mixture of all the transfer functions,
    /// which has every pole that any of them has.
    /// </summary>
    private static Matrix<Laurent<Coefficient>> Bordered(SystemModel model)
    {
        Matrix<Laurent<Coefficient>> inputs = Ring.Multiply(model.B, new(model.B.Columns, 1, (i, _) => Weight(i, 48_271)));
        List<int> outputs = [.. model.Outputs];
        return model.A.Beside(inputs).Above(new(1, model.A.Columns + 1, (_, j) =>
            outputs.IndexOf(j) is >= 0 and int index ? Weight(index, 69_621) : Ring.Zero));

        static Laurent<Coefficient> Weight(int index, int seed) =>
            Ring.FromInteger(Enumerable.Range(0, 3 * index).Aggregate(1L, (value, _) => value * seed % int.MaxValue));
    }

    private static Laurent<Coefficient> WithoutRootsOf(Laurent<Coefficient> polynomial, Laurent<Coefficient> other)
    {
        while (PolePolynomials.Gcd(polynomial, other) is { Degree: > 0 } common)
        {
            polynomial = polynomial.Over(common);
        }

        return polynomial;
    }
}
