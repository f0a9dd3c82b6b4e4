namespace ArmaGen.Kernels;

/// <summary>
/// Numbers the entries of a trajectory that are not known, in time order. They are the columns of a banded system.
/// </summary>
internal sealed class UnknownEntries
{
    private readonly EquationSet _equations;
    private readonly int _outputs;
    private readonly (int First, int Last) _shifts;

    // For each entry, and one past the last, the number of unknown ones before it.
    private readonly int[] _before;

    /// <summary>Numbers the entries, each of which is <c>frame * outputs + signal</c>.</summary>
    /// <param name="equations">The equations.</param>
    /// <param name="frames">The length of the trajectory.</param>
    /// <param name="isKnown">Whether an entry is known.</param>
    /// <param name="reachesEnds">
    /// Whether each equation holds wherever its own samples fit, and not only where those of all equations do.
    /// </param>
    public UnknownEntries(EquationSet equations, int frames, Func<int, bool> isKnown, bool reachesEnds = false)
    {
        int history = equations.Layout.HistoryLength;
        _shifts = reachesEnds ? (-history, frames - 1) : (0, frames - 1 - history);
        _equations = equations;
        _outputs = equations.Layout.Outputs;
        _before = new int[(frames * _outputs) + 1];
        Frames = frames;
        for (int entry = 0; entry < frames * _outputs; entry++)
        {
            _before[entry + 1] = _before[entry] + (isKnown(entry) ? 0 : 1);
        }
    }

    public int Frames { get; }

    public int Count => _before[^1];

    public int KnownCount => (Frames * _outputs) - Count;

    public IEnumerable<int> Entries => Enumerable.Range(0, Frames * _outputs).Where(entry => _before[entry + 1] > _before[entry]);

    public IEnumerable<int> KnownEntries =>
        Enumerable.Range(0, Frames * _outputs).Where(entry => _before[entry + 1] == _before[entry]);

    /// <summary>The column of an output's sample; null if it is known.</summary>
    public int? Column(int signal, int frame)
    {
        int entry = (frame * _outputs) + signal;
        return _before[entry + 1] > _before[entry] ? _before[entry] : null;
    }

    /// <summary>The place of a known sample among <see cref="KnownEntries"/>.</summary>
    public int KnownIndex(int signal, int frame) => (frame * _outputs) + signal - _before[(frame * _outputs) + signal];

    /// <summary>The rows of the system: each equation at each shift k at which it holds, by ascending or descending k.</summary>
    public IEnumerable<(int K, int Equation)> Rows(bool descending = false)
    {
        for (int step = 0; step <= _shifts.Last - _shifts.First; step++)
        {
            int k = descending ? _shifts.Last - step : _shifts.First + step;
            for (int equation = 0; equation < _outputs; equation++)
            {
                if (k + _equations.Reaches[equation].Oldest >= 0 && k + _equations.Reaches[equation].Newest < Frames)
                {
                    yield return (k, equation);
                }
            }
        }
    }

    /// <summary>The columns that the equations at step <paramref name="k"/> span.</summary>
    public (int First, int Count) Band(int k)
    {
        int first = CountBefore(k + _equations.OldestFrame);
        return (first, CountBefore(k + _equations.NewestFrame + 1) - first);
    }

    private int CountBefore(int frame) => _before[Math.Max(0, Math.Min(frame, Frames)) * _outputs];
}
