using System.Diagnostics;
using System.Reflection;

namespace ArmaGen.Package.Tests;

/// <summary>A folder outside the checkout that holds the freshly packed packages and the projects that use them.</summary>
public sealed class Workshop : IDisposable
{
    public const string Version = "0.0.0-test";

    private static readonly string Checkout = typeof(Workshop).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "RepositoryRoot").Value!;

    private readonly string _root = Directory.CreateTempSubdirectory("armagen-").FullName;
    private readonly Lazy<string> _built;

    public Workshop()
    {
        Copy(Path.Combine(Checkout, "tests", "ArmaGen.Package.Tests", "Consumers"), _root);
        foreach (string project in (string[])["App", "Library", "Native"])
        {
            Copy(PathOf("Shared/models"), PathOf(project + "/models"));
        }

        foreach (string project in (string[])["ArmaGen.Runtime", "ArmaGen.Numerics"])
        {
            Dotnet(Pack(project, PathOf("feed")));
        }

        _built = new(() => Dotnet("build", "Consumers.slnx", "-c", "Release"));
    }

    // The analyzers would triple the time, and the build of the solution runs them.
    public static string[] Pack(string project, string folder) =>
    [
        "pack", Path.Combine(Checkout, "runtime", project), "-c", "Release", "-o", folder,
        "--no-restore", "-p:RunAnalyzers=false", "-p:PackageVersion=" + Version,
    ];

    public string PathOf(string relative) => Path.GetFullPath(relative, _root);

    /// <summary>A file that building the well-formed projects leaves.</summary>
    public string Output(string project, string framework, string file)
    {
        _ = _built.Value;
        return PathOf($"{project}/bin/Release/{framework}/{file}");
    }

    /// <summary>The folder in which a consumer finds the assemblies of the main package.</summary>
    public string Libraries(string framework)
    {
        _ = _built.Value;
        return PathOf($"packages/armagen/{Version}/lib/{framework}");
    }

    public string Dotnet(params string[] arguments) =>
        Run(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments);

    /// <summary>Runs a program that must succeed, and gives what it printed.</summary>
    public string Run(string program, params string[] arguments)
    {
        (int exitCode, string output) = Try(program, arguments);
        Assert.True(exitCode == 0, $"{program} {string.Join(' ', arguments)}\n{output}");
        return output;
    }

    public (int ExitCode, string Output) Try(string program, params string[] arguments) =>
        Try(new ProcessStartInfo(program, arguments));

    public (int ExitCode, string Output) Try(ProcessStartInfo start)
    {
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (_root, true, true);
        start.Environment["MachinePackages"] = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // A build node that lingered would keep the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.GetAwaiter().GetResult();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(_root, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows, the compiler server may still hold the generator.
        }
    }

    private static void Copy(string from, string to)
    {
        foreach (string file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}

/// <summary>Lets all tests share one pack.</summary>
[CollectionDefinition(nameof(Workshop))]
public sealed class SharedWorkshop : ICollectionFixture<Workshop>;
