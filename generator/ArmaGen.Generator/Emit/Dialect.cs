using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit;

/// <summary>How arithmetic is spelled on one type of lane.</summary>
/// <param name="Type">The type of a value.</param>
/// <param name="MultiplyAdd">The method that fuses a product with a sum; null to keep them apart.</param>
/// <param name="Functions">The class of vector functions; null for plain numbers.</param>
internal sealed record Dialect(string Type, string? MultiplyAdd, string? Functions = null)
{
    // Before "::" C# looks for an alias and nothing else, so no type, namespace or member of the user's can get in the way.
    public const string Vector = "ArmaNumerics::Vector";
    public const string Vector256 = "ArmaIntrinsics::Vector256";
    public const string Vector512 = "ArmaIntrinsics::Vector512";

    // The JIT inlines only so many calls into one method, and .NET 8 has no portable intrinsic that fuses.
    private const int MostHelperCalls = 100;

    private const string Helper = CodeNames.Kernels + "Lanes.MultiplyAdd";
    private const string WideHelper = "ArmaIntrinsics::X86.Avx512F.FusedMultiplyAdd";

    /// <summary>The directives that the names of the vector types need.</summary>
    public static IEnumerable<string> Aliases { get; } =
        ["using ArmaIntrinsics = global::System.Runtime.Intrinsics;", "using ArmaNumerics = global::System.Numerics;"];

    /// <summary>Whether only a sum's last term is fused, which is the one that the next frame waits for.</summary>
    public bool FusesLastOnly { get; private init; }

    // The JIT surrounds a scalar FMA with register copies, so it pays only for its latency. In a bank, all channels round alike.
    public static Dialect Scalar(Simulator simulator) => simulator.Layout.RunsChannels || simulator.Layout.IsLatencyBound
        ? new(simulator.T, Fusing(simulator, simulator.T, Helper)) { FusesLastOnly = !simulator.Layout.RunsChannels }
        : new(simulator.T, null);

    public static Dialect Native(Simulator simulator) =>
        new($"{Vector}<{simulator.T}>", Fusing(simulator, Vector, Helper), Vector);

    public static Dialect Wide(Simulator simulator) =>
        new($"{Vector512}<{simulator.T}>", Fusing(simulator, Vector512, WideHelper), Vector512);

    /// <summary>A number in every lane.</summary>
    public string Spread(string number) => Functions switch
    {
        null => number,
        Vector => $"new {Type}({number})",
        _ => $"{Functions}.Create({number})",
    };

    /// <summary>The type of an offset. A user's type would win over the words <c>nint</c> and <c>nuint</c>.</summary>
    public string Index(Host host) =>
        host == Host.Portable ? "int" : Functions is null ? "global::System.IntPtr" : "global::System.UIntPtr";

    public string Load(string first, string offset) =>
        Functions is null
            ? $"{CodeNames.Kernels}Lanes.At(ref {first}, {offset})"
            : $"{Functions}.LoadUnsafe(ref {first}, {offset})";

    public string Store(string first, string offset, string value) =>
        Functions is null ? $"{Load(first, offset)} = {value};" : $"{Functions}.StoreUnsafe({value}, ref {first}, {offset});";

    private static string? Fusing(Simulator simulator, string owner, string onNet8) => simulator.Host switch
    {
        _ when simulator.Declaration.Reproducible => null,
        Host.Net9 => owner + ".MultiplyAddEstimate",
        Host.Net8 when simulator.Plan.Terms.Count() <= MostHelperCalls => onNet8,

        // The channels that are left to narrower loops must round as the others do.
        Host.Net8 when onNet8 != Helper && simulator.Layout.Kernel != Kernel.AcrossChannels => onNet8,
        _ => null,
    };
}
