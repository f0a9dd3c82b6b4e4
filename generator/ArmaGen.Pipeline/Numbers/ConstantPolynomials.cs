using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>Polynomials of <see cref="Coefficient"/> as polynomials of plain numbers.</summary>
internal static class ConstantPolynomials
{
    /// <summary>The polynomial at the parameters' defaults, where terms may vanish.</summary>
    public static Laurent<Coefficient> AtDefaults(this Laurent<Coefficient> polynomial) =>
        polynomial.Terms.All(term => term.Coefficient.IsConstant)
            ? polynomial
            : new([.. polynomial.Terms.Select(term => (term.Power, term.Coefficient.AtDefaults))
                .Where(term => !term.AtDefaults.IsZero)]);

    /// <summary>The matrix at the parameters' defaults, or null if it is not defined there.</summary>
    public static Matrix<Laurent<Coefficient>>? AtDefaults(this Matrix<Laurent<Coefficient>> matrix) =>
        matrix.Coefficients().All(value => value.IsDefinedAtDefaults) ? matrix.Map(AtDefaults) : null;

    public static IEnumerable<Coefficient> Coefficients(this Matrix<Laurent<Coefficient>> matrix) =>
        matrix.Entries.SelectMany(entry => entry.Terms, (_, term) => term.Coefficient);

    /// <summary>The same polynomial, if all its coefficients are fractions.</summary>
    public static Laurent<Rational>? AsExact(this Laurent<Coefficient> polynomial) =>
        polynomial.Terms.All(term => term.Coefficient.Exact is not null) ? polynomial.Convert(value => value.Exact!.Value) : null;

    /// <summary>The values of a polynomial whose coefficients are constant.</summary>
    public static Laurent<Real> ToReal(this Laurent<Coefficient> polynomial) => polynomial.Convert(value => value.ToReal());

    /// <summary>Maps the coefficients by a function that gives no zero.</summary>
    public static Laurent<TResult> Convert<T, TResult>(this Laurent<T> polynomial, Func<T, TResult> map) =>
        new([.. polynomial.Terms.Select(term => (term.Power, map(term.Coefficient)))]);
}
