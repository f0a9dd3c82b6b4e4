using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>Solves x = M x + b in complex numbers.</summary>
internal static class FeedbackLoop
{
    /// <summary>Turns b into x, and clears M. Where I − M is singular, x is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Close(ref Phasor matrix, ref Phasor values, int size)
    {
        if (size == 2)
        {
            ref Phasor other = ref Unsafe.Add(ref values, 1);
            (Phasor a, Phasor b) = (Phasor.One - Take(ref matrix, 0), Take(ref matrix, 1));
            (Phasor c, Phasor d) = (Take(ref matrix, 2), Phasor.One - Take(ref matrix, 3));
            Phasor scale = ((a * d) - (c * b)).Inverse();
            (values, other) = (scale * ((values * d) + (other * b)), scale * ((values * c) + (other * a)));
        }
        else if (size == 1)
        {
            values *= (Phasor.One - Take(ref matrix, 0)).Inverse();
        }
        else if (size > 0)
        {
            Eliminate(ref matrix, ref values, size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Phasor Take(ref Phasor matrix, int index)
    {
        Phasor entry = Unsafe.Add(ref matrix, index);
        Unsafe.Add(ref matrix, index) = default;
        return entry;
    }

    private static unsafe void Eliminate(ref Phasor matrix, ref Phasor values, int size)
    {
        fixed (Phasor* entries = &matrix, first = &values)
        {
            Eliminate(new(entries, size * size), new(first, size));
            new Span<Phasor>(entries, size * size).Clear();
        }
    }

    // Gaussian elimination with partial pivoting, on (M − I) x = −b.
    private static void Eliminate(Span<Phasor> matrix, Span<Phasor> values)
    {
        int size = values.Length;
        for (int row = 0; row < size; row++)
        {
            (matrix[row * (size + 1)], values[row]) = (matrix[row * (size + 1)] - Phasor.One, -1 * values[row]);
        }

        for (int column = 0; column < size; column++)
        {
            int best = column;
            for (int row = column + 1; row < size; row++)
            {
                best = matrix[(row * size) + column].Square > matrix[(best * size) + column].Square ? row : best;
            }

            Span<Phasor> pivot = matrix.Slice(column * size, size), chosen = matrix.Slice(best * size, size);
            Phasor scale = chosen[column].Inverse();
            (values[best], values[column]) = (values[column], values[best] * scale);
            for (int index = column; index < size; index++)
            {
                (chosen[index], pivot[index]) = (pivot[index], chosen[index] * scale);
            }

            for (int row = 0; row < size; row++)
            {
                if (row != column && matrix[(row * size) + column] is { Square: not 0 } factor)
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
