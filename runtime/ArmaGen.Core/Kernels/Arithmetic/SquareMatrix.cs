namespace ArmaGen.Kernels;

/// <summary>Operations on square matrices that are stored row by row in spans.</summary>
internal static class SquareMatrix
{
    /// <summary>The largest sum of magnitudes along a row; NaN if an entry is.</summary>
    public static double Norm(ReadOnlySpan<double> matrix, int size)
    {
        double norm = 0;
        for (int i = 0; i < size; i++)
        {
            double sum = 0;
            foreach (double entry in matrix.Slice(i * size, size))
            {
                sum += Math.Abs(entry);
            }

            norm = Math.Max(norm, sum);
        }

        return norm;
    }

    /// <summary>Adds the product to <paramref name="sum"/>, which overlaps neither factor.</summary>
    public static void AddProduct(Span<double> sum, ReadOnlySpan<double> left, ReadOnlySpan<double> right, int size)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> target = sum.Slice(i * size, size);
            for (int k = 0; k < size; k++)
            {
                double factor = left[(i * size) + k];
                if (factor != 0)
                {
                    ReadOnlySpan<double> source = right.Slice(k * size, size);
                    for (int j = 0; j < target.Length; j++)
                    {
                        target[j] += factor * source[j];
                    }
                }
            }
        }
    }

    /// <summary>
    /// Replaces M by D⁻¹ M D, with powers of two on the diagonal of D that make each row about as large as its column
    /// (Parlett and Reinsch, "Balancing a matrix for calculation of eigenvalues and eigenvectors", 1969).
    /// </summary>
    /// <param name="matrix">M, whose entries are finite.</param>
    /// <param name="scales">Receives the diagonal of D.</param>
    /// <param name="enough">The size below which a row or column is not worth shrinking.</param>
    public static void Balance(Span<double> matrix, Span<double> scales, double enough)
    {
        const int mostSweeps = 200;
        int size = scales.Length;
        scales.Fill(1);
        bool changed = true;
        for (int sweep = 0; changed && sweep < mostSweeps; sweep++)
        {
            changed = false;
            for (int i = 0; i < size; i++)
            {
                (double row, double column) = (enough, enough);
                for (int j = 0; j < size; j++)
                {
                    row += j == i ? 0 : Math.Abs(matrix[(i * size) + j]);
                    column += j == i ? 0 : Math.Abs(matrix[(j * size) + i]);
                }

                int step = (Binary64.Exponent(row) - Binary64.Exponent(column)) / 3;
                if (step != 0)
                {
                    (double up, double down) = (Binary64.PowerOfTwo(step), Binary64.PowerOfTwo(-step));
                    for (int j = 0; j < size; j++)
                    {
                        matrix[(i * size) + j] *= j == i ? 1 : down;
                        matrix[(j * size) + i] *= j == i ? 1 : up;
                    }

                    scales[i] *= up;
                    changed = true;
                }
            }
        }
    }
}
