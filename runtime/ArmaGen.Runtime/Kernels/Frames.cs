using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
#endif
using static System.FormattableString;

namespace ArmaGen.Kernels;

/// <summary>The argument checks of generated code, which runs them before it changes anything.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Frames
{
    /// <summary>The number of frames, given the number of values in an input frame and in an output frame.</summary>
    /// <exception cref="ArgumentException">The lengths do not fit, or the spans overlap without being the same.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, int inputs, int outputs)
        where T : unmanaged
    {
        int frames = (int)((uint)y.Length / (uint)outputs);
        if (frames * outputs != y.Length || (long)frames * inputs != u.Length)
        {
            throw WrongLengths(u.Length, y.Length, inputs, outputs);
        }

        RequireApart(u, y, inputs == outputs);
        return frames;
    }

    /// <summary>Requires exactly one frame of each.</summary>
    /// <exception cref="ArgumentException">A length is wrong, or the spans overlap without being the same.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequireOne<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, int inputs, int outputs)
        where T : unmanaged
    {
        RequireLength(u.Length, inputs, nameof(u));
        RequireLength(y.Length, outputs, nameof(y));
        RequireApart(u, y, inputs == outputs);
    }

    /// <summary>Requires the named span to have the expected length.</summary>
    /// <exception cref="ArgumentException">It has not.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequireLength(int actual, int expected, string name)
    {
        if (actual != expected)
        {
            throw WrongLength(actual, expected, name);
        }
    }

    /// <summary>So many past frames of that width. A shorter history is copied, with zeros for the older frames.</summary>
    /// <exception cref="ArgumentException">It is longer, or has part of a frame.</exception>
    public static ReadOnlySpan<T> History<T>(ReadOnlySpan<T> past, int frames, int width, string name)
        where T : unmanaged
    {
        int length = frames * width;
        if (past.Length == length)
        {
            return past;
        }

        if (past.Length > length || past.Length % width != 0)
        {
            throw new ArgumentException(
                Invariant($"Expected a length of {length}, or fewer whole frames, but {name} has length {past.Length}."), name);
        }

        var whole = new T[length];
        past.CopyTo(whole.AsSpan(length - past.Length));
        return whole;
    }

    /// <summary>Requires a channel to exist.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It does not.</exception>
    public static void RequireChannel(int channel, int count)
    {
        if ((uint)channel >= (uint)count)
        {
            throw new ArgumentOutOfRangeException(
                nameof(channel), Invariant($"Channels are 0 to {count - 1}, but this is {channel}."));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RequireApart<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y, bool mayBeSame)
        where T : unmanaged
    {
#if NET
        // One unsigned comparison: y starts after u's start less its own length, and before u's end.
        nint size = Unsafe.SizeOf<T>();
        nint offset = Unsafe.ByteOffset(ref MemoryMarshal.GetReference(u), ref MemoryMarshal.GetReference(y));
        bool overlap = (nuint)(offset + (y.Length * size) - 1) < (nuint)((((nint)u.Length + y.Length) * size) - 1) && !u.IsEmpty;
#else
        bool overlap = u.Overlaps(y, out int offset);
#endif
        if (overlap && (offset != 0 || !mayBeSame))
        {
            throw Overlap(u, y);
        }
    }

    private static ArgumentException WrongLength(int actual, int expected, string name) =>
        new(Invariant($"Expected a length of {expected}, but {name} has length {actual}."), name);

    private static ArgumentException WrongLengths(int u, int y, int inputs, int outputs) => inputs switch
    {
        0 when u > 0 => new(Invariant($"There are no inputs, so u must have length 0, not {u}."), nameof(u)),
        0 => new(Invariant($"y has length {y}, which is no multiple of a frame's {outputs}."), nameof(y)),
        _ when u % inputs != 0 =>
            new(Invariant($"u has length {u}, which is no multiple of a frame's {inputs}; y has length {y}."), nameof(u)),
        _ => new(Invariant($"u has length {u}, so y must have length {(long)u / inputs * outputs}, but it has {y}."), nameof(y)),
    };

    private static ArgumentException Overlap<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y)
    {
        u.Overlaps(y, out int offset);
        return new(
            Invariant($"u (length {u.Length}) and y (length {y.Length}) overlap at an offset of {offset}. ")
                + "They must be apart, or the very same span.",
            nameof(y));
    }
}
