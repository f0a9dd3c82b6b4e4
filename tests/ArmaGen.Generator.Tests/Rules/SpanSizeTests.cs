namespace ArmaGen.Generator.Tests.Rules;

/// <summary>Sizes that are each within their limit, but whose product is past an <c>int</c>.</summary>
public class SpanSizeTests
{
    private const string Combs = """ArmaSystem("(1 - 0.5 z^-65536) eye(16)", "eye(16)", Channels = """;
    private const string Mixer = """ArmaSystem("1", "[z^-65536, ones(1, 15)]", Channels = """;

    [Theory]
    [InlineData(Combs, "The state would have 4,294,967,296 values")]
    [InlineData(Mixer, "The history that Resume takes would have 4,294,967,296 values")]
    public void Too_many_channels_are_refused_and_the_advised_number_compiles(string attribute, string message)
    {
        string refusal = Expect.Messages(attribute + "{|ARMA008:4096|})");

        Assert.StartsWith(message, refusal);
        Assert.EndsWith("Use at most 2,046 channels.", refusal);
        Expect.Diagnostics($"[{attribute}2046)] partial class S {{ }}").AssertCompiles();
    }
}
