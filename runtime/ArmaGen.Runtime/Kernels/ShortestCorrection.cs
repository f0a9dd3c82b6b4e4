namespace ArmaGen.Kernels;

/// <summary>The shortest x with C x = d, for a small dense C with independent rows, by Gram–Schmidt.</summary>
internal static class ShortestCorrection
{
    // Each round removes what rounding left of the earlier rows. Signals in very different units need a third.
    private const int Rounds = 3;

    /// <summary>Takes rows that hold dᵢ and then row i of C, and overwrites them.</summary>
    public static double[] Find(IReadOnlyList<double[]> rows, int length)
    {
        double[] correction = new double[length];
        for (int index = 0; index < rows.Count; index++)
        {
            double[] row = rows[index];
            for (int round = 0; round < Rounds; round++)
            {
                foreach (double[] earlier in rows.Take(index))
                {
                    AddMultiple(row, -Dot(row, earlier), earlier);
                }

                Divide(row, row.Skip(1).Max(Math.Abs));
                Divide(row, Math.Sqrt(Dot(row, row)));
            }

            AddMultiple(correction, row[0], row.AsSpan(1));
        }

        return correction;
    }

    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 1; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    private static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    private static void Divide(double[] row, double divisor)
    {
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = divisor == 0 ? 0 : row[index] / divisor;
        }
    }
}
