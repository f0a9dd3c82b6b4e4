using ArmaGen.Algebra;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;

namespace ArmaGen.Generator.Modeling;

/// <summary>What sampling loses of a model, kept to check that its samples resemble it.</summary>
/// <param name="Sampling">How it was sampled.</param>
/// <param name="Denominators">Together they have all its poles.</param>
internal sealed record ContinuousModel(Sampling Sampling, IReadOnlyList<Denominator> Denominators);

/// <summary>A square matrix of polynomials, the roots of whose determinant are poles, and the text that it comes from.</summary>
internal sealed record Denominator(Matrix<Laurent<Coefficient>> Matrix, Place Place)
{
    public Denominator(Laurent<Coefficient> factor, Place place)
        : this(new Matrix<Laurent<Coefficient>>(1, 1, (_, _) => factor), place)
    {
    }
}
