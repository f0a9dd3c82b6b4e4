using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Systems;

/// <summary>
/// Runs a recurrence in as much precision as it needs. Clustered poles magnify the rounding of a direct form without bound, so
/// each number is a sum of several doubles, its limbs (Ogita, Rump and Oishi, "Accurate sum and dot product", 2005).
/// </summary>
internal sealed class WideRecurrence
{
    // A further limb gains 16 digits. So where a run has three digits right, the next has them all.
    private const double Agreement = 1e-3;
    private const double Roundoff = 1e-16;

    // Splitting a double for an exact product overflows a little past this.
    private const double Huge = 1e290;

    // The last of 18 limbs lies near the least double.
    private static readonly int[] s_limbCounts = [2, 3, 4, 6, 9, 13, 18];

    private readonly (int Signal, int Frame, Rational Weight)[][] _rows;
    private readonly int _width;
    private readonly bool _forward;
    private readonly double[]?[] _weights = new double[]?[s_limbCounts[^1] + 1];

    /// <summary>Takes the relation of each output, which has weight 1 at frame 0.</summary>
    /// <param name="relations">The outputs' columns, the inputs', and perhaps one of constants.</param>
    /// <param name="width">The outputs and inputs of a frame.</param>
    /// <param name="forward">Whether it runs towards later frames.</param>
    public WideRecurrence(Matrix<Laurent<Rational>> relations, int width, bool forward)
    {
        (_width, _forward) = (width, forward);
        _rows =
        [
            .. Enumerable.Range(0, relations.Rows).Select(row => RelationText.Terms(relations.Row(row), relations.Rows)
                .Where(term => (term.Signal, term.Frame) != (row, 0)).ToArray()),
        ];
    }

    /// <summary>The samples with the outputs of some frames filled in; null where no precision within reach is enough.</summary>
    public double[]? Run(double[] samples, int first, int count)
    {
        double[] coarse = Run(samples, first, count, limbs: 1);
        foreach (int limbs in s_limbCounts)
        {
            double[] fine = Run(samples, first, count, limbs);
            if (Difference(coarse, fine) <= Agreement)
            {
                return fine;
            }

            coarse = fine;
        }

        return null;
    }

    /// <summary>The error of a run in plain doubles, as a share of the peak. It is right only where it is small.</summary>
    public double PlainError(double[] samples, int first, int count) =>
        Difference(Run(samples, first, count, limbs: 1), Run(samples, first, count, limbs: 2));

    private static void Add(Span<double> sum, int limb, double value)
    {
        for (; limb < sum.Length - 1; limb++)
        {
            DoubleDouble exact = DoubleDouble.Sum(sum[limb], value);
            (sum[limb], value) = (exact.High, exact.Low);
        }

        sum[^1] += value;
    }

    private static void SubtractProduct(Span<double> sum, ReadOnlySpan<double> weight, ReadOnlySpan<double> value)
    {
        for (int i = 0; i < weight.Length; i++)
        {
            for (int j = 0; i + j < sum.Length && j < value.Length && weight[i] != 0; j++)
            {
                if (i + j == sum.Length - 1)
                {
                    sum[^1] -= weight[i] * value[j];
                    continue;
                }

                DoubleDouble product = (DoubleDouble)weight[i] * value[j];
                Add(sum, i + j, -product.High);
                Add(sum, i + j + 1, -product.Low);
            }
        }
    }

    // After cancellation the first limb need not be the largest.
    private static void Normalize(Span<double> sum)
    {
        for (int pass = 1; pass < sum.Length; pass++)
        {
            for (int limb = sum.Length - 1; limb > 0; limb--)
            {
                DoubleDouble exact = DoubleDouble.Sum(sum[limb - 1], sum[limb]);
                (sum[limb - 1], sum[limb]) = (exact.High, exact.Low);
            }
        }
    }

    private static IEnumerable<double> Limbs(Rational value, int count)
    {
        for (int limb = 0; limb < count; limb++)
        {
            double part = value.ToDouble();
            yield return part;
            value = double.IsInfinity(part) ? Rational.Zero : value - Rational.FromBinary(part);
        }
    }

    private double[] Run(double[] given, int first, int count, int limbs)
    {
        double[] weights = _weights[limbs] ??= [.. _rows.SelectMany(row => row).SelectMany(term => Limbs(term.Weight, limbs))];
        double[] samples = [.. given];

        // Only the frames that are read back keep their limbs, in a ring.
        int outputs = _rows.Length;
        int ring = 1 + _rows.SelectMany(row => row).Select(term => Math.Abs(term.Frame)).DefaultIfEmpty().Max();
        double[] recent = new double[ring * outputs * limbs];
        Span<double> sum = new double[limbs];
        ReadOnlySpan<double> one = [1];
        for (int step = 0; step < count; step++)
        {
            int frame = _forward ? first + step : first + count - 1 - step;
            for (int output = 0, at = 0; output < outputs; output++)
            {
                double plain = 0;
                sum.Clear();
                foreach ((int signal, int offset, _) in _rows[output])
                {
                    int earlier = step - Math.Abs(offset);
                    ReadOnlySpan<double> value = signal == _width ? one
                        : signal < outputs && earlier >= 0 ? recent.AsSpan(((earlier % ring * outputs) + signal) * limbs, limbs)
                        : samples.AsSpan(((frame + offset) * _width) + signal, 1);
                    plain -= weights[at] * value[0];
                    SubtractProduct(sum, weights.AsSpan(at, limbs), value);
                    at += limbs;
                }

                Normalize(sum);
                if (double.IsNaN(sum[0]))
                {
                    sum.Clear();
                    sum[0] = plain;
                }

                sum.CopyTo(recent.AsSpan(((step % ring * outputs) + output) * limbs));
                samples[(frame * _width) + output] = sum[0];
            }
        }

        return samples;
    }

    // Runs that both overflow, or both meet a NaN of the input, agree if they did until then.
    private double Difference(double[] coarse, double[] fine)
    {
        double[] peaks = new double[_width + 1], errors = new double[_width];
        peaks[_width] = 1;
        for (int place = 0; place < fine.Length; place++)
        {
            if (Math.Abs(fine[place]) < Huge)
            {
                int signal = place % _width;
                double error = Math.Abs(coarse[place] - fine[place]);
                peaks[signal] = Math.Max(peaks[signal], Math.Abs(fine[place]));
                errors[signal] = Math.Max(errors[signal], double.IsNaN(error) ? double.PositiveInfinity : error);
            }
        }

        // An output that is zero but for cancellation is measured by the rounding of its terms.
        return _rows.Select((row, output) => errors[output] == 0 ? 0 : errors[output] / Math.Max(
            peaks[output], Roundoff * row.Sum(term => Math.Abs(term.Weight.ToDouble()) * peaks[term.Signal]))).Max();
    }
}
