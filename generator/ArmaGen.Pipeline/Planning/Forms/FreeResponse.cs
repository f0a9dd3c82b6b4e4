using ArmaGen.Algebra;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Planning;

/// <summary>A stored value: what a wire held <paramref name="Delay"/> frames ago.</summary>
internal readonly record struct Slot(Wire Wire, int Delay)
{
    public static IEnumerable<Slot> Range(Wire wire, int first, int count) =>
        Enumerable.Range(first, count).Select(delay => new Slot(wire, delay));
}

/// <summary>
/// What statements put out from their stored values alone. Two structures are in the same state when these responses agree,
/// which is how the state of one is found from that of the other.
/// </summary>
internal static class FreeResponse
{
    /// <summary>
    /// A row per frame and a column per slot: the last statement's value when that slot holds 1 and all else is zero.
    /// </summary>
    public static Matrix<Coefficient> Of(IReadOnlyList<Statement> statements, IReadOnlyList<Slot> slots, int frames)
    {
        Dictionary<(Wire, int Time), Coefficient[]> values = [];
        for (int column = 0; column < slots.Count; column++)
        {
            values[(slots[column].Wire, -slots[column].Delay)] =
                [.. slots.Select((_, index) => (Coefficient)(index == column ? 1 : 0))];
        }

        for (int time = 0; time < frames; time++)
        {
            foreach ((Wire target, IReadOnlyList<WireTerm> terms) in statements)
            {
                Coefficient[] sum = values[(target, time)] = [.. slots.Select(_ => Coefficient.Zero)];
                foreach (WireTerm term in terms.Where(term => values.ContainsKey((term.Source, time - term.Delay))))
                {
                    WorkBudget.Charge(10L * slots.Count);
                    Coefficient[] source = values[(term.Source, time - term.Delay)];
                    for (int column = 0; column < sum.Length; column++)
                    {
                        sum[column] += term.Weight * source[column];
                    }
                }
            }
        }

        return new(frames, slots.Count, (time, column) => values[(statements[^1].Target, time)][column]);
    }

    /// <summary>One row of a matrix as a sum over the slots that its columns stand for.</summary>
    public static IEnumerable<WireTerm> Sum(this Matrix<Coefficient> matrix, int row, IReadOnlyList<Slot> slots) =>
        slots.Select((slot, column) => new WireTerm(slot.Wire, slot.Delay, matrix[row, column]))
            .Where(term => !term.Weight.IsZero);
}
