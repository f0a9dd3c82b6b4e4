using ArmaGen.Generator.Code;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Tests;

/// <summary>Parts of a tree of code as C#, outside any simulator.</summary>
internal static class Printed
{
    public static string Method(string header, IReadOnlyList<Instruction> body, bool isReproducible = false)
    {
        CodeFile file = new(new(null, default), Types.Void, [], []) { IsReproducible = isReproducible };
        CodeWriter writer = new();
        new CSharpStatements(writer, new(file, new Dictionary<string, string>())).WriteBody(header, body);
        return writer.ToString();
    }
}
