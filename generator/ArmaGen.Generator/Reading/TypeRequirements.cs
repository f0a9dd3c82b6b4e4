using System.Runtime.InteropServices;
using ArmaGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ArmaGen.Generator.Reading;

/// <summary>A reason why a type cannot hold a simulator.</summary>
/// <param name="Finding">What to say.</param>
/// <param name="Location">What to underline.</param>
/// <param name="AllowsMembers">Whether placeholders would still compile. An error in them would hide this one.</param>
internal sealed record Obstacle(Finding Finding, Location Location, bool AllowsMembers);

/// <summary>What a type must be like to hold a simulator: ARMA001.</summary>
internal static class TypeRequirements
{
    // From this version on, a struct's constructor need not assign every field. The oldest supported compiler has no name for it.
    private const LanguageVersion CSharp11 = (LanguageVersion)1100;

    public static IEnumerable<Obstacle> Check(TypeReader reader)
    {
        LanguageVersion version =
            reader.PartsOf(reader.Type).Select(part => ((CSharpParseOptions)part.SyntaxTree.Options).LanguageVersion).First();
        return reader.Nesting.SelectMany(type => Extensible(reader, type))
            .Concat(HoldsState(reader))
            .Concat(OneSystem(reader))
            .Concat(TakesChannels(reader))
            .Concat(Language(reader, version));
    }

    private static IEnumerable<Obstacle> Extensible(TypeReader reader, INamedTypeSymbol type)
    {
        string purpose = SymbolEqualityComparer.Default.Equals(type, reader.Type) ? "it" : $"'{reader.Type.Name}'";
        if (reader.PartsOf(type).FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } whole)
        {
            string message = $"'{type.Name}' must be partial, so that the simulator can be added to {purpose}.";
            yield return Refuse(message, whole.Identifier.GetLocation(), allowsMembers: false, FixHints.Partial);
        }

        if (Modifier(reader, type, "file") is { } file)
        {
            string message =
                $"'{type.Name}' is local to this file, so the simulator cannot be added to {purpose}. Make it internal.";
            yield return Refuse(message, file, allowsMembers: false);
        }
    }

    private static IEnumerable<Obstacle> HoldsState(TypeReader reader)
    {
        string name = reader.Type.Name;
        if (Modifier(reader, reader.Type, "static") is { } isStatic)
        {
            yield return Refuse(
                $"'{name}' is static, but a simulator keeps its state in an instance. Remove 'static'.", isStatic, false);
        }

        if (Modifier(reader, reader.Type, "readonly") is { } isReadOnly)
        {
            yield return Refuse(
                $"'{name}' is readonly, but each step changes a simulator's state. Remove 'readonly'.", isReadOnly);
        }

        if (Modifier(reader, reader.Type, "ref") is { } isRef)
        {
            yield return Refuse($"'{name}' is a ref struct, which cannot be an ISimulator. Remove 'ref'.", isRef, false);
        }

        if (reader.Layout is { ConstructorArguments: [{ Value: (int)LayoutKind.Explicit or (short)LayoutKind.Explicit }] } layout)
        {
            string message = $"'{name}' has an explicit layout, which leaves no place for the simulator's state. Remove it.";
            yield return Refuse(message, LocationOf(layout));
        }
    }

    private static IEnumerable<Obstacle> OneSystem(TypeReader reader)
    {
        string name = reader.Type.Name;
        foreach (AttributeData attribute in SystemAttributes.On(reader.Type).Skip(1))
        {
            yield return Refuse($"'{name}' already declares a system. Put this one on a type of its own.", LocationOf(attribute));
        }

        if (reader.BaseTypes.FirstOrDefault(type => SystemAttributes.First(type) is not null) is { } parent)
        {
            string message =
                $"'{name}' derives from '{parent.Name}', which is a system already. Keep a '{parent.Name}' in a field instead.";
            yield return Refuse(message, reader.PartsOf(reader.Type).First().Identifier.GetLocation(), allowsMembers: false);
        }
    }

    // The generated constructor allocates the state, so every other one must call it.
    private static IEnumerable<Obstacle> TakesChannels(TypeReader reader)
    {
        (INamedTypeSymbol type, string name) = (reader.Type, reader.Type.Name);
        if (type.IsValueType || SystemAttributes.First(type) is not { } attribute
            || !attribute.NamedArguments.Any(option => option is { Key: "DynamicChannels", Value.Value: true }))
        {
            yield break;
        }

        if (type.BaseType is { } parent && !parent.InstanceConstructors.Any(constructor =>
            constructor.DeclaredAccessibility != Accessibility.Private
                && constructor.Parameters.All(item => item.IsOptional || item.IsParams)))
        {
            string message =
                $"With DynamicChannels, the constructor of '{name}' calls that of '{parent.Name}' without arguments. "
                + "Add such a constructor, or keep the bank in a field.";
            yield return Refuse(message, LocationOf(attribute), allowsMembers: false);
        }

        bool hasDefault = attribute.NamedArguments.Any(option => option.Key == "Channels");
        foreach (SyntaxNode member in reader.PartsOf(type).SelectMany(part => part.ChildNodes()))
        {
            if (member is ParameterListSyntax || (member is ConstructorDeclarationSyntax own && !Chains(own)))
            {
                string message = $"With DynamicChannels, '{name}' gets the constructor {name}(int channels). "
                    + "Any other must take other parameters, and call it with ': this(channels)'.";
                yield return Refuse(
                    message, (member as ConstructorDeclarationSyntax)?.Identifier.GetLocation() ?? member.GetLocation(), false);
            }
        }

        bool Chains(ConstructorDeclarationSyntax own) => own.Modifiers.Any(SyntaxKind.StaticKeyword)
            || (own.Initializer?.Kind() == SyntaxKind.ThisConstructorInitializer && own.ParameterList.Parameters switch
            {
                { Count: 0 } => !hasDefault,
                { Count: 1 } one => one[0].Type?.ToString() != "int",
                _ => true,
            });
    }

    private static IEnumerable<Obstacle> Language(TypeReader reader, LanguageVersion version)
    {
        string name = reader.Type.Name;
        if (version < LanguageVersion.CSharp9)
        {
            string message = $"The simulator of '{name}' needs C# 9, but the project uses C# {version.ToDisplayString()}. "
                + "Add <LangVersion>9</LangVersion> to a PropertyGroup of the project file.";
            yield return Refuse(message, reader.PartsOf(reader.Type).First().Identifier.GetLocation());
        }

        if (version >= CSharp11 || !reader.Type.IsValueType)
        {
            yield break;
        }

        foreach (SyntaxNode member in reader.PartsOf(reader.Type).SelectMany(part => part.ChildNodes()))
        {
            if (member is ParameterListSyntax)
            {
                string message =
                    $"Before C# 11, a primary constructor cannot set the simulator's state. Remove it, or make '{name}' a class.";
                yield return Refuse(message, member.GetLocation());
            }
            else if (member is ConstructorDeclarationSyntax constructor && LeavesFieldsUnset(constructor))
            {
                string message =
                    $"Before C# 11, this constructor must also set the state of '{name}'. Start it with 'this = default;'.";
                yield return Refuse(message, constructor.Identifier.GetLocation());
            }
        }
    }

    private static bool LeavesFieldsUnset(ConstructorDeclarationSyntax constructor) => constructor.Initializer is null
        && !constructor.Modifiers.Any(SyntaxKind.StaticKeyword)
        && !constructor.DescendantNodes().Any(node => node is AssignmentExpressionSyntax { Left: ThisExpressionSyntax });

    private static Location? Modifier(TypeReader reader, INamedTypeSymbol type, string text) => reader.PartsOf(type)
        .SelectMany(part => part.Modifiers)
        .Where(modifier => modifier.Text == text)
        .Select(modifier => modifier.GetLocation())
        .FirstOrDefault();

    private static Location LocationOf(AttributeData attribute) =>
        attribute.ApplicationSyntaxReference!.GetSyntax().GetLocation();

    private static Obstacle Refuse(string message, Location location, bool allowsMembers = true, string? fixHint = null) =>
        new(new Finding(Rule.UnsuitableType, message, Place.Attribute, fixHint), location, allowsMembers);
}
