using System.Reflection;
using ArmaGen.Generator.Tests.Manual;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ArmaGen.Generator.Tests.Architecture;

/// <summary>Holds the sources to what the page on the architecture says of them.</summary>
public class LayerTests
{
    private const string Pipeline = "generator/ArmaGen.Pipeline";

    // A folder may use those before it. The files outside any folder join them all.
    private static readonly string[] Layers =
    [
        "Utilities", "Declarations", "Diagnostics", "Numbers", "Code", "Printing", "Surface", "Modeling", "Dataflow", "Solving",
        "Analysis", "Planning", "Emit", "",
    ];

    private static readonly Lazy<ILookup<string, ISymbol>> Uses = new(FindUses);

    [Fact]
    public void No_folder_uses_a_later_one() => Assert.Empty(
        from folder in Uses.Value
        from symbol in folder
        where symbol.Locations.Any(place => place.SourceTree is { } tree && Rank(FolderOf(tree)) > Rank(folder.Key))
        select $"{folder.Key} uses {symbol}");

    [Fact]
    public void Every_folder_has_its_place_in_that_order_and_on_the_page()
    {
        Assert.Equal(Layers.Order(), Uses.Value.Select(folder => folder.Key).Order());
        Assert.All(Layers[..^1], folder => Assert.Contains($"`{folder}`", new Page("docs/architecture.md").Text));
    }

    [Theory]
    [InlineData("WorkBudget")]
    [InlineData("FindingException")]
    [InlineData("Rule")]
    [InlineData("LimitExceededException")]
    public void Only_the_stages_before_the_code_charge_a_budget_or_report(string type)
    {
        Assert.Contains(Uses.Value["Planning"], symbol => symbol.Name == type);
        Assert.DoesNotContain(
            Uses.Value["Emit"].Concat(Uses.Value["Code"]).Concat(Uses.Value["Printing"]), symbol => symbol.Name == type);
    }

    [Fact]
    public void The_generator_parses_no_CSharp()
    {
        using var image = new System.Reflection.PortableExecutable.PEReader(File.OpenRead(typeof(Outcome).Assembly.Location));
        var metadata = System.Reflection.Metadata.PEReaderExtensions.GetMetadataReader(image);
        string[] called =
            [.. metadata.MemberReferences.Select(handle => metadata.GetString(metadata.GetMemberReference(handle).Name))];

        Assert.Contains("AddSource", called);
        Assert.Empty(called.Intersect(typeof(SyntaxFactory).GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Select(method => method.Name).Where(name => name.StartsWith("Parse", StringComparison.Ordinal))
            .Append("ParseText")));
    }

    [Theory]
    [InlineData(Pipeline, "ArmaGen.Generator")]
    [InlineData("generator/ArmaGen.Generator", "ArmaGen.Generator")]
    [InlineData("runtime/ArmaGen.Core", "ArmaGen")]
    [InlineData("runtime/ArmaGen.Runtime", "ArmaGen")]
    public void A_top_folder_is_a_namespace(string project, string root) => Assert.All(Sources(project), tree =>
    {
        string[] expected = [FolderOf(tree) is "" or "Attributes" ? root : $"{root}.{FolderOf(tree)}", "Unity.Burst"];
        Assert.All(
            tree.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>(),
            space => Assert.True(expected.Contains(space.Name.ToString()), tree.FilePath));
    });

    private static int Rank(string folder) => Array.IndexOf(Layers, folder);

    private static string FolderOf(SyntaxTree tree) => tree.FilePath.Split('/') is [var folder, _, ..] ? folder : "";

    private static SyntaxTree[] Sources(string project) =>
    [
        .. from path in Directory.EnumerateFiles(Path.Combine(Page.Root, project), "*.cs", SearchOption.AllDirectories)
           let relative = Path.GetRelativePath(Path.Combine(Page.Root, project), path).Replace('\\', '/')
           where !relative.StartsWith("obj/", StringComparison.Ordinal)
           select CSharpSyntaxTree
               .ParseText(File.ReadAllText(path), new(LanguageVersion.Preview, preprocessorSymbols: ["NET"]), relative),
    ];

    // The runtime's algebra comes from the generator's own assembly, whose copies of the pipeline's types yield to the sources.
    private static ILookup<string, ISymbol> FindUses()
    {
        SyntaxTree[] trees = Sources(Pipeline);
        const string imports = "global using System; global using System.Collections.Generic; global using System.Linq;";
        var compilation = CSharpCompilation.Create(
            typeof(LayerTests).Assembly.GetName().Name,
            [.. trees, CSharpSyntaxTree.ParseText(imports, (CSharpParseOptions)trees[0].Options)],
            [.. TestProject.Framework[..^TestProject.Runtime.Length], MetadataReference
                .CreateFromFile(typeof(Outcome).Assembly.Location)]);
        return trees.AsParallel().SelectMany(SymbolsOf).ToLookup(use => use.Folder, use => use.Symbol);

        IEnumerable<(string Folder, ISymbol Symbol)> SymbolsOf(SyntaxTree tree)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            return tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().Select(name => model.GetSymbolInfo(name).Symbol)
                .Where(symbol => symbol is not (null or INamespaceSymbol)).Select(symbol => (FolderOf(tree), symbol!));
        }
    }
}
