using ArmaGen.Generator.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ArmaGen.Generator.Tests.Simulation;

/// <summary>C# lets a runtime keep a float in double precision until it is cast, and Mono can do so.</summary>
public class ReproducibleCastTests
{
    private const string Hold = "SampleTime = 0.1, Discretization = Discretization.ZeroOrderHold";

    [Theory]
    [InlineData("""FilterCoefficients("[0.1 0.2 0.1 -0.2]", "[1 -1.5 0.7]", #)""")]
    [InlineData("""FilterCoefficients("[0.1 0.2 0.1]", "[1 -1.9718 0.9722]", Channels = 21, #)""")]
    [InlineData("""FilterCoefficients("[1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20]", #)""")]
    [InlineData("""FilterCoefficients("[ones(1, 70) zeros(1, 70) ones(1, 70) zeros(1, 70) 3]", "[1 -0.5 0.1]", #)""")]
    [InlineData("""DifferenceEquations("y[k] = a[k] + b[k] + c[k-1] + 0.3 y[k-100] + 0.2 y[k-1] + 1", Inputs = "a, b, c", #)""")]
    [InlineData("""DifferenceEquations("w[k] = a[k] + b[k]; y[k] = w[k-1] + 0.5 y[k-1]", Inputs = "a, b", Outputs = "y", #)""")]
    [InlineData("""DifferenceEquations("y[k] = y[k-1] + a[k] + b[k]", Inputs = "a, b", Channels = 2, #)""")]
    [InlineData("""ArmaSystem("[z - 0.5, z^2, 0; 0, 1, z; 0, 0, 2z - 1]", "[1; 0; z^2 + 1]", #)""")]
    [InlineData("""ArmaSystem("(z - 0.99)^4", "(0.01 z)^4", #)""")]
    [InlineData("""StateSpace("(ones(24, 24) + eye(24))/50", "ones(24, 1)", "ones(1, 24)", #)""")]
    [InlineData("""StateSpace("k (ones(24, 24) + eye(24))/50", "ones(24, 1)", "ones(1, 24)", Parameters = "k = 1", #)""")]
    [InlineData($"""TransferFunction("w^3/(s + w)^3 + 1/(s + 1)", Parameters = "w = 2", {Hold}, #)""")]
    public void Each_operation_on_floats_is_cast(string attribute)
    {
        string declaration = $"[{attribute}] partial class S {{ }}";

        Assert.NotEmpty(Uncast(declaration.Replace("#", "SampleType = SampleType.Single")));
        Assert.Empty(Uncast(declaration.Replace("#", "SampleType = SampleType.Single, Reproducible = true")));
    }

    private static string[] Uncast(string declaration)
    {
        Build build = Build.Of(declaration, Host.Portable);
        SyntaxTree tree = build.Sources.Single().SyntaxTree;
        SemanticModel model = build.Compilation.GetSemanticModel(tree);
        build.AssertCompiles();
        return
        [
            .. from operation in tree.GetRoot().DescendantNodes()
               where operation is BinaryExpressionSyntax or AssignmentExpressionSyntax { OperatorToken.Text: not "=" }
               where operation.Parent is not InterpolationSyntax
               where model.GetTypeInfo(operation).Type is { SpecialType: SpecialType.System_Single }
               where operation.Parent?.Parent is not CastExpressionSyntax { Type: PredefinedTypeSyntax { Keyword.Text: "float" } }
               select operation.ToString(),
        ];
    }
}
