using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>The matrix exponential for generated code. It allocates nothing and gives the same bits on every machine.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MatrixExponential
{
    // Below this norm, the Taylor polynomial of degree 12 is right to the last place.
    private const double SmallNorm = 0.25;

    /// <summary>The length of the scratch space that <see cref="Compute"/> needs.</summary>
    public static int ScratchLength(int size) => (4 * size * size) + size;

    /// <summary>Replaces a matrix by its exponential, or by NaN throughout if an entry is not finite.</summary>
    /// <param name="matrix">The entries, row by row.</param>
    /// <param name="size">The number of rows and of columns.</param>
    /// <param name="scratch">Space of <see cref="ScratchLength"/> values, which may hold anything.</param>
    public static void Compute(Span<double> matrix, int size, Span<double> scratch)
    {
        int area = size * size;
        matrix = matrix[..area];
        Span<double> scales = scratch.Slice(4 * area, size);
        if (!Binary64.IsFinite(SquareMatrix.Norm(matrix, size) * size))
        {
            matrix.Fill(double.NaN);
            return;
        }

        SquareMatrix.Balance(matrix, scales, enough: SmallNorm / 4);
        double norm = SquareMatrix.Norm(matrix, size);
        int squarings = norm < SmallNorm ? 0 : Binary64.Exponent(norm) + 1 - Binary64.Exponent(SmallNorm);
        double shrink = Binary64.Scale(1, -squarings);
        foreach (ref double entry in matrix)
        {
            entry *= shrink;
        }

        TaylorLessIdentity(matrix, size, scratch);
        Square(matrix, size, squarings, scratch);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                matrix[(i * size) + j] *= scales[i] / scales[j];
            }
        }
    }

    /// <summary>Replaces X by X + X²/2! + … + X¹²/12!, summed as a polynomial in X³.</summary>
    private static void TaylorLessIdentity(Span<double> x, int size, Span<double> scratch)
    {
        Span<double> square = scratch[..x.Length];
        Span<double> cube = scratch.Slice(x.Length, x.Length);
        Span<double> sum = scratch.Slice(2 * x.Length, x.Length);
        Span<double> next = scratch.Slice(3 * x.Length, x.Length);
        scratch[..(2 * x.Length)].Clear();
        SquareMatrix.AddProduct(square, x, x, size);
        SquareMatrix.AddProduct(cube, square, x, size);
        double factorial = 479001600;
        for (int power = 12; power > 0; power -= 3)
        {
            (double third, double second, double first) = (1 / factorial, power / factorial, power * (power - 1) / factorial);
            factorial /= power * (power - 1) * (power - 2);
            next.Clear();
            if (power < 12)
            {
                SquareMatrix.AddProduct(next, cube, sum, size);
            }

            for (int index = 0; index < sum.Length; index++)
            {
                sum[index] = next[index] + (third * cube[index]) + (second * square[index]) + (first * x[index]);
            }
        }

        sum.CopyTo(x);
    }

    /// <summary>
    /// Replaces M by I + M, squared so many times. A 1 stays apart from its diagonal entry until that entry has decayed, so a
    /// stiff system keeps the digits of both its slow and its fast modes.
    /// </summary>
    private static void Square(Span<double> matrix, int size, int times, Span<double> scratch)
    {
        Span<double> next = scratch[..matrix.Length];
        Span<double> ones = scratch.Slice(matrix.Length, size);
        ones.Fill(1);
        for (int count = 0; count < times; count++)
        {
            for (int i = 0; i < size; i++)
            {
                ref double diagonal = ref matrix[(i * size) + i];
                if (diagonal < -0.5)
                {
                    (diagonal, ones[i]) = (diagonal + ones[i], 0);
                }
            }

            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                {
                    next[(i * size) + j] = (ones[i] + ones[j]) * matrix[(i * size) + j];
                }
            }

            SquareMatrix.AddProduct(next, matrix, matrix, size);
            next.CopyTo(matrix);
        }

        for (int i = 0; i < size; i++)
        {
            matrix[(i * size) + i] += ones[i];
        }
    }
}
