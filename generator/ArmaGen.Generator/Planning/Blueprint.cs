using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning.Forms;

namespace ArmaGen.Generator.Planning;

/// <summary>All that is decided about a system before any code is written.</summary>
/// <param name="Declared">The equations that the static members speak of.</param>
/// <param name="Solved">The equations that run, which may keep the user's sums and factors apart.</param>
/// <param name="Spectrum">The poles.</param>
/// <param name="Schedule">The recurrences.</param>
/// <param name="Choice">Their forms.</param>
/// <param name="Layout">How those are stored and run.</param>
/// <param name="SteadyState">The levels at rest.</param>
internal sealed record Blueprint(
    SystemModel Declared,
    SolvedSystem Solved,
    Spectrum Spectrum,
    Schedule Schedule,
    FormChoice Choice,
    Layout Layout,
    SteadyState SteadyState);
