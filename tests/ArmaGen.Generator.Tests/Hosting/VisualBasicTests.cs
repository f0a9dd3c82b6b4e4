using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.VisualBasic;

namespace ArmaGen.Generator.Tests.Hosting;

/// <summary>A library of simulators, used from a language that ignores case.</summary>
public class VisualBasicTests
{
    [Theory]
    [InlineData("mid, side", "frame!mid + 10 * frame!side")]
    [InlineData("Mid, Side", "frame.mid + 10 * frame.side")]
    [InlineData("v, V", "frame!v + 10 * frame!V")]
    [InlineData("item, Item1", "frame!item + 10 * frame.Item1")]
    [InlineData("name, get_Item", "frame!name + 10 * frame!get_Item")]
    public void It_reads_each_output_by_name(string outputs, string expression) => Assert.Equal(32, Run(outputs, expression));

    [Fact]
    public void A_name_that_no_output_has_is_refused() =>
        Assert.Contains("'middle'", Assert.Throws<ArgumentException>(() => Run("mid, side", "frame!middle")).Message);

    private static double Run(string outputs, string expression)
    {
        Build library = Build.Of($$"""[TransferFunction("[2; 3]", Outputs = "{{outputs}}")] public partial class Pair { }""");
        string source = $"""
            Public Class Caller
                Public Shared Function Read() As Double
                    Dim frame = New Pair().Step(1.0)
                    Return {expression}
                End Function
            End Class
            """;
        VisualBasicCompilation caller = VisualBasicCompilation.Create(
            "Caller",
            [VisualBasicSyntaxTree.ParseText(source)],
            TestProject.Framework.Add(MetadataReference.CreateFromImage(library.Emit())),
            new(OutputKind.DynamicallyLinkedLibrary, optionStrict: OptionStrict.On));

        using var image = new MemoryStream();
        Assert.DoesNotContain(caller.Emit(image).Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        image.Position = 0;
        MethodInfo read =
            AssemblyLoadContext.GetLoadContext(library.Assembly)!.LoadFromStream(image).GetType("Caller")!.GetMethod("Read")!;
        return read.CreateDelegate<Func<double>>()();
    }
}
