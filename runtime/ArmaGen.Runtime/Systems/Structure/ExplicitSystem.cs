using ArmaGen.Algebra;

namespace ArmaGen.Systems;

/// <summary>
/// A multiple of a signal at time k − <paramref name="Delay"/>. Signals count the unknowns first, then the inputs.
/// </summary>
internal readonly record struct SignalTerm<T>(int Signal, int Delay, T Weight);

/// <summary>
/// A system solved block by block: each unknown at time k as a sum over the past of its own block, and over earlier blocks and
/// inputs at any time.
/// </summary>
internal sealed class ExplicitSystem<TField, T>
    where TField : struct, IField<T>
{
    private readonly TField _field;
    private readonly int[] _blockOf;
    private readonly int?[] _reach;

    /// <param name="field">The scalars.</param>
    /// <param name="blocks">The unknowns of each block, in the order of solution.</param>
    /// <param name="sums">The terms of each unknown.</param>
    /// <param name="inputCount">The inputs whose timing matters. Signals past them are known at all times.</param>
    public ExplicitSystem(
        TField field, IReadOnlyList<IReadOnlyList<int>> blocks, IReadOnlyList<SignalTerm<T>[]> sums, int inputCount)
    {
        (_field, Blocks, Sums, InputCount) = (field, blocks, sums, inputCount);
        (_blockOf, _reach) = (new int[sums.Count], new int?[sums.Count]);
        for (int block = 0; block < blocks.Count; block++)
        {
            for (bool changed = true; changed;)
            {
                changed = false;
                foreach (int unknown in blocks[block])
                {
                    WorkBudget.Charge(10L * sums[unknown].Length);
                    int? reach = sums[unknown].Max(term => Reach(term.Signal) - term.Delay);
                    changed |= reach != _reach[unknown];
                    (_blockOf[unknown], _reach[unknown]) = (block, reach);
                }
            }
        }
    }

    public IReadOnlyList<IReadOnlyList<int>> Blocks { get; }

    public IReadOnlyList<SignalTerm<T>[]> Sums { get; }

    public int InputCount { get; }

    /// <summary>How far ahead the sums read the inputs to get a signal, cancellations aside; null if they read none.</summary>
    public int? Reach(int signal) => signal < Sums.Count ? _reach[signal] : signal < Sums.Count + InputCount ? 0 : null;

    /// <summary>
    /// The terms of an unknown's impulse response that lie furthest ahead, exactly; none if they all lie before time k.
    /// </summary>
    public IReadOnlyList<SignalTerm<T>> EarliestResponse(int unknown)
    {
        List<SignalTerm<T>> earliest = [];
        IEnumerable<SignalTerm<T>> response =
            Expand([new(unknown, 0, _field.One)], (signal, delay) => Reach(signal) - delay >= 0, Done);
        foreach (SignalTerm<T> term in response.Where(term => Reach(term.Signal) - term.Delay >= 0))
        {
            earliest.Add(term);
        }

        return earliest;

        bool Done(int? reach) => earliest.Count > 0 ? reach != -earliest[0].Delay : reach is null or < 0;
    }

    /// <summary>
    /// An equal sum in which each unknown that is <paramref name="unwanted"/> at its delay is replaced by its own sum.
    /// </summary>
    public IEnumerable<SignalTerm<T>> Expand(IEnumerable<SignalTerm<T>> sum, Func<int, int, bool> unwanted) =>
        Expand(sum, unwanted, _ => false);

    // Terms are taken furthest ahead first, and later blocks first, so that each is complete when its turn comes.
    private IEnumerable<SignalTerm<T>> Expand(
        IEnumerable<SignalTerm<T>> sum, Func<int, int, bool> unwanted, Func<int?, bool> stopAt)
    {
        SortedDictionary<(int Behind, int Block, int Delay, int Signal), T> pending = [];
        Add(sum, _field.One, 0);
        while (pending.Count > 0)
        {
            KeyValuePair<(int Behind, int Block, int Delay, int Signal), T> first = pending.First();
            SignalTerm<T> term = new(first.Key.Signal, first.Key.Delay, first.Value);
            pending.Remove(first.Key);
            if (stopAt(Reach(term.Signal) - term.Delay))
            {
                yield break;
            }

            if (_field.IsZero(term.Weight))
            {
                continue;
            }

            if (term.Signal < Sums.Count && unwanted(term.Signal, term.Delay))
            {
                Add(Sums[term.Signal], term.Weight, term.Delay);
            }
            else
            {
                yield return term;
            }
        }

        void Add(IEnumerable<SignalTerm<T>> terms, T factor, int shift)
        {
            foreach ((int signal, int delay, T weight) in terms)
            {
                WorkBudget.Charge(300);
                int block = signal < Sums.Count ? -_blockOf[signal] : 1;
                (int, int, int, int) key = ((delay + shift - Reach(signal)) ?? int.MaxValue, block, delay + shift, signal);
                T product = _field.Multiply(factor, weight);
                pending[key] = pending.TryGetValue(key, out T? known) ? _field.Add(known, product) : product;
            }
        }
    }
}
