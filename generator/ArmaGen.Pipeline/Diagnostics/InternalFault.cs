using System.Diagnostics;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Diagnostics;

/// <summary>Makes a fault of ours an error on one system, where the compiler would drop the output of all.</summary>
internal static class InternalFault
{
    public static Finding Describe(Exception fault)
    {
        string? where = new StackTrace(fault).GetFrames()?
            .Select(frame => frame.GetMethod())
            .Where(method => method?.DeclaringType?.Assembly == typeof(InternalFault).Assembly)
            .Select(method => $" in {method.DeclaringType.Name}.{method.Name}")
            .FirstOrDefault();
        string message = "ArmaGen failed on this system. Please report it with the declaration. "
            + $"{fault.GetType().Name}{where}: {fault.Message}";
        return new Finding(Rule.InternalFault, Escapes.OneLine(message), Place.Attribute);
    }
}
