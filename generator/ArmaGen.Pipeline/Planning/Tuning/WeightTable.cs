using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>Many tuned weights, in the order in which loops read them.</summary>
internal sealed class WeightTable
{
    private readonly List<Coefficient> _entries = [];
    private readonly Dictionary<EquatableArray<Coefficient>, int> _runs = [];
    private readonly Dictionary<Coefficient, int> _places = [];

    /// <param name="runs">The weights that must be neighbours. Runs of fixed ones are left out.</param>
    /// <param name="weights">All tuned weights.</param>
    public WeightTable(IEnumerable<IReadOnlyList<Coefficient>> runs, IEnumerable<Coefficient> weights)
    {
        foreach (EquatableArray<Coefficient> run in runs.Select(run => new EquatableArray<Coefficient>(run)).Distinct())
        {
            _runs[run] = _entries.Count;
            Add(run.All(weight => weight.IsConstant) ? [] : run);
        }

        Add(weights.Where(weight => !_places.ContainsKey(weight)));
    }

    public IReadOnlyList<Coefficient> Entries => _entries;

    public int PlaceOf(Coefficient weight) => _places[weight];

    public int PlaceOf(IEnumerable<Coefficient> run) => _runs[new(run)];

    private void Add(IEnumerable<Coefficient> weights)
    {
        foreach (Coefficient weight in weights)
        {
            _places[weight] = _entries.Count;
            _entries.Add(weight);
        }
    }
}
