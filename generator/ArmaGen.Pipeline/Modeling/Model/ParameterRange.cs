using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>The values that a parameter may take, ends included. The ends may depend on other parameters.</summary>
internal sealed record ParameterRange(Coefficient Low, Coefficient High)
{
    /// <summary>The range as it was written, on one line.</summary>
    public string Text { get; init; } = $"[{Low}, {High}]";

    /// <summary>Which ends are plain numbers, which a caller's code rounds just as the generator does.</summary>
    public (bool Low, bool High) IsLiteral { get; init; }

    /// <summary>The indices of the parameters that have a range, each after those that its bounds use.</summary>
    /// <remarks>A parameter on a cycle, or that depends on one, is left out.</remarks>
    public static IReadOnlyList<int> InOrder(IReadOnlyList<Parameter> parameters)
    {
        List<(int Index, int[] Uses)> pending =
        [
            .. Enumerable.Range(0, parameters.Count).Where(index => parameters[index].Range is not null)
                .Select(index => (index, parameters[index].Range!.Uses())),
        ];
        List<int> order = [];
        while (pending.FindIndex(item => !pending.Any(other => item.Uses.Contains(other.Index))) is >= 0 and int ready)
        {
            order.Add(pending[ready].Index);
            pending.RemoveAt(ready);
        }

        return order;
    }

    /// <summary>The indices of the parameters that the bounds use.</summary>
    public int[] Uses()
    {
        ulong used = (Low.Node?.Parameters ?? 0) | (High.Node?.Parameters ?? 0);
        return [.. Enumerable.Range(0, 64).Where(index => ((used >> index) & 1) == 1)];
    }
}
