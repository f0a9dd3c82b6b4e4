using System.Runtime.InteropServices;

namespace ArmaGen.Sweep.Tests.Checking;

/// <summary>Results that the first instruction set works out and leaves in files for the others.</summary>
internal sealed class Memo(string folder, int seed)
{
    public double[] Recall(string name, Func<double[]> compute)
    {
        string path = Path.Combine(folder, $"{seed} {name}");
        if (File.Exists(path))
        {
            return MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray();
        }

        double[] values = compute();
        File.WriteAllBytes(path, MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
