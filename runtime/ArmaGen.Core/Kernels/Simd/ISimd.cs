namespace ArmaGen.Kernels;

/// <summary>
/// The operations on one width of vector, so that each kernel is written once for all widths and for plain numbers.
/// </summary>
internal unsafe interface ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    int Count { get; }

    TVector Load(T* source);

    void Store(T* target, TVector value);

    TVector Broadcast(T value);

    TVector Add(TVector left, TVector right);

    TVector Multiply(TVector left, TVector right);

    TVector MultiplyAdd(TVector left, TVector right, TVector addend);

    TVector Abs(TVector value);

    /// <summary>The value, but zero in each lane where <paramref name="size"/> is less than <paramref name="bound"/>.</summary>
    TVector ZeroWhereLess(TVector value, TVector size, TVector bound);

    T Sum(TVector value);

    /// <summary>Copies a square of <see cref="Count"/> rows, transposed.</summary>
    void Transpose(T* source, nint sourcePitch, T* target, nint targetPitch);
}
