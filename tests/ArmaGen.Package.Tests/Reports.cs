using System.Globalization;
using System.Runtime.Loader;

namespace ArmaGen.Package.Tests;

/// <summary>Judges what <c>Consumers/Shared/Report.cs</c> writes on some host.</summary>
internal static class Reports
{
    public static void AssertRight(string report, Workshop workshop)
    {
        Dictionary<string, double> values = Parse(report);
        Assert.Equal(1.0 / 1024, values["halving"], 1e-15);
        Assert.Equal(0.75, values["mean"]);
        Assert.Equal(1 - (0.75 * 0.75), values["bank"], 1e-15);
        Assert.Equal(1 - Math.Exp(-1), values["lag"], 1e-12);
        Assert.Equal(1, values["pair"], 1e-15);
        Assert.Equal(0.25, values["average"], 1e-15);
        Assert.Equal(0.5, values["corner"], 1e-14);
        Assert.Equal(55, values["fibonacci"]);
        Assert.Equal(
            Parse(workshop.Dotnet(workshop.Output("App", "net10.0", "App.dll")))["reproducible"], values["reproducible"]);
    }

    /// <summary>
    /// Runs a library on the .NET Standard build of the runtime. It is loaded from memory, so that no file stays locked.
    /// </summary>
    public static string OfLibrary(string library, Workshop workshop)
    {
        var context = new AssemblyLoadContext(null);
        foreach (string assembly in Directory.GetFiles(workshop.Libraries("netstandard2.0"), "*.dll"))
        {
            context.LoadFromStream(new MemoryStream(File.ReadAllBytes(assembly)));
        }

        Type report = context.LoadFromStream(new MemoryStream(File.ReadAllBytes(library))).GetType("Consumer.Report")!;
        return (string)report.GetMethod("Write")!.Invoke(null, null)!;
    }

    private static Dictionary<string, double> Parse(string report) => report.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Select(line => line.Split('='))
        .ToDictionary(parts => parts[0], parts => double.Parse(parts[1], CultureInfo.InvariantCulture));
}
