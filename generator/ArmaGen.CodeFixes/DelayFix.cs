using System.Globalization;
using ArmaGen.Generator;
using ArmaGen.Generator.Analyzers;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Reading;
using ArmaGen.Generator.Surface;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ArmaGen.CodeFixes;

/// <summary>Makes a system causal by delaying all its inputs by the look-ahead.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class DelayFix() : TextFix(Rule.NonCausal)
{
    protected override IEnumerable<Offer> Offers(FixSite site)
    {
        if (!int.TryParse(site.FixHint, NumberStyles.None, CultureInfo.InvariantCulture, out int frames)
            || site.Node.FirstAncestorOrSelf<AttributeSyntax>() is not { Parent.Parent: TypeDeclarationSyntax part } syntax
            || site.Model.GetDeclaredSymbol(part, site.Cancellation) is not { } type
            || SystemAttributes.First(type) is not { } attribute)
        {
            yield break;
        }

        DeclaredSystem system = SystemReader.Read(type, attribute, site.Model.Compilation, site.Cancellation);
        var locator = new AttributeLocator(syntax, part, attribute, system.Declaration, site.Model);
        if (InputDelays.Candidates(system.Declaration, frames).FirstOrDefault(IsCure) is { } rewrites)
        {
            yield return new Offer(
                frames == 1 ? "Delay the inputs by 1 frame" : $"Delay the inputs by {site.FixHint} frames",
                nameof(DelayFix),
                rewrites.Select(rewrite =>
                    new Edit(syntax.SyntaxTree, locator.InLiteral(rewrite.Place)!.SourceSpan, rewrite.Text)));
        }

        // Only the front end knows what the new text means, so it has the last word.
        bool IsCure(IReadOnlyList<Rewrite> rewrites) => rewrites.All(rewrite => locator.InLiteral(rewrite.Place) is not null)
            && SystemCompiler.Shared
                .Compile(
                    system with { Declaration = Rewrite.Apply(system.Declaration, rewrites) },
                    HostReader.Read(site.Model.Compilation),
                    site.Cancellation)
                .Findings.All(finding => !finding.IsError && finding.Rule != Rule.NonCausal);
    }
}
