using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace ArmaGen.Kernels;

/// <summary>A complex number in one vector register, without the care that <see cref="Complex"/> takes of infinities.</summary>
internal readonly struct Phasor
{
#if NET
    private readonly Vector128<double> _parts;

    public Phasor(double re, double im) => _parts = Vector128.Create(re, im);

    private Phasor(Vector128<double> parts) => _parts = parts;

    public double Re => _parts.ToScalar();

    public double Im => _parts.GetElement(1);

    public static Phasor operator +(Phasor x, Phasor y) => new(x._parts + y._parts);

    public static Phasor operator -(Phasor x, Phasor y) => new(x._parts - y._parts);

    public static Phasor operator *(double x, Phasor y) => new(y._parts * x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phasor operator *(Phasor x, Phasor y) => new(
        (Vector128.Shuffle(x._parts, Vector128.Create(0L, 0)) * y._parts)
        + ((Vector128.Shuffle(x._parts, Vector128.Create(1L, 1)) ^ Vector128.Create(-0.0, 0))
            * Vector128.Shuffle(y._parts, Vector128.Create(1L, 0))));
#else
    public Phasor(double re, double im) => (Re, Im) = (re, im);

    public double Re { get; }

    public double Im { get; }

    public static Phasor operator +(Phasor x, Phasor y) => new(x.Re + y.Re, x.Im + y.Im);

    public static Phasor operator -(Phasor x, Phasor y) => new(x.Re - y.Re, x.Im - y.Im);

    public static Phasor operator *(double x, Phasor y) => new(x * y.Re, x * y.Im);

    public static Phasor operator *(Phasor x, Phasor y) => new((x.Re * y.Re) - (x.Im * y.Im), (x.Re * y.Im) + (x.Im * y.Re));
#endif

    public static Phasor One => new(1, 0);

    public double Square
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Re * Re) + (Im * Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phasor Inverse() => 1 / Square * new Phasor(Re, -Im);
}
