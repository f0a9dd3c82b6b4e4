using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>Keeps what is not a sample, such as a counter or a parameter, among the samples of a saved state, exactly.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StateValues
{
    private const int BitsPerPiece = 22;
    private const int PiecesPerDouble = 3;

    /// <summary>Requires a span to hold a saved state of that size.</summary>
    /// <exception cref="ArgumentException">It is too short.</exception>
    public static void RequireRoom<T>(ReadOnlySpan<T> state, int size)
    {
        if (state.Length < size)
        {
            Refusals.ThrowNoRoom(state.Length, size);
            throw new ArgumentException("The span is shorter than StateSize.");
        }
    }

    /// <summary>Writes a parameter as the first three floats of the target, each a whole number.</summary>
    public static void Write(Span<float> target, double value)
    {
        ulong bits = (ulong)BitConverter.DoubleToInt64Bits(value);
        for (int piece = 0; piece < PiecesPerDouble; piece++, bits >>= BitsPerPiece)
        {
            target[piece] = bits & ((1 << BitsPerPiece) - 1);
        }
    }

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="ArgumentException">The values are not from a saved state.</exception>
    public static double Read(ReadOnlySpan<float> state)
    {
        ulong bits = 0;
        for (int piece = PiecesPerDouble - 1; piece >= 0; piece--)
        {
            bits = (bits << BitsPerPiece) | (uint)Counter(state[piece], (1 << BitsPerPiece) - 1);
        }

        return BitConverter.Int64BitsToDouble((long)bits);
    }

    /// <summary>Reads a whole number from 0 to <paramref name="most"/>.</summary>
    /// <exception cref="ArgumentException">The value is not from a saved state.</exception>
    public static int Counter(double state, int most)
    {
        if (state >= 0 && state <= most && state == (int)state)
        {
            return (int)state;
        }

        Refusals.ThrowNotSaved(state, most);
        throw new ArgumentException("This is not what SaveState wrote.");
    }
}
