using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace ArmaGen.Package.Tests;

[Collection(nameof(Workshop))]
public class ContentTests(Workshop workshop)
{
    private static readonly string[] Frameworks = ["netstandard2.0", "net8.0", "net10.0"];

    [Theory]
    [InlineData("ArmaGen", "ArmaGen.Core")]
    [InlineData("ArmaGen", "ArmaGen.Runtime")]
    [InlineData("ArmaGen.Numerics", "ArmaGen.Numerics")]
    public void A_package_has_a_readme_a_licence_documentation_and_symbols(string id, string assembly)
    {
        using ZipArchive package = Open(id, "nupkg");
        using ZipArchive symbols = Open(id, "snupkg");

        Assert.NotNull(package.GetEntry("README.md"));
        Assert.Equal("MIT", Manifest(package, id, "license").Single().Value);
        Assert.All(Frameworks, framework => Assert.NotNull(package.GetEntry($"lib/{framework}/{assembly}.xml")));
        Assert.All(Frameworks, framework => Assert.NotNull(symbols.GetEntry($"lib/{framework}/{assembly}.pdb")));
    }

    [Fact]
    public void The_core_is_under_150_KB()
    {
        using ZipArchive package = Open("ArmaGen", "nupkg");
        Assert.All(
            Frameworks, framework => Assert.InRange(package.GetEntry($"lib/{framework}/ArmaGen.Core.dll")!.Length, 1, 149_999));
    }

    [Fact]
    public void The_main_package_depends_only_on_spans_for_NET_Standard()
    {
        using ZipArchive package = Open("ArmaGen", "nupkg");

        Assert.Equal(["System.Memory"], Manifest(package, "ArmaGen", "dependency").Select(item => item.Attribute("id")!.Value));
    }

    [Fact]
    public void The_main_package_holds_the_code_fixes_and_the_page_that_help_links_name()
    {
        using ZipArchive package = Open("ArmaGen", "nupkg");

        Assert.NotNull(package.GetEntry("analyzers/dotnet/cs/ArmaGen.CodeFixes.dll"));
        Assert.NotNull(package.GetEntry("docs/diagnostics.md"));
    }

    [Theory]
    [InlineData("ArmaGen")]
    [InlineData("ArmaGen.Numerics")]
    public void Assemblies_are_deterministic_and_name_no_folder_of_the_machine_that_built_them(string id)
    {
        using ZipArchive package = Open(id, "nupkg");

        Assert.All(package.Entries.Where(entry => entry.Name.EndsWith(".dll", StringComparison.Ordinal)), entry =>
        {
            using var image = new MemoryStream();
            entry.Open().CopyTo(image);
            using var reader = new PEReader([.. image.ToArray()]);
            ILookup<DebugDirectoryEntryType, DebugDirectoryEntry> debug = reader.ReadDebugDirectory().ToLookup(item => item.Type);
            Assert.Single(debug[DebugDirectoryEntryType.Reproducible]);
            Assert.Matches(
                @"^(/_/.*|[\w.]+)$",
                reader.ReadCodeViewDebugDirectoryData(debug[DebugDirectoryEntryType.CodeView].Single()).Path);
        });
    }

    private static IEnumerable<XElement> Manifest(ZipArchive package, string id, string element) =>
        XDocument.Load(package.GetEntry(id + ".nuspec")!.Open()).Descendants().Where(item => item.Name.LocalName == element);

    private ZipArchive Open(string id, string extension) =>
        ZipFile.OpenRead(workshop.PathOf($"feed/{id}.{Workshop.Version}.{extension}"));
}
