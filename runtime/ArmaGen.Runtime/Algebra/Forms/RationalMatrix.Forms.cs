using ArmaGen.NormalForms;

namespace ArmaGen.Algebra;

public sealed partial class RationalMatrix
{
    /// <summary>The Smith–McMillan form of a matrix in one variable, of any shape and rank, with its multipliers.</summary>
    /// <inheritdoc cref="PolynomialMatrix.SmithForm(InverseOptions)"/>
    public SmithMcMillanForm SmithMcMillanForm(InverseOptions? options = null)
    {
        OneVariable.Require(Variables, "The Smith–McMillan form");
        return InverseScope.Run(options, _ => new SmithMcMillanForm(SmithReduction.Of(Numerator), Denominator));
    }

    /// <summary>The Laurent series of a matrix in one variable.</summary>
    /// <exception cref="InvalidOperationException">There are several variables.</exception>
    public LaurentSeries Laurent(ExpansionPoint about = ExpansionPoint.Infinity) => Variables.Count <= 1
        ? Laurent(Variables is [var only] ? only : "z", about)
        : throw new InvalidOperationException(
            $"The matrix has the variables {string.Join(", ", Variables)}. Name the one in which to expand it.");

    /// <summary>The Laurent series in one of the variables. Its coefficients are rational in the others.</summary>
    /// <exception cref="ArgumentException">The name is not one that a variable can have.</exception>
    public LaurentSeries Laurent(string variable, ExpansionPoint about = ExpansionPoint.Infinity) =>
        about is ExpansionPoint.Infinity or ExpansionPoint.Zero
            ? new(this, Indeterminate.Named(Arguments.NotNull(variable)), about)
            : throw new ArgumentOutOfRangeException(nameof(about), "The point must be Infinity or Zero.");

    /// <summary>Whether no entry grows without bound with the variable. In z, that is a causal system.</summary>
    /// <exception cref="InvalidOperationException">There are several variables.</exception>
    public bool IsProper()
    {
        OneVariable.Require(Variables, "Properness");
        return Numerator.Entries.All(entry => entry.DegreeInOneVariable() <= Denominator.DegreeInOneVariable());
    }

    /// <summary>
    /// Whether every finite pole lies strictly inside the unit circle, for a matrix in z, q or σ, or strictly left of the
    /// imaginary axis, for one in s. It is decided exactly.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are poles, and the variable is another, or not the only one.</exception>
    /// <exception cref="LimitExceededException">The test could take too much work.</exception>
    public bool IsStable() => Denominator.IsConstant || Variables switch
    {
        ["z" or "q" or "σ"] => StablePoles.AreInsideCircle(Denominator),
        ["s"] => StablePoles.AreLeftOfAxis(Denominator),
        _ => throw new InvalidOperationException(
            $"Stability has no meaning in {string.Join(", ", Variables)}. Write a discrete system in z, a continuous one in s."),
    };
}
