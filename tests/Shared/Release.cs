using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Reflection;

namespace ArmaGen.Tests;

/// <summary>What was recorded of a release, in its folder of <c>tests/releases</c>.</summary>
internal sealed record Release(string Version)
{
    public static string[] Versions => [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path)).Order()];

    public static string[] Frameworks { get; } = ["netstandard2.0", "net8.0", "net10.0"];

    public static string[] Assemblies { get; } = ["ArmaGen.Core.dll", "ArmaGen.Runtime.dll"];

    private static string Folder => Path.Combine(
        typeof(Release).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "RepositoryRoot").Value!,
        "tests",
        "releases");

    public string PathOf(string relative) => Path.Combine(Folder, Version, relative);

    /// <summary>The library as the release compiled it.</summary>
    public byte[] Library(string framework)
    {
        using ZipArchive archive = ZipFile.OpenRead(PathOf("Library.zip"));
        using var image = new MemoryStream();
        archive.GetEntry(framework + "/Library.dll")!.Open().CopyTo(image);
        return image.ToArray();
    }

    /// <summary>Asserts that a build of the library, on a build of the runtime, prints what it did at the release.</summary>
    /// <param name="library">The library.</param>
    /// <param name="runtime">The folder of the runtime.</param>
    /// <param name="switchedOff">The variable that takes an instruction set from the process.</param>
    public void AssertSameResults(byte[] library, string runtime, string? switchedOff = null)
    {
        Dictionary<string, double> actual = Parse(Run(library, runtime, switchedOff));
        Assert.All(Parse(File.ReadAllText(PathOf("results.txt"))), expected => Assert.Equal(
            expected.Value,
            Assert.Contains(expected.Key, actual),
            (expected.Key.EndsWith("Single", StringComparison.Ordinal) ? 2e-5 : 1e-9) * Math.Max(1, Math.Abs(expected.Value))));
    }

    private static Dictionary<string, double> Parse(string report) => report
        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Select(line => line.Split('='))
        .ToDictionary(parts => parts[0], parts => double.Parse(parts[1], CultureInfo.InvariantCulture));

    private string Run(byte[] library, string runtime, string? switchedOff)
    {
        string folder = Directory.CreateTempSubdirectory("armagen-").FullName;
        try
        {
            File.WriteAllBytes(Path.Combine(folder, "Library.dll"), library);
            Array.ForEach(Assemblies, name => File.Copy(Path.Combine(runtime, name), Path.Combine(folder, name)));
            File.Copy(PathOf("texts.txt"), Path.Combine(folder, "texts.txt"));
            File.Copy(
                Path.ChangeExtension(typeof(Release).Assembly.Location, "runtimeconfig.json"),
                Path.Combine(folder, "Library.runtimeconfig.json"));
            var start = new ProcessStartInfo("dotnet", ["Library.dll", "texts.txt"])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            if (switchedOff is not null)
            {
                start.Environment[switchedOff] = "0";
            }

            using Process child = Process.Start(start)!;
            Task<string> errors = child.StandardError.ReadToEndAsync();
            string output = child.StandardOutput.ReadToEnd();
            child.WaitForExit();
            Assert.True(child.ExitCode == 0, errors.GetAwaiter().GetResult());
            return output;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
