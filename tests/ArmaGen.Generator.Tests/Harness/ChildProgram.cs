using System.Diagnostics;
using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Tests;

/// <summary>A build with a <c>Main</c>, in a folder from which it runs as a process of its own.</summary>
internal sealed class ChildProgram : IDisposable
{
    public ChildProgram(Build build)
    {
        using (FileStream program = File.Create(PathOf("child.dll")))
        {
            var result = build.Compilation.WithOptions(build.Compilation.Options.WithOutputKind(OutputKind.ConsoleApplication))
                .Emit(program);
            Assert.True(result.Success, string.Join('\n', result.Diagnostics.Take(10)));
        }

        Array.ForEach(TestProject.Runtime, path => File.Copy(path, PathOf(Path.GetFileName(path))));
        File.Copy(
            Path.ChangeExtension(typeof(ChildProgram).Assembly.Location, "runtimeconfig.json"),
            PathOf("child.runtimeconfig.json"));
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("armagen-").FullName;

    public string PathOf(string file) => Path.Combine(Folder, file);

    /// <summary>Runs it to its end, and asserts that it succeeded.</summary>
    public void Run(string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [PathOf("child.dll"), .. arguments]) { RedirectStandardError = true };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        using var child = Process.Start(start)!;
        string errors = child.StandardError.ReadToEnd();
        child.WaitForExit();
        Assert.True(child.ExitCode == 0, errors);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
