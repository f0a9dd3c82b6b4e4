#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArmaGen.Kernels;

/// <summary>Matrices of plain doubles, stored row by row, for estimates.</summary>
internal static class Rows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double[] matrix, int first, ReadOnlySpan<double> vector)
    {
        double sum = 0;
        ReadOnlySpan<double> entries = matrix.AsSpan(first, vector.Length);
        for (int column = 0; column < vector.Length; column++)
        {
            sum += entries[column] * vector[column];
        }

        return sum;
    }

    /// <summary>Multiplies by a square matrix of that size from the right.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> square, int size, Span<double> product)
    {
        product.Clear();
        int whole = size & -Vector<double>.Count;
        for (int first = 0; first < left.Length; first += size)
        {
            Span<double> target = product.Slice(first, size);
            Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
            for (int inner = 0; inner < size; inner++)
            {
                double factor = left[first + inner];
                if (factor == 0)
                {
                    continue;
                }

                ReadOnlySpan<double> source = square.Slice(inner * size, size);
                ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
                for (int index = 0; index < targets.Length; index++)
                {
                    targets[index] += new Vector<double>(factor) * sources[index];
                }

                for (int column = whole; column < size; column++)
                {
                    target[column] += factor * source[column];
                }
            }
        }
    }
}
#endif
