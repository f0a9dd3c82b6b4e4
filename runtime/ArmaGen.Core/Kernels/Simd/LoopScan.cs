#if NET
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArmaGen.Kernels;

/// <summary>
/// Solves x(k) = x(k−1) + E x(k−1) + v(k), of one or two states, for the frames in the lanes of a vector. It doubles its way
/// across them (Kogge and Stone, "A parallel algorithm for the efficient solution of a general class of recurrence equations",
/// 1973). Zeros are shifted in, so no frame meets a later one. It needs <see cref="Lanes.Has256"/>.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="float"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LoopScan<T>
    where T : unmanaged
{
    // Past this, the diagonal of a power of A shows that its terms cancel, whatever the scales of the states are.
    private const double LargestDiagonal = 4;
    private const double LargestEntry = 1e30;

    // With A = I + E: A and A² in all lanes, A to 1, 2… in the upper half, and those powers less I across the whole vector.
    private Vector256<T> _once00, _once01, _once10, _once11, _twice00, _twice01, _twice10, _twice11;
    private Vector256<T> _upper00, _upper01, _upper10, _upper11, _change00, _change01, _change10, _change11;

    private static bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float);
    }

    /// <summary>Prepares for a loop of one state. False if it does not decay, so that the tables' errors would add up.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public bool TrySet(double e)
    {
        Vector256<double> once = Vector256.Create(e), twice = Fma.MultiplyAdd(once, once, once + once);
        Vector256<double> early = Avx.Blend(once, twice, 0b1010), late = Fma.MultiplyAdd(twice, early, twice + early);
        Vector256<double> first = Avx.Blend(early, late, 0b1100), fourth = Avx.Permute(late, 0b1111), one = Vector256<double>.One;
        (_once00, _twice00, _upper00) = (Fill(once + one), Fill(twice + one), Upper(early + one, first + one));
        _change00 = Join(first, Fma.MultiplyAdd(fourth, first, fourth + first));
        return e is < 0 and > -2;
    }

    /// <summary>The same for two states, given E row by row. It is also false where the powers would lose accuracy.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public bool TrySet(double e00, double e01, double e10, double e11)
    {
        Change once = new(Vector256.Create(e00), Vector256.Create(e01), Vector256.Create(e10), Vector256.Create(e11));
        Change twice = once.Then(once);
        Change early = new(
            Avx.Blend(once.A, twice.A, 0b1010),
            Avx.Blend(once.B, twice.B, 0b1010),
            Avx.Blend(once.C, twice.C, 0b1010),
            Avx.Blend(once.D, twice.D, 0b1010));
        Change late = early.Then(twice);
        Change first = new(
            Avx.Blend(early.A, late.A, 0b1100),
            Avx.Blend(early.B, late.B, 0b1100),
            Avx.Blend(early.C, late.C, 0b1100),
            Avx.Blend(early.D, late.D, 0b1100));
        Change second = !IsSingle ? first : first.Then(new(
            Avx.Permute(late.A, 0b1111), Avx.Permute(late.B, 0b1111), Avx.Permute(late.C, 0b1111), Avx.Permute(late.D, 0b1111)));

        Vector256<double> one = Vector256<double>.One;
        (_once00, _once01, _once10, _once11) = (Fill(once.A + one), Fill(once.B), Fill(once.C), Fill(once.D + one));
        (_twice00, _twice01, _twice10, _twice11) = (Fill(twice.A + one), Fill(twice.B), Fill(twice.C), Fill(twice.D + one));
        (_upper00, _upper01) = (Upper(early.A + one, first.A + one), Upper(early.B, first.B));
        (_upper10, _upper11) = (Upper(early.C, first.C), Upper(early.D + one, first.D + one));
        (_change00, _change01) = (Join(first.A, second.A), Join(first.B, second.B));
        (_change10, _change11) = (Join(first.C, second.C), Join(first.D, second.D));

        // Jury's test, on det A − 1 and on the characteristic polynomial at 1 and at −1.
        (double trace, double determinant) = (e00 + e11, (e00 * e11) - (e01 * e10));
        Vector256<double> diagonal = Avx.Max(Vector256.Abs(first.A + one), Vector256.Abs(second.A + one));
        return trace + determinant < 0 && determinant > 0 && 4 + (2 * trace) + determinant > 0
            && Math.Abs(e01) + Math.Abs(e10) < LargestEntry && Vector256.LessThanAll(diagonal, Vector256.Create(LargestDiagonal));
    }

    /// <summary>Replaces v by the change of x since the frame before the first, when x was <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Solve(ref Vector256<T> v, Vector256<T> start)
    {
        Vector256<T> x = MultiplyAdd(_once00, ShiftOne(v), v);
        x = IsSingle ? MultiplyAdd(_twice00, ShiftTwo(x), x) : x;
        v = MultiplyAdd(_change00, start, MultiplyAdd(_upper00, EndOfLowerHalf(x), x));
    }

    /// <inheritdoc cref="Solve(ref Vector256{T}, Vector256{T})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Solve(ref Vector256<T> v, ref Vector256<T> w, Vector256<T> start, Vector256<T> otherStart)
    {
        Vector256<T> p = ShiftOne(v), q = ShiftOne(w);
        Vector256<T> x = MultiplyAdd(_once01, q, MultiplyAdd(_once00, p, v));
        Vector256<T> y = MultiplyAdd(_once11, q, MultiplyAdd(_once10, p, w));
        if (IsSingle)
        {
            (p, q) = (ShiftTwo(x), ShiftTwo(y));
            x = MultiplyAdd(_twice01, q, MultiplyAdd(_twice00, p, x));
            y = MultiplyAdd(_twice11, q, MultiplyAdd(_twice10, p, y));
        }

        (p, q) = (EndOfLowerHalf(x), EndOfLowerHalf(y));
        x = MultiplyAdd(_upper01, q, MultiplyAdd(_upper00, p, x));
        y = MultiplyAdd(_upper11, q, MultiplyAdd(_upper10, p, y));
        v = MultiplyAdd(_change01, otherStart, MultiplyAdd(_change00, start, x));
        w = MultiplyAdd(_change11, otherStart, MultiplyAdd(_change10, start, y));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> MultiplyAdd(Vector256<T> left, Vector256<T> right, Vector256<T> addend) =>
        typeof(T) == typeof(float)
        ? Fma.MultiplyAdd(left.AsSingle(), right.AsSingle(), addend.AsSingle()).As<float, T>()
        : Fma.MultiplyAdd(left.AsDouble(), right.AsDouble(), addend.AsDouble()).As<double, T>();

    // These two stay within each half of the vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> ShiftOne(Vector256<T> x) => typeof(T) == typeof(float)
        ? Avx2.ShiftLeftLogical128BitLane(x.AsByte(), 4).As<byte, T>()
        : Avx2.ShiftLeftLogical128BitLane(x.AsByte(), 8).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> ShiftTwo(Vector256<T> x) => Avx2.ShiftLeftLogical128BitLane(x.AsByte(), 8).As<byte, T>();

    // In each lane of the upper half, with zeros in the lower.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> EndOfLowerHalf(Vector256<T> x) => typeof(T) == typeof(float)
        ? Avx.Permute(Avx.Permute2x128(x.AsSingle(), x.AsSingle(), 0x08), 0xFF).As<float, T>()
        : Avx.Permute(Avx.Permute2x128(x.AsDouble(), x.AsDouble(), 0x08), 0b1111).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Join(Vector256<double> first, Vector256<double> second) => typeof(T) == typeof(float)
        ? Vector256.Create(Avx.ConvertToVector128Single(first), Avx.ConvertToVector128Single(second)).As<float, T>()
        : first.As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Fill(Vector256<double> value) => Join(value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Upper(Vector256<double> ofDoubles, Vector256<double> ofSingles) =>
        Fill(typeof(T) == typeof(float) ? ofSingles : ofDoubles);

    /// <summary>A matrix [A B; C D] in each lane, which stands for the identity plus it.</summary>
    private readonly struct Change(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
    {
        public readonly Vector256<double> A = a, B = b, C = c, D = d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Change Then(Change next) => new(
            Fma.MultiplyAdd(next.A, A, Fma.MultiplyAdd(next.B, C, next.A + A)),
            Fma.MultiplyAdd(next.A, B, Fma.MultiplyAdd(next.B, D, next.B + B)),
            Fma.MultiplyAdd(next.C, A, Fma.MultiplyAdd(next.D, C, next.C + C)),
            Fma.MultiplyAdd(next.C, B, Fma.MultiplyAdd(next.D, D, next.D + D)));
    }
}
#endif
