using ArmaGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Reading;

/// <summary>Recognises the attributes that declare a system.</summary>
internal static class SystemAttributes
{
    private static readonly Dictionary<string, DeclarationKind> Kinds =
        Enum.GetValues(typeof(DeclarationKind)).Cast<DeclarationKind>().ToDictionary(kind => kind + "Attribute");

    public static IEnumerable<string> MetadataNames => Kinds.OrderBy(pair => pair.Value).Select(pair => "ArmaGen." + pair.Key);

    public static DeclarationKind? KindOf(AttributeData attribute) =>
        attribute.AttributeClass is { TypeKind: TypeKind.Class, ContainingSymbol: INamespaceSymbol space } type
        && space is { Name: "ArmaGen", ContainingNamespace.IsGlobalNamespace: true }
        && Kinds.TryGetValue(type.Name, out DeclarationKind kind)
            ? kind
            : null;

    public static IEnumerable<AttributeData> On(ITypeSymbol type) =>
        type.TypeKind is TypeKind.Class or TypeKind.Struct
            ? type.GetAttributes().Where(attribute => KindOf(attribute) is not null)
            : [];

    /// <summary>The attribute that counts. Any further one is an error.</summary>
    public static AttributeData? First(ITypeSymbol type) => On(type).FirstOrDefault();
}
