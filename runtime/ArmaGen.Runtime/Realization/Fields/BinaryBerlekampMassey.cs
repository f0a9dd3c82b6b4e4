using System.Runtime.CompilerServices;
using ArmaGen.Algebra;
using ArmaGen.Kernels;

namespace ArmaGen.Realization;

/// <summary>
/// Berlekamp–Massey over GF(2), 64 terms at a time. A row's next 64 discrepancies are one word for each column; the steps run
/// on those words alone and leave a matrix of one-word polynomials, which carry-less products then apply to the rows.
/// </summary>
internal sealed class BinaryBerlekampMassey
{
    private const int Bits = 64;

    private readonly Series<ulong> _terms;
    private readonly List<int>? _trace;
    private readonly int _blocks;
    private readonly PackedRow[] _rows;

    // Each entry's terms as a polynomial, from its last word down to a zero word before its first.
    private readonly Matrix<ulong[]> _downward;

    public BinaryBerlekampMassey(Series<ulong> terms, List<int>? trace)
    {
        (_terms, _trace, _blocks) = (terms, trace, (terms.Count + Bits - 1) / Bits);
        _downward = new(terms.Rows, terms.Columns, Pack);
        _rows = [.. Enumerable.Range(0, terms.Rows + terms.Columns).Select(index => new PackedRow(index, terms, _blocks + 2))];
    }

    [MethodImpl(HotLoop.Optimized)]
    public Basis<ulong> Finish()
    {
        for (int block = 0; block < _blocks; block++)
        {
            for (int index = 0; index < _rows.Length; index++)
            {
                BeginBlock(index, block);
            }

            int steps = Math.Min(Bits, _terms.Count - (block * Bits));
            for (int step = 0; step < steps; step++)
            {
                Step(step);
            }

            foreach (PackedRow row in _rows)
            {
                Combine(row);
            }

            foreach (PackedRow row in _rows)
            {
                (row.Current, row.Next) = (row.Next, row.Current);
            }
        }

        return Basis<ulong>.Of([.. _rows.Select(Unpack)], _terms.Count);
    }

    [MethodImpl(HotLoop.Optimized)]
    private ulong[] Pack(int row, int column)
    {
        ulong[] words = new ulong[_blocks + 1];
        for (int term = 0; term < _terms.Count; term++)
        {
            words[_blocks - 1 - (term / Bits)] |= _terms[term, row, column] << (term % Bits);
        }

        return words;
    }

    [MethodImpl(HotLoop.Optimized)]
    private void BeginBlock(int index, int block)
    {
        PackedRow row = _rows[index];
        PackedPolynomials polynomials = row.Current;
        int count = Math.Min(polynomials.End, block + 1) - polynomials.Start;
        WorkBudget.Charge((Bits + (4L * count * _terms.Rows)) * (_rows.Length + _terms.Columns));
        for (int column = 0; column < _terms.Columns; column++)
        {
            ulong word = 0;
            for (int entry = 0; entry < _terms.Rows && count > 0; entry++)
            {
                word ^= Carryless.WordOfProduct(
                    polynomials.Entries[entry].AsSpan(polynomials.Start, count),
                    _downward[entry, column].AsSpan(_blocks - 1 - block + polynomials.Start));
            }

            row.Discrepancies[column] = row.IsSpare ? (word & ~1UL) | (row.Discrepancies[column] & 1) : word;
        }

        row.Factors.AsSpan().Clear();
        row.Factors[index] = 1;
        row.IsDelayed = false;
    }

    /// <summary>One term. The lowest bit of each word of discrepancies belongs to it.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void Step(int step)
    {
        foreach (PackedRow row in _rows)
        {
            for (int index = 0; row.IsDelayed && index < row.Factors.Length; index++)
            {
                row.Factors[index] <<= 1;
            }

            for (int column = 0; step > 0 && !row.IsSpare && column < row.Discrepancies.Length; column++)
            {
                row.Discrepancies[column] >>= 1;
            }

            row.IsSpare = row.IsDelayed = false;
        }

        for (int column = 0; column < _terms.Columns; column++)
        {
            PackedRow? pivot = null;
            foreach (PackedRow row in _rows)
            {
                pivot = row.Misses(column) && (pivot is null || row.Length < pivot.Length) ? row : pivot;
            }

            pivot!.IsSpare = pivot.IsDelayed = true;
            pivot.Length++;
            _trace?.Add(pivot.Length);
            foreach (PackedRow row in _rows)
            {
                if (row.Misses(column))
                {
                    row.Add(pivot);
                }
            }
        }
    }

    /// <summary>Works out the row that the block's steps have led to.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void Combine(PackedRow row)
    {
        PackedPolynomials result = row.Next;
        (result.Start, result.End) = (_blocks, 0);
        for (int index = 0; index < _rows.Length; index++)
        {
            if (row.Factors[index] != 0 && _rows[index].Current is { IsZero: false } source)
            {
                (result.Start, result.End) = (Math.Min(result.Start, source.Start), Math.Max(result.End, source.End + 1));
            }
        }

        for (int entry = 0; entry < _terms.Rows && !result.IsZero; entry++)
        {
            ulong[] sum = result.Entries[entry];
            sum.AsSpan(result.Start, result.End - result.Start).Clear();
            for (int index = 0; index < _rows.Length; index++)
            {
                if (row.Factors[index] != 0 && _rows[index].Current is { IsZero: false } source)
                {
                    ReadOnlySpan<ulong> words = source.Entries[entry].AsSpan(source.Start, source.End - source.Start);
                    Carryless.AddMultiple(sum.AsSpan(source.Start), row.Factors[index], words);
                }
            }

            // A product of two words leaves its top bit free.
            for (int word = result.End - 1; row.IsDelayed && word >= result.Start; word--)
            {
                sum[word] = (sum[word] << 1) | (word > result.Start ? sum[word - 1] >> (Bits - 1) : 0);
            }
        }

        result.Trim();
    }

    [MethodImpl(HotLoop.Optimized)]
    private BasisRow<ulong> Unpack(PackedRow row)
    {
        (int width, PackedPolynomials packed) = (_terms.Rows, row.Current);
        BasisRow<ulong> result =
            new(width, 0, [.. row.Discrepancies.Select(word => word & 1)]) { Length = row.Length, IsSpare = row.IsSpare };
        if (!packed.IsZero)
        {
            int first = packed.Start * Bits, end = Math.Min(packed.End * Bits, row.Length + 1);
            Span<ulong> values = result.Cover(first * width, (end - first) * width);
            for (int power = first, place = 0; power < end; power++)
            {
                for (int entry = width - 1; entry >= 0; entry--)
                {
                    values[place++] = (packed.Entries[entry][power / Bits] >> (power % Bits)) & 1;
                }
            }
        }

        return result;
    }
}
