using System.Text.RegularExpressions;
using ArmaGen.Generator.Declarations;
using ArmaGen.Tests;

namespace ArmaGen.Generator.Tests.Compatibility;

/// <summary>The step of <c>tests/releases/record</c> that turns <c>declarations.txt</c> into <c>members.txt</c>.</summary>
public partial class MemberRecorder
{
    private static readonly string? Version = Environment.GetEnvironmentVariable("ARMAGEN_RECORD");

    [RecordingFact]
    public void Record()
    {
        var release = new Release(Version!);
        List<Surface> surfaces = [];
        foreach (string line in File.ReadLines(release.PathOf("declarations.txt")).Where(line => line is [not '#', ..]))
        {
            Surface[] accepted = [.. Expand(line).Select(attribute => Accepted(attribute, "class")).OfType<Surface>()];
            Assert.True(accepted.Length > 0, line);
            surfaces.AddRange([.. accepted, .. accepted.Select(WidestStruct).OfType<Surface>()]);
        }

        Surface.Write(release, surfaces);
    }

    private static IEnumerable<string> Expand(string line)
    {
        const string Sampled = "SampleTime = 0.1, Discretization = Discretization.";
        line = line.Replace("#each", Sampled + "{ZeroOrderHold|Tustin|BackwardEuler|ForwardEuler}")
            .Replace("#hold", Sampled + "ZeroOrderHold");
        return Choice().Match(line) is { Success: true } choice
            ? choice.Groups[1].Value.Split('|')
                .SelectMany(text => Expand(line.Remove(choice.Index, choice.Length).Insert(choice.Index, text)))
            : [line];
    }

    // A struct's limit counts the values of all channels, so this one is refused as soon as a channel is counted as larger.
    private static Surface? WidestStruct(Surface surface)
    {
        Surface? widest = Accepted(surface.Attribute, "struct");
        for (int least = 1, most = surface.Attribute.Contains("Channels") ? 0 : 64; widest is not null && least < most;)
        {
            int channels = (least + most + 1) / 2;
            Surface? wider = Accepted($"{surface.Attribute[..^1]}, Channels = {channels})", "struct");
            (widest, least, most) = wider is null ? (widest, least, channels - 1) : (wider, channels, most);
        }

        return widest;
    }

    private static Surface? Accepted(string attribute, string keyword)
    {
        Surface surface = new(attribute, keyword, []);
        return surface.Today(Host.Portable) is { StateSize: not null } type ? surface with { Members = type.Surface } : null;
    }

    [GeneratedRegex(@"\{(.*?)\}")]
    private static partial Regex Choice();

    private sealed class RecordingFactAttribute : FactAttribute
    {
        public RecordingFactAttribute() => Skip = Version is null ? "tests/releases/record runs this." : null;
    }
}
