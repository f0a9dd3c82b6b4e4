using System.ComponentModel;
#if NET
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
#endif

namespace ArmaGen.Kernels;

/// <summary>What <c>Prepare</c> needs to run each real-time member once, so that it is compiled.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Rehearsal
{
#if NET
    private const DynamicallyAccessedMemberTypes Constructors =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors;
#endif

    /// <summary>Makes an instance without running any of the user's code. False for an abstract class.</summary>
#if NET
    public static bool TryMakeSpare<[DynamicallyAccessedMembers(Constructors)] T>(out T spare)
#else
    public static bool TryMakeSpare<T>(out T spare)
#endif
        where T : class
    {
        if (typeof(T).IsAbstract)
        {
            spare = null!;
            return false;
        }

#if NET
        spare = (T)RuntimeHelpers.GetUninitializedObject(typeof(T));
#else
        spare = (T)System.Runtime.Serialization.FormatterServices.GetUninitializedObject(typeof(T));
#endif
#pragma warning disable CA1816 // A finalizer would meet fields that no constructor has set.
        GC.SuppressFinalize(spare);
#pragma warning restore CA1816
        return true;
    }

    /// <summary>Runs the paths that only some values of the parameters take, or some places in a ring.</summary>
    public static void RarePaths()
    {
        Ring.Seal(new double[3], 1, 1, 2);
        foreach (double x in new[] { 0, 0.1, 3, 1e7 })
        {
            _ = PortableMath.Tan(x) + PortableMath.Pow(x, 0.5) + PortableMath.Exprel(-x) + PortableMath.Log10(x)
                + PortableMath.Tanh(-x)
                + PortableMath.Atan2(x, 1) + PortableMath.Sinh(x) + PortableMath.Cosh(x);
#if NET
            LaneMath.Exprel(new(x));
#endif
        }

        Span<double> scratch = stackalloc double[16];
        foreach (double gain in new[] { 0.5, 1, 2 })
        {
            UnitCircle.OfPolynomial([gain, 0, 0, 1], scratch);
            UnitCircle.OfDelays([1, -1.5, 0.6, 0.1 * gain, 0, 1, 2, 12], scratch);
            UnitCircle.OfDelays([1, gain, 0, 2], scratch);
            SmallGain.OfTaps([gain], 1, scratch);
            UnitCircle.OfMatrix([0, 1, 0, 0, 0, 1, gain, 0, 0], 3, scratch);
        }
    }
}
