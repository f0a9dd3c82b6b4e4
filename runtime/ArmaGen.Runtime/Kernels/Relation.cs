using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Kernels;

/// <summary>A multiple of one sample. Signals count through the outputs and then the inputs.</summary>
internal readonly record struct RelationTerm(int Signal, int Frame, double Weight);

/// <summary>A linear relation in floating point: its terms and its constant sum to zero.</summary>
internal sealed class Relation
{
    private DoubleDouble[]? _preciseWeights;

    public Relation(Laurent<Rational>[] exact, RelationText text)
    {
        int one = text.HasConstant ? exact.Length - 1 : -1;
        Exact = exact;
        Constant = one < 0 ? 0 : exact[one].CoefficientOr(0, Rational.Zero).ToDouble();
        Terms =
        [
            .. RelationText.Terms(exact, text.Unknowns.Count)
                .Where(term => term.Signal != one)
                .Select(term => new RelationTerm(term.Signal, term.Frame, term.Weight.ToDouble())),
        ];
    }

    public Laurent<Rational>[] Exact { get; }

    /// <summary>The terms, in the order in which the relation is printed.</summary>
    public RelationTerm[] Terms { get; }

    public double Constant { get; }

    public static Relation[] All(Matrix<Laurent<Rational>> rows, RelationText text) =>
        [.. Enumerable.Range(0, rows.Rows).Select(row => new Relation(rows.Row(row), text))];

    /// <summary>What the relation misses zero by, on samples that lie <paramref name="width"/> to a frame.</summary>
    public double Residual(ReadOnlySpan<double> samples, int width, int origin)
    {
        double sum = Constant;
        foreach (RelationTerm term in Terms)
        {
            sum += term.Weight * samples[((origin + term.Frame) * width) + term.Signal];
        }

        return sum;
    }

    /// <summary>
    /// The same from weights and sums of twice the precision. Where poles cluster, a solution is only as good as this.
    /// </summary>
    public double PreciseResidual(ReadOnlySpan<double> samples, int width, int origin)
    {
        DoubleDouble[] weights = _preciseWeights ??= [.. Terms.Select(PreciseWeight)];
        (double high, double low) = (Constant, 0);
        for (int index = 0; index < weights.Length; index++)
        {
            DoubleDouble product = weights[index] * samples[((origin + Terms[index].Frame) * width) + Terms[index].Signal];
            DoubleDouble sum = DoubleDouble.Sum(high, product.High);
            (high, low) = (sum.High, low + sum.Low + product.Low);
        }

        // Splitting a double overflows a little before the double itself does.
        return double.IsNaN(high + low) ? Residual(samples, width, origin) : high + low;
    }

    /// <summary>The sum of the magnitudes of its terms.</summary>
    public double Magnitude(ReadOnlySpan<double> samples, int width, int origin)
    {
        double sum = Math.Abs(Constant);
        foreach (RelationTerm term in Terms)
        {
            sum += Math.Abs(term.Weight * samples[((origin + term.Frame) * width) + term.Signal]);
        }

        return sum;
    }

    private DoubleDouble PreciseWeight(RelationTerm term) =>
        new(term.Weight, (Exact[term.Signal].CoefficientOr(term.Frame, 0) - Rational.FromBinary(term.Weight)).ToDouble());
}
