using ArmaGen.NormalForms;

namespace ArmaGen.Algebra;

/// <summary>
/// A rational matrix G brought to a diagonal: <see cref="Left"/> · G · <see cref="Right"/> = <see cref="Form"/>, with unimodular
/// multipliers. The roots of the diagonal's numerators are the finite zeros of G, and those of its denominators the finite poles.
/// </summary>
public sealed class SmithMcMillanForm
{
    internal SmithMcMillanForm(SmithForm ofNumerator, MultivariatePolynomial denominator)
    {
        (Left, Right) = (denominator.Leading * ofNumerator.Left, ofNumerator.Right);
        Form = ofNumerator.Form / denominator.Monic();
        RationalFunction[] diagonal = [.. ofNumerator.InvariantFactors.Select(factor => factor / denominator)];
        Numerators = [.. diagonal.Select(entry => entry.Numerator.Monic())];
        Denominators = [.. diagonal.Select(entry => entry.Denominator.Monic())];
    }

    /// <inheritdoc cref="SmithForm.Left"/>
    public PolynomialMatrix Left { get; }

    /// <summary>
    /// The matrix of G's size with the <see cref="Numerators"/> over the <see cref="Denominators"/> on its diagonal.
    /// </summary>
    public RationalMatrix Form { get; }

    /// <inheritdoc cref="SmithForm.Right"/>
    public PolynomialMatrix Right { get; }

    /// <summary>Each is monic, shares no factor with its denominator, and divides the next.</summary>
    public IReadOnlyList<MultivariatePolynomial> Numerators { get; }

    /// <summary>Each is monic and divides the one before.</summary>
    public IReadOnlyList<MultivariatePolynomial> Denominators { get; }

    /// <summary>The rank of G over the rational functions.</summary>
    public int Rank => Numerators.Count;

    /// <summary>The form, in the notation.</summary>
    public override string ToString() => Form.ToString();
}
