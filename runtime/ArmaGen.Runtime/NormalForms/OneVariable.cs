using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>What only polynomials in one variable have.</summary>
internal static class OneVariable
{
    /// <summary>The degree; −1 for zero.</summary>
    public static int DegreeInOneVariable(this MultivariatePolynomial value) =>
        value.IsZero ? -1 : value.Terms[0].Monomial.Powers.Sum(power => power.Exponent);

    /// <summary>The multiple of a nonzero polynomial whose leading coefficient is 1.</summary>
    public static MultivariatePolynomial Monic(this MultivariatePolynomial value) => value.Times(default, 1 / value.Leading);

    /// <summary>Refuses to find <paramref name="what"/>, such as "The Smith form", in several variables.</summary>
    public static void Require(IReadOnlyList<string> variables, string what)
    {
        if (variables.Count > 1)
        {
            throw new InvalidOperationException(Complaint(variables, what));
        }
    }

    public static string Complaint(IEnumerable<string> variables, string what) =>
        $"{what} needs one variable, but there are {string.Join(", ", variables)}. Give the others values with Evaluate.";
}
