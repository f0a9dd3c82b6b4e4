namespace Gallery.Papers;

/// <summary>A result of a worked example, beside what the paper prints.</summary>
/// <param name="Name">The example, and which of its results this is.</param>
/// <param name="Computed">What ArmaGen gives for the input as printed.</param>
/// <param name="Printed">The paper's result.</param>
/// <param name="Misprint">Why the two differ, if they do.</param>
internal sealed record Result(string Name, object Computed, object Printed, string? Misprint = null)
{
    public bool Agrees => Computed.Equals(Printed);
}

/// <summary>Runs the worked examples of the papers that ArmaGen implements. docs/papers.md lists their misprints.</summary>
internal sealed class PapersSample : ISample
{
    public string Name => "papers";

    public string Summary => "Runs every worked example of the five papers, and compares each result with the printed one";

    public static (string Paper, Result[] Results)[] All() =>
    [
        ("Jones and Karampetakis, solutions of ARMA representations", [.. ArmaExamples.All()]),
        ("Fragulis, Mertzios and Vardulakis (1991), the inverse and its Laurent expansion", [.. InverseExamples.Laurent()]),
        ("Vologiannidis and Karampetakis (2004), inverses by Fourier transforms: the short version works no example", []),
        ("Petković, Stanimirović and Tasić (2008), the weighted Moore–Penrose inverse", [.. InverseExamples.Weighted()]),
        ("Baragaña and Roca (2019), shift registers and minimal realization", [.. RealizationExamples.All()]),
    ];

    public void Run(string[] arguments, TextWriter console, string folder)
    {
        foreach ((string paper, Result[] results) in All())
        {
            console.WriteLine(paper);
            foreach (Result result in results)
            {
                console.WriteLine($"  {result.Name}: {(result.Agrees ? "as printed" : $"not as printed. {result.Misprint}")}");
                console.WriteLine($"    {result.Computed}".Replace("\n", "\n    "));
            }

            console.WriteLine();
        }
    }
}
