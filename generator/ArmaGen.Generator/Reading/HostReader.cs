using ArmaGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace ArmaGen.Generator.Reading;

/// <summary>Tells the host by what its libraries hold, since not every build says which framework it targets.</summary>
internal static class HostReader
{
    public static Host Read(Compilation compilation)
    {
        bool hasIntrinsics = compilation.GetTypesByMetadataName("System.Runtime.Intrinsics.Vector512")
            .Any(type => type.DeclaredAccessibility == Accessibility.Public && type.DeclaringSyntaxReferences.IsEmpty);
        if (!hasIntrinsics)
        {
            return Host.Portable;
        }

        return compilation.GetSpecialType(SpecialType.System_Double).GetMembers("MultiplyAddEstimate").IsEmpty
            ? Host.Net8
            : Host.Net9;
    }
}
