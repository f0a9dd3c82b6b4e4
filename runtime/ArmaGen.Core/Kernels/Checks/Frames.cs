using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
#endif
using Unity.Burst;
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
            RefuseLengths(u.Length, y.Length, inputs, outputs);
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
        RequireLength(u.Length, inputs, 'u');
        RequireLength(y.Length, outputs, 'y');
        RequireApart(u, y, inputs == outputs);
    }

    /// <summary>Requires the span of that name to have the expected length.</summary>
    /// <exception cref="ArgumentException">It has not.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequireLength(int actual, int expected, char name)
    {
        if (actual != expected)
        {
            RefuseLength(actual, expected, name);
        }
    }

    /// <inheritdoc cref="RequireLength(int, int, char)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequireLength(int actual, int expected, string name)
    {
        if (actual != expected)
        {
            throw Refusals.WrongLength(actual, expected, name);
        }
    }

    /// <summary>So many past frames of the signal U or Y. A shorter history is copied, with zeros for the older frames.</summary>
    /// <exception cref="ArgumentException">It is longer, or has part of a frame.</exception>
    public static ReadOnlySpan<T> History<T>(ReadOnlySpan<T> past, int frames, int width, char signal)
        where T : unmanaged
    {
        Pad(ref past, frames * width, width, signal);
        return past.Length == frames * width ? past : throw new ArgumentException("The history has the wrong length.");
    }

    /// <summary>Requires a channel to exist.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It does not.</exception>
    public static void RequireChannel(int channel, int count)
    {
        if ((uint)channel >= (uint)count)
        {
            Refusals.ThrowNoSuchChannel(channel, count);
            throw new ArgumentException("There is no such channel.");
        }
    }

    /// <summary>Requires a bank to be able to have so many channels, and gives their number.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It cannot.</exception>
    public static int RequireChannels(int channels, int most) => channels >= 1 && channels <= most
        ? channels
        : throw new ArgumentOutOfRangeException(
            nameof(channels), Invariant($"This bank can have 1 to {most:N0} channels, but not {channels:N0}."));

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
            RefuseOverlap(u, y);
        }
    }

    [BurstDiscard]
    private static void Pad<T>(ref ReadOnlySpan<T> past, int length, int width, char signal)
    {
        if (past.Length == length)
        {
            return;
        }

        if (past.Length > length || past.Length % width != 0)
        {
            throw new ArgumentException(
                Invariant($"Expected a length of {length}, or fewer whole frames, but past{signal} has length {past.Length}."),
                "past" + signal);
        }

        var whole = new T[length];
        past.CopyTo(whole.AsSpan(length - past.Length));
        past = whole;
    }

    // These end in a throw, so the JIT keeps their calls out of the hot path.
    private static void RefuseLength(int actual, int expected, char name)
    {
        Refusals.ThrowWrongLength(actual, expected, name);
        throw new ArgumentException("A span has the wrong length.");
    }

    private static void RefuseLengths(int u, int y, int inputs, int outputs)
    {
        Refusals.ThrowWrongLengths(u, y, inputs, outputs);
        throw new ArgumentException("u and y must hold the same number of whole frames.");
    }

    private static void RefuseOverlap<T>(ReadOnlySpan<T> u, ReadOnlySpan<T> y)
    {
        Refusals.ThrowOverlap(u, y);
        throw new ArgumentException("u and y must be apart, or the very same span.");
    }
}
