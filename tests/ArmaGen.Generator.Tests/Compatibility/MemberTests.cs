using ArmaGen.Generator.Declarations;
using ArmaGen.Tests;

namespace ArmaGen.Generator.Tests.Compatibility;

/// <summary>What a release accepted is accepted today, with all its members and the values of its constants.</summary>
public class MemberTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    public static IEnumerable<object[]> Cases =>
        from version in Release.Versions
        from host in Enum.GetNames<Host>()
        from keyword in new[] { "class", "struct" }
        select new[] { version, host, keyword };

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_released_member_vanishes_or_changes(string version, string host, string keyword)
    {
        Surface[] released = [.. Surface.Read(new(version)).Where(surface => surface.Keyword == keyword)];

        string[] breaks = [.. released.Select(old => Break(old, old.Today(Enum.Parse<Host>(host)))).OfType<string>()];

        Assert.NotEmpty(released);
        Assert.True(breaks.Length == 0, $"{breaks.Length} of {released.Length} types break:\n{string.Join('\n', breaks)}");
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void StateSize_is_the_same_on_every_host(string version) => Assert.Empty(
        from surface in Surface.Read(new(version))
        where Enum.GetValues<Host>().DistinctBy(host => surface.Today(host).StateSize).Count() > 1
        select surface.Declaration);

    [Theory]
    [InlineData("1/(z - 0.5)^2", "const int Order = 1")]
    [InlineData("z/(z - 0.5)", "double Peek()")]
    [InlineData("1/(z - sqrt(0.5))", "static ArmaModel Model")]
    [InlineData("1/(z - half)", "ARMA006")]
    public void The_comparison_tells_another_system_apart(string other, string named)
    {
        Surface released = Surface.Read(new(Release.Versions[0]))
            .Single(surface => surface is { Attribute: """TransferFunction("1/(z - 0.5)")""", Keyword: "class" });

        GeneratedType today = (released with { Attribute = $"TransferFunction(\"{other}\")" }).Today(Host.Net9);

        Assert.Contains(named, Break(released, today));
    }

    private static string? Break(Surface released, GeneratedType today) => released.MissingFrom(today.Surface).ToArray() switch
    {
        [] => null,
        var lost => $"{released.Declaration}\n    lost: {(today.StateSize is null ? "all" : string.Join(" | ", lost))}"
            + $"\n    got: {string.Join(" | ", today.Surface.Except(released.Members))}",
    };
}
