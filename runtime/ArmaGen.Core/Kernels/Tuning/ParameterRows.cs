using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif

namespace ArmaGen.Kernels;

/// <summary>A bank's parameters, each in a row of a value per channel.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class ParameterRows
{
    /// <summary>Sets a row to one value, keeps the old values in another, and says whether any of them differ.</summary>
    [MethodImpl(HotLoop.Apart)]
    public static bool Replace(ref double row, ref double kept, int channels, double value)
    {
        fixed (double* values = &row, old = &kept)
        {
            (bool differs, int channel) = (false, 0);
#if NET
            for (; channel + Vector<double>.Count <= channels; channel += Vector<double>.Count)
            {
                Vector<double> lanes = Vector.Load(values + channel);
                differs |= lanes != new Vector<double>(value);
                lanes.Store(old + channel);
                new Vector<double>(value).Store(values + channel);
            }
#endif
            for (; channel < channels; channel++)
            {
                differs |= values[channel] != value;
                (old[channel], values[channel]) = (values[channel], value);
            }

            return differs;
        }
    }
}
