namespace ArmaGen.Generator.Utilities;

internal static class Sequences
{
    public static IEnumerable<T[]> InChunks<T>(this IEnumerable<T> items, int size) =>
        items.Indexed().GroupBy(pair => pair.Index / size, (_, chunk) => chunk.Select(pair => pair.Item).ToArray());

    /// <summary>The items, cut between any two neighbours that do not belong together.</summary>
    public static IEnumerable<T[]> InRuns<T>(this IReadOnlyList<T> items, Func<T, T, bool> belongTogether)
    {
        int run = 0;
        return items.Indexed().ToLookup(pair => pair.Index > 0 && belongTogether(items[pair.Index - 1], pair.Item) ? run : ++run)
            .Select(pairs => pairs.Select(pair => pair.Item).ToArray());
    }

    public static IEnumerable<(int Index, T Item)> Indexed<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => (index, item));

    /// <summary>The position of each item, of which no two are equal.</summary>
    public static Dictionary<T, int> Positions<T>(this IEnumerable<T> items)
        where T : notnull => items.Indexed().ToDictionary(pair => pair.Item, pair => pair.Index);

    public static void ForEach<T>(this IEnumerable<T> items, Action<T> action)
    {
        foreach (T item in items)
        {
            action(item);
        }
    }

    /// <summary>The item alone, or nothing for null.</summary>
    public static T[] IfAny<T>(this T? item)
        where T : class => item is null ? [] : [item];

    /// <summary>The item alone where the condition holds, and else nothing.</summary>
    public static T[] OnlyIf<T>(this T item, bool condition) => condition ? [item] : [];
}
