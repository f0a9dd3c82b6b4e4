using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Solves x = M x + b in complex numbers.</summary>
internal static class FeedbackLoop
{
    /// <summary>Turns b into x, and clears M. Where I − M is singular, x is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Close(Span<Complex> matrix, Span<Complex> values)
    {
        if (values.Length == 1)
        {
            values[0] *= Inverse(1 - matrix[0]);
            matrix[0] = default;
        }
        else if (values.Length == 2)
        {
            (Complex first, Complex second, Complex x, Complex y) = (1 - matrix[0], 1 - matrix[3], values[0], values[1]);
            Complex scale = Inverse((first * second) - (matrix[1] * matrix[2]));
            (values[0], values[1]) = (((second * x) + (matrix[1] * y)) * scale, ((matrix[2] * x) + (first * y)) * scale);
            matrix[0] = matrix[1] = matrix[2] = matrix[3] = default;
        }
        else
        {
            Eliminate(matrix, values);
            matrix.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Inverse(Complex value)
    {
        double scale = 1 / Square(value);
        return new(scale * value.Real, -scale * value.Imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Square(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    // Gaussian elimination with partial pivoting, on (M − I) x = −b.
    private static void Eliminate(Span<Complex> matrix, Span<Complex> values)
    {
        int size = values.Length;
        for (int row = 0; row < size; row++)
        {
            (matrix[row * (size + 1)], values[row]) = (matrix[row * (size + 1)] - 1, -values[row]);
        }

        for (int column = 0; column < size; column++)
        {
            int best = column;
            for (int row = column + 1; row < size; row++)
            {
                best = Square(matrix[(row * size) + column]) > Square(matrix[(best * size) + column]) ? row : best;
            }

            Span<Complex> pivot = matrix.Slice(column * size, size), chosen = matrix.Slice(best * size, size);
            Complex scale = Inverse(chosen[column]);
            (values[best], values[column]) = (values[column], values[best] * scale);
            for (int index = column; index < size; index++)
            {
                (chosen[index], pivot[index]) = (pivot[index], chosen[index] * scale);
            }

            for (int row = 0; row < size; row++)
            {
                if (row != column && matrix[(row * size) + column] is var factor && factor != default)
                {
                    values[row] -= factor * values[column];
                    for (int index = column; index < size; index++)
                    {
                        matrix[(row * size) + index] -= factor * pivot[index];
                    }
                }
            }
        }
    }
}
