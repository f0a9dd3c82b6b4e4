using ArmaGen.NormalForms;

namespace ArmaGen.Algebra;

public sealed partial class PolynomialMatrix
{
    /// <summary>The Smith form of a matrix in one variable, of any shape and rank, with its multipliers.</summary>
    /// <param name="options">Cancellation, and the limit on memory.</param>
    /// <exception cref="InvalidOperationException">There are several variables.</exception>
    /// <exception cref="LimitExceededException">The result could take too much work or memory.</exception>
    public SmithForm SmithForm(InverseOptions? options = null)
    {
        OneVariable.Require(Variables, "The Smith form");
        return InverseScope.Run(options, _ => SmithReduction.Of(this));
    }

    /// <summary>The nonzero diagonal of the Smith form. Without the multipliers it reaches longer coefficients.</summary>
    /// <inheritdoc cref="SmithForm(InverseOptions)"/>
    public IReadOnlyList<MultivariatePolynomial> InvariantFactors(InverseOptions? options = null)
    {
        OneVariable.Require(Variables, "The Smith form");
        return InverseScope.Run(options, _ => NormalForms.InvariantFactors.Of(this));
    }
}
