using ArmaGen.Algebra;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Analysis;

/// <summary>The poles of one block.</summary>
/// <param name="Block">Its equations and unknowns.</param>
/// <param name="Determinant">Monic and without roots at zero, where it was affordable.</param>
/// <param name="Poles">What is known of its roots.</param>
internal sealed record BlockPoles(Block Block, Laurent<Coefficient>? Determinant, PoleSet Poles);

/// <summary>The poles of a system at its parameters' defaults.</summary>
/// <param name="Blocks">Those of each block, in order.</param>
/// <param name="Poles">Those of all blocks together.</param>
/// <param name="Cancellation">The poles that the transfer function lacks, where there are any and they could be found.</param>
internal sealed record PoleAnalysis(IReadOnlyList<BlockPoles> Blocks, PoleSet Poles, PoleZeroCancellation? Cancellation)
{
    private const long Allowance = 5_000_000_000;

    // A block with no more poles than this takes no share of the allowance to speak of.
    private const int FewPoles = 16;

    /// <summary>Whether the system has parameters, so that tuning may change all this.</summary>
    public bool DependsOnDefaults { get; init; }

    public Stability Stability => Poles.Stability;

    /// <summary>The largest modulus of a pole, where it is known.</summary>
    public double? LargestModulus => Poles switch
    {
        { Roots: [] } => 0,
        { Stability: Stability.Marginal } => 1,
        _ => Poles.Outermost?.Modulus.ToDouble(),
    };

    public static PoleAnalysis Of(SystemModel model, IReadOnlyList<Block> blocks)
    {
        model = model.WithDelays(read => read.Taps.At(value => value.AtDefaults));
        Matrix<Laurent<Coefficient>>[] matrices = [.. blocks.Select(block => model.A.Pick(block.Equations, block.Unknowns))];
        long share = Allowance / Math.Max(matrices.Count(matrix => matrix.Length() > FewPoles), 1);
        BlockPoles[] parts = [.. blocks.Zip(matrices, (block, matrix) => BlockAnalysis.Run(block, matrix, share))];
        PoleSet poles = PoleSet.Union([.. parts.Select(part => part.Poles)]);
        return new(parts, poles, PoleZeroCancellation.Of(model, parts)) { DependsOnDefaults = model.Parameters.Count > 0 };
    }
}
