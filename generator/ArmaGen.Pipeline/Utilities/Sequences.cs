namespace ArmaGen.Generator.Utilities;

internal static class Sequences
{
    public static IEnumerable<T[]> InChunks<T>(this IEnumerable<T> items, int size) =>
        items.Indexed().GroupBy(pair => pair.Index / size, (_, chunk) => chunk.Select(pair => pair.Item).ToArray());

    public static IEnumerable<(int Index, T Item)> Indexed<T>(this IEnumerable<T> items) => items.Select((item, index) => (index, item));

    /// <summary>The position of each item, of which no two are equal.</summary>
    public static Dictionary<T, int> Positions<T>(this IEnumerable<T> items)
        where T : notnull => items.Indexed().ToDictionary(pair => pair.Item, pair => pair.Index);

    /// <summary>The item alone where the condition holds, and else nothing.</summary>
    public static T[] OnlyIf<T>(this T item, bool condition) => condition ? [item] : [];
}
