using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;

namespace ArmaGen.Tests;

/// <summary>The reference values of <c>tests/cases</c>, which were computed without ArmaGen.</summary>
internal static class Cases
{
    private static readonly ConcurrentDictionary<string, JsonElement[]> Files = new();

    public static JsonElement[] All(string file) => Files.GetOrAdd(file, Load);

    public static TheoryData<string> Names(string file) => [.. All(file).Select(NameOf)];

    public static JsonElement Named(string file, string name) => All(file).Single(item => NameOf(item) == name);

    public static string Text(this JsonElement item, string property) => item.GetProperty(property).GetString()!;

    public static int Number(this JsonElement item, string property) => item.GetProperty(property).GetInt32();

    /// <summary>A number as the cases write it, such as <c>-3/4</c>.</summary>
    public static double Fraction(string text) =>
        text.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).Aggregate((a, b) => a / b);

    private static string NameOf(JsonElement item) =>
        item.Text(((string[])["id", "name", "text"]).First(key => item.TryGetProperty(key, out _)));

    private static JsonElement[] Load(string file)
    {
        string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "cases", file + ".json"));
        return [.. JsonDocument.Parse(text).RootElement.GetProperty("cases").EnumerateArray()];
    }
}
