using System.Runtime.InteropServices;
using Xunit.Abstractions;

namespace ArmaGen.Package.Tests;

/// <summary>
/// NativeAOT needs a native linker. Without one on the path its tests are skipped, but never in <c>.ci/run</c>.
/// </summary>
[Collection(nameof(Workshop))]
public class NativeTests(Workshop workshop, ITestOutputHelper log)
{
    [NativeFact]
    public void NativeAOT_gives_no_warning_and_the_same_results() =>
        Reports.AssertRight(workshop.Run(Publish("REPORT", "-p:PublishAot=true")), workshop);

    [NativeFact]
    public void NativeAOT_gives_them_on_the_vector_path_too() =>
        Reports.AssertRight(workshop.Run(Publish("REPORT", "-p:PublishAot=true", "-p:IlcInstructionSet=native")), workshop);

    [Fact]
    public void Trimming_gives_no_warning_and_the_same_results() =>
        Reports.AssertRight(workshop.Run(Publish("REPORT", "-p:PublishTrimmed=true")), workshop);

    [NativeFact]
    public void A_simulator_adds_under_100_KB_to_a_native_program()
    {
        long without = new FileInfo(Publish("EMPTY", "-p:PublishAot=true", "-p:IlcInstructionSet=native")).Length;
        long with = new FileInfo(Publish("SIMULATOR", "-p:PublishAot=true", "-p:IlcInstructionSet=native")).Length;

        log.WriteLine($"{without} bytes without the simulator, {with} with it");
        Assert.InRange(with - without, 1, 100_000);
    }

    // Each program gets its own intermediate files, since not every option makes the build repeat.
    private string Publish(string variant, params string[] options)
    {
        string folder = workshop.PathOf("native/" + Path.GetRandomFileName());
        workshop.Dotnet([
            "publish", "Native", "-r", RuntimeInformation.RuntimeIdentifier, "-p:Variant=" + variant,
            "--artifacts-path", folder, "-o", Path.Combine(folder, "out"), .. options]);
        return Path.Combine(folder, "out", OperatingSystem.IsWindows() ? "Native.exe" : "Native");
    }

    private sealed class NativeFactAttribute : FactAttribute
    {
        public NativeFactAttribute() => Skip = Environment.GetEnvironmentVariable("ARMAGEN_NATIVE_TESTS") is null && !HasLinker
            ? "NativeAOT needs clang or gcc. With another linker, set ARMAGEN_NATIVE_TESTS=1."
            : null;

        private static bool HasLinker => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "clang")) || File.Exists(Path.Combine(folder, "gcc")));
    }
}
