using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>A row of dense polynomials modulo a prime, lowest power first, which is changed in place.</summary>
internal sealed class ResidueRow
{
    /// <summary>Memory is charged too, so that a budget bounds it.</summary>
    public const long CostOfWord = 24;

    private readonly PrimeField _field;
    private readonly ulong[][] _entries;
    private readonly int[] _lengths;

    /// <summary>Copies polynomials whose last coefficients are not zero.</summary>
    public ResidueRow(PrimeField field, IEnumerable<ulong[]> entries)
    {
        _field = field;
        _entries = [.. entries.Select(entry => Resized(entry, entry.Length))];
        _lengths = Array.ConvertAll(_entries, entry => entry.Length);
    }

    public int Width => _entries.Length;

    public ulong[] this[int column] => Resized(_entries[column], _lengths[column]);

    /// <summary>The degree of an entry; −1 for zero.</summary>
    public int Degree(int column) => _lengths[column] - 1;

    public ulong Leading(int column) => _entries[column][Degree(column)];

    public IEnumerable<ulong[]> Slice(int first, int count) => Enumerable.Range(first, count).Select(column => this[column]);

    public void MakeMonic(int column)
    {
        ulong scale = _field.Invert(Leading(column));
        for (int j = 0; j < Width; j++)
        {
            WorkBudget.Charge(20 + _lengths[j]);
            _field.ScaleRow(_entries[j].AsSpan(0, _lengths[j]), scale);
        }
    }

    /// <summary>Removes the leading term of an entry, by a row that is monic there and of no higher degree.</summary>
    public void Cancel(int column, ResidueRow monic) => Subtract(Leading(column), Degree(column) - monic.Degree(column), monic);

    /// <summary>Takes away another row times a polynomial.</summary>
    public void Subtract(ulong[] factor, ResidueRow other)
    {
        for (int power = factor.Length - 1; power >= 0; power--)
        {
            if (factor[power] != 0)
            {
                Subtract(factor[power], power, other);
            }
        }
    }

    private static ulong[] Resized(ulong[] values, int length)
    {
        WorkBudget.Charge(CostOfWord * (length + 2L));
        ulong[] copy = new ulong[length];
        Array.Copy(values, copy, Math.Min(length, values.Length));
        return copy;
    }

    private void Subtract(ulong factor, int power, ResidueRow other)
    {
        long work = 20L * Width;
        for (int j = 0; j < Width; j++)
        {
            int count = other._lengths[j], length = Math.Max(_lengths[j], power + count);
            if (count == 0)
            {
                continue;
            }

            ulong[] entry =
                length <= _entries[j].Length ? _entries[j] : _entries[j] = Resized(_entries[j], length + (length / 2));
            _field.SubtractMultiple(entry.AsSpan(power), other._entries[j].AsSpan(0, count), factor);
            while (length > 0 && entry[length - 1] == 0)
            {
                length--;
            }

            (_lengths[j], work) = (length, work + (2L * count));
        }

        WorkBudget.Charge(work);
    }
}
