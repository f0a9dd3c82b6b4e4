namespace ArmaGen.Sweep.Tests.Reference;

/// <summary>The input frames of one channel. A system without inputs still has a count of them.</summary>
internal sealed record Frames(int Count, int Width, double[] Values)
{
    /// <summary>Frames whose values a float holds exactly, from a function of the frame and the signal.</summary>
    public static Frames Of(int count, int width, Func<int, int, double> value)
    {
        double[] values = new double[count * width];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = (float)value(index / width, index % width);
        }

        return new(count, width, values);
    }

    public Frames Slice(int start, int count) => new(count, Width, Values[(start * Width)..((start + count) * Width)]);
}
