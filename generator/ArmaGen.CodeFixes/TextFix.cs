using System.Collections.Immutable;
using ArmaGen.Generator.Analyzers;
using ArmaGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace ArmaGen.CodeFixes;

/// <summary>One replacement in one file.</summary>
internal readonly record struct Edit(SyntaxTree Tree, TextSpan Span, string Text)
{
    public static Edit Replace(SyntaxNodeOrToken old, string text) => new(old.SyntaxTree!, old.Span, text);

    public static Edit Before(SyntaxNodeOrToken next, string text) =>
        new(next.SyntaxTree!, new TextSpan(next.SpanStart, 0), text);

    public static Edit After(SyntaxNodeOrToken last, string text) => new(last.SyntaxTree!, new TextSpan(last.Span.End, 0), text);

    /// <summary>Removes a modifier and the space after it, and keeps the comments and indentation before it.</summary>
    public static Edit Remove(SyntaxToken token) =>
        new(token.SyntaxTree!, TextSpan.FromBounds(token.SpanStart, token.FullSpan.End), "");
}

/// <summary>A diagnostic to fix, and the innermost node that it underlines.</summary>
internal sealed record FixSite(Diagnostic Diagnostic, SyntaxNode Node, SemanticModel Model, CancellationToken Cancellation)
{
    public string? FixHint => Diagnostic.Properties.TryGetValue(FixHints.Property, out string? fixHint) ? fixHint : null;
}

/// <summary>One entry of the light bulb's menu.</summary>
/// <param name="Title">What the menu shows.</param>
/// <param name="Key">Fix All applies the offers that share this.</param>
/// <param name="Edits">What it changes.</param>
internal sealed record Offer(string Title, string Key, IEnumerable<Edit> Edits);

/// <summary>A fix that replaces text, and so leaves the user's layout and comments as they are.</summary>
internal abstract class TextFix(params Rule[] rules) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } =
        rules.Select(rule => Descriptors.Of(rule).Id).ToImmutableArray();

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        SyntaxNode root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            SyntaxNode node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            foreach (Offer offer in Offers(new FixSite(diagnostic, node, model, context.CancellationToken)))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        offer.Title,
                        cancellation => ApplyAsync(context.Document.Project.Solution, offer.Edits, cancellation),
                        offer.Key),
                    diagnostic);
            }
        }
    }

    protected abstract IEnumerable<Offer> Offers(FixSite site);

    private static async Task<Solution> ApplyAsync(Solution solution, IEnumerable<Edit> edits, CancellationToken cancellation)
    {
        Solution changed = solution;
        foreach (IGrouping<SyntaxTree, Edit> file in edits.GroupBy(edit => edit.Tree))
        {
            if (solution.GetDocument(file.Key) is { } document and not SourceGeneratedDocument)
            {
                SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
                IEnumerable<TextChange> changes =
                    file.OrderBy(edit => edit.Span.Start).Select(edit => new TextChange(edit.Span, edit.Text));
                changed = changed.WithDocumentText(document.Id, text.WithChanges(changes));
            }
        }

        return changed;
    }
}
