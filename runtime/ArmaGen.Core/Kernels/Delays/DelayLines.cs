using System.ComponentModel;

namespace ArmaGen.Kernels;

/// <summary>A delay line per channel.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DelayLines
{
    /// <summary>Lines at rest. The other arguments are those of <see cref="DelayLine{T}(int, int, int)"/>.</summary>
    public static DelayLine<T>[] Create<T>(int channels, int depth, int block, int run)
        where T : unmanaged
    {
        DelayLine<T>[] lines = new DelayLine<T>[channels];
        for (int channel = 0; channel < channels; channel++)
        {
            lines[channel] = new(depth, block, run);
        }

        return lines;
    }

    /// <summary>Independent lines with the same pasts.</summary>
    public static DelayLine<T>[] Copy<T>(DelayLine<T>[] lines)
        where T : unmanaged => Array.ConvertAll(lines, line => line.Copy());
}
