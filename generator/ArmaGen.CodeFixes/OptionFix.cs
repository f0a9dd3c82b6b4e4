using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Printing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ArmaGen.CodeFixes;

/// <summary>Sets an option that the text needs, such as <c>Inputs</c> or <c>Discretization</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class OptionFix() : TextFix(Rule.EquationCount, Rule.UnknownName, Rule.OptionConflict)
{
    private const string Discretization = "Discretization";

    protected override IEnumerable<Offer> Offers(FixSite site)
    {
        if (FixHints.AsOption(site.FixHint) is not var (option, value)
            || site.Node.FirstAncestorOrSelf<AttributeSyntax>()?.ArgumentList is not { } list)
        {
            yield break;
        }

        if (option != Discretization)
        {
            yield return new Offer($"Set {option} = {CSharp.Literal(value)}", option, [Set(list, option, CSharp.Literal(value))]);
            yield break;
        }

        SemanticModel model = site.Model;
        string type = model.Compilation.GetTypeByMetadataName("ArmaGen." + option)?.ToMinimalDisplayString(model, list.SpanStart)
            ?? option;
        foreach (string method in (string[])["ZeroOrderHold", "Tustin"])
        {
            Edit edit = Set(list, option, $"{type}.{method}");
            yield return HasSampleTime(list, model)
                ? new Offer($"Discretize by {method}", method, [edit])
                : new Offer(
                    $"Discretize by {method}, with SampleTime = 1",
                    method,
                    [edit with { Text = edit.Text + ", SampleTime = 1" }]);
        }
    }

    private static AttributeArgumentSyntax? Find(AttributeArgumentListSyntax list, string option) =>
        list.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == option);

    private static Edit Set(AttributeArgumentListSyntax list, string option, string value) =>
        Find(list, option) is { } old
            ? Edit.Replace(old.Expression, value)
            : Edit.After(list.Arguments.Last(), $", {option} = {value}");

    private static bool HasSampleTime(AttributeArgumentListSyntax list, SemanticModel model) =>
        (Find(list, "SampleTime") ?? Find(list, "SampleRate")) is not null
        || (Find(list, "Parameters") is { } parameters
            && model.GetConstantValue(parameters.Expression).Value is string text
            && text.Split(';', ',', '\n').Any(definition => definition.Split('=')[0].Trim() == "Ts"));
}
