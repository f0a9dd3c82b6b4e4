using ArmaGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ArmaGen.CodeFixes;

/// <summary>Makes a type partial, or a struct with too much state a class.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class TypeFix() : TextFix(Rule.UnsuitableType)
{
    protected override IEnumerable<Offer> Offers(FixSite site)
    {
        if (site.Node is not TypeDeclarationSyntax type)
        {
            yield break;
        }

        if (site.FixHint == FixHints.Partial)
        {
            yield return new Offer(
                $"Make '{type.Identifier.ValueText}' partial", FixHints.Partial, [Edit.Before(type.Keyword, "partial ")]);
        }
        else if (site.FixHint == FixHints.Class && site.Model.GetDeclaredSymbol(type, site.Cancellation) is { } symbol)
        {
            IEnumerable<TypeDeclarationSyntax> parts =
                symbol.DeclaringSyntaxReferences.Select(part => part.GetSyntax()).OfType<TypeDeclarationSyntax>();
            yield return new Offer($"Make '{type.Identifier.ValueText}' a class", FixHints.Class, parts.SelectMany(MakeClass));
        }
    }

    private static IEnumerable<Edit> MakeClass(TypeDeclarationSyntax part)
    {
        Edit keyword = part is RecordDeclarationSyntax record
            ? new Edit(part.SyntaxTree, TextSpan.FromBounds(record.Keyword.Span.End, record.ClassOrStructKeyword.Span.End), "")
            : Edit.Replace(part.Keyword, "class");

        // Only a struct's methods and accessors can be readonly.
        IEnumerable<SyntaxToken> modifiers = part.Members
            .Where(member => member is BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax)
            .SelectMany(member => member.Modifiers.Concat(
                (member as BasePropertyDeclarationSyntax)?.AccessorList?.Accessors.SelectMany(accessor => accessor.Modifiers)
                    ?? []));
        return modifiers.Where(modifier => modifier.IsKind(SyntaxKind.ReadOnlyKeyword)).Select(Edit.Remove).Append(keyword);
    }
}
