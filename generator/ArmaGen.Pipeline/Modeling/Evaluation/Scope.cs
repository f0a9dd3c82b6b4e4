using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;

namespace ArmaGen.Generator.Modeling;

/// <summary>The names that the user defined: in the options, or within one argument on top of those.</summary>
internal sealed class Scope(Scope? outer)
{
    private readonly Dictionary<string, (Matrix<Quantity>? Value, Place Place)> _definitions = [];

    /// <summary>Whether some definitions did not parse, so that an unknown name may be no mistake of its own.</summary>
    public bool IsIncomplete { get; set; } = outer?.IsIncomplete ?? false;

    public IEnumerable<string> Names => (outer?.Names ?? []).Concat(_definitions.Keys);

    public bool Contains(string name) => _definitions.ContainsKey(name) || outer?.Contains(name) == true;

    /// <summary>Defines a name. A null value stands for a definition whose mistake has been reported.</summary>
    public void Set(string name, Matrix<Quantity>? value, Place place = default) => _definitions[name] = (value, place);

    /// <summary>The value; null if the name is not defined.</summary>
    /// <exception cref="AlreadyReportedException">Its definition has a mistake.</exception>
    public Matrix<Quantity>? Find(string name) => _definitions.TryGetValue(name, out (Matrix<Quantity>? Value, Place) definition)
        ? definition.Value ?? throw new AlreadyReportedException()
        : outer?.Find(name);

    public Place PlaceOf(string name) =>
        _definitions.TryGetValue(name, out (Matrix<Quantity>?, Place Place) definition) ? definition.Place : outer!.PlaceOf(name);
}
