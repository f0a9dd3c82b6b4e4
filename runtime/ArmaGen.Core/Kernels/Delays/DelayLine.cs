using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArmaGen.Kernels;

/// <summary>
/// The past of one signal, in a ring. The start of the ring is repeated after its end, so that a window of consecutive
/// values is always one span. Libraries that were compiled with 0.1.0 use it, and newer code uses <see cref="Ring"/>.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="float"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DelayLine<T>
    where T : unmanaged
{
    private readonly T[] _cells;
    private readonly int _depth;
    private readonly int _capacity;
    private int _now;

    /// <summary>A line at rest.</summary>
    /// <param name="depth">How many past values it keeps.</param>
    /// <param name="block">The most frames that are written at once.</param>
    /// <param name="run">The most consecutive delays that are read at once.</param>
    public DelayLine(int depth, int block, int run)
    {
        (_depth, _capacity) = (depth, depth + block);
        _cells = new T[_capacity + Math.Min(_capacity, block + run)];
    }

    private DelayLine(DelayLine<T> other) =>
        (_cells, _depth, _capacity, _now) = ((T[])other._cells.Clone(), other._depth, other._capacity, other._now);

    /// <summary>The value of <paramref name="delay"/> frames ago.</summary>
    public T this[int delay]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cells[IndexOf(delay)];
        set => Put(IndexOf(delay), value);
    }

    /// <summary>Consecutive values, oldest first, from <paramref name="delay"/> frames ago.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Window(int delay, int length) => new(_cells, IndexOf(delay), length);

    /// <summary>Appends one value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(T value)
    {
        int now = _now;
        Put(now, value);
        _now = ++now;
        if (now == _capacity)
        {
            _now = 0;
        }
    }

    /// <summary>Writes and seals the current block from every <paramref name="stride"/>-th value of the source.</summary>
    public void Write(ReadOnlySpan<T> source, int stride, int count)
    {
        CopyStrided(source, stride, Window(0, count), 1, count);
        Seal(count);
    }

    /// <summary>Copies the current block to every <paramref name="stride"/>-th value of the target.</summary>
    public void Read(Span<T> target, int stride, int count) => CopyStrided(Window(0, count), 1, target, stride, count);

    /// <summary>Makes the block that was written to <c>Window(0, count)</c> visible in every window.</summary>
    public void Seal(int count)
    {
        int repeated = _cells.Length - _capacity;
        if (_now + count > _capacity)
        {
            _cells.AsSpan(_capacity, _now + count - _capacity).CopyTo(_cells);
        }

        if (_now < repeated)
        {
            _cells.AsSpan(_now, Math.Min(count, repeated - _now)).CopyTo(_cells.AsSpan(_capacity + _now));
        }
    }

    /// <summary>Makes the current block the past.</summary>
    public void Advance(int count) => _now += _now + count >= _capacity ? count - _capacity : count;

    /// <summary>Sets the whole past to one value.</summary>
    public void Fill(T value) => _cells.AsSpan().Fill(value);

    /// <summary>Writes the past, oldest first, to the start of the target.</summary>
    public void Save(Span<T> target)
    {
        int start = IndexOf(_depth);
        int beforeEnd = Math.Min(_depth, _capacity - start);
        _cells.AsSpan(start, beforeEnd).CopyTo(target);
        _cells.AsSpan(0, _depth - beforeEnd).CopyTo(target.Slice(beforeEnd));
    }

    /// <summary>Sets the past, oldest first, from every <paramref name="stride"/>-th value of the source.</summary>
    public void Restore(ReadOnlySpan<T> source, int stride)
    {
        CopyStrided(source, stride, _cells, 1, _depth);
        _cells.AsSpan(0, _cells.Length - _capacity).CopyTo(_cells.AsSpan(_capacity));
        _now = _depth;
    }

    /// <summary>An independent line with the same past.</summary>
    public DelayLine<T> Copy() => new(this);

    private static void CopyStrided(ReadOnlySpan<T> source, int sourceStride, Span<T> target, int targetStride, int count)
    {
        if (sourceStride == 1 && targetStride == 1)
        {
            source.Slice(0, count).CopyTo(target);
            return;
        }

        for (int k = 0; k < count; k++)
        {
            target[k * targetStride] = source[k * sourceStride];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(int delay)
    {
        int index = _now - delay;
        return index + (_capacity & (index >> 31));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int index, T value)
    {
        T[] cells = _cells;
        cells[index] = value;
        if ((uint)(index + _capacity) < (uint)cells.Length)
        {
            cells[index + _capacity] = value;
        }
    }
}
