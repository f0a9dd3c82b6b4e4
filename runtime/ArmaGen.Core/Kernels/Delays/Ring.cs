using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// The past of a signal in an array whose first cells are a ring. Their number is a power of two, so a mask turns the frame's
/// number into a place, and all rings of a simulator share one count. The cells after the ring are room for a window to run on.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Ring
{
    /// <summary>An array of that length for each channel.</summary>
    public static T[][] Create<T>(int channels, int length)
    {
        T[][] lines = new T[channels][];
        for (int channel = 0; channel < channels; channel++)
        {
            lines[channel] = new T[length];
        }

        return lines;
    }

    /// <summary>Independent arrays with the same values.</summary>
    public static T[][] Copy<T>(T[][] lines) => Array.ConvertAll(lines, line => (T[])line.Clone());

    /// <summary>The values of consecutive frames. What is written to them counts after <see cref="Seal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Window<T>(T[] line, int mask, int frame, int length)
    {
        int start = frame & mask;
        if (start + length - 1 > mask)
        {
            Move(line, 0, mask + 1, start + length - 1 - mask);
        }

        return new(line, start, length);
    }

    /// <summary>
    /// The first of those values. Many calls in one method would exhaust the JIT's inlining, so this one never is.
    /// </summary>
    [MethodImpl(HotLoop.Apart)]
    public static ref T Start<T>(T[] line, int mask, int frame, int length) => ref Window(line, mask, frame, length)[0];

    /// <summary>Brings what was written to a window into the ring.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static void Seal<T>(T[] line, int mask, int frame, int length)
    {
        if ((frame & mask) + length - 1 > mask)
        {
            Move(line, mask + 1, 0, (frame & mask) + length - 1 - mask);
        }
    }

    /// <summary>Sets consecutive frames from every <paramref name="stride"/>-th value of the source.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Write<T>(T[] line, int mask, int frame, int length, ReadOnlySpan<T> source, int stride)
    {
        int start = frame & mask, first = Math.Min(length, mask + 1 - start);
        Gather(source, stride, new Span<T>(line, start, first));
        if (first < length)
        {
            Gather(source.Slice(first * stride), stride, new Span<T>(line, 0, length - first));
        }
    }

    /// <summary>Copies consecutive frames to every <paramref name="stride"/>-th value of the target.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Read<T>(T[] line, int mask, int frame, int length, Span<T> target, int stride)
    {
        int start = frame & mask, first = Math.Min(length, mask + 1 - start);
        Scatter(new ReadOnlySpan<T>(line, start, first), target, stride);
        if (first < length)
        {
            Scatter(new ReadOnlySpan<T>(line, 0, length - first), target.Slice(first * stride), stride);
        }
    }

    /// <summary>Sets the whole past to one value.</summary>
    public static void Fill<T>(T[] line, T value) => new Span<T>(line).Fill(value);

    /// <summary>Fills the target from every <paramref name="stride"/>-th value of the source.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Gather<T>(ReadOnlySpan<T> source, int stride, Span<T> target)
    {
        if (stride == 1)
        {
            source.Slice(0, target.Length).CopyTo(target);
            return;
        }

        for (int k = 0; k < target.Length; k++)
        {
            target[k] = source[k * stride];
        }
    }

    /// <summary>Copies the source to every <paramref name="stride"/>-th value of the target.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Scatter<T>(ReadOnlySpan<T> source, Span<T> target, int stride)
    {
        if (stride == 1)
        {
            source.CopyTo(target);
            return;
        }

        for (int k = 0; k < source.Length; k++)
        {
            target[k * stride] = source[k];
        }
    }

    // Not generic, so that no call that first meets the end of a ring waits for a compiler.
    private static void Move(Array line, int from, int to, int length) => Array.Copy(line, from, line, to, length);
}
