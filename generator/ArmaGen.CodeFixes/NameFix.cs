using ArmaGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;

namespace ArmaGen.CodeFixes;

/// <summary>Replaces an unknown name by the nearest known one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class NameFix() : TextFix(Rule.UnknownName)
{
    protected override IEnumerable<Offer> Offers(FixSite site)
    {
        if (site.FixHint is { } name && FixHints.AsOption(name) is null)
        {
            var edit = new Edit(site.Node.SyntaxTree, site.Diagnostic.Location.SourceSpan, name);
            yield return new Offer($"Change to '{name}'", nameof(NameFix), [edit]);
        }
    }
}
