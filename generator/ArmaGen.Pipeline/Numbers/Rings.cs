using ArmaGen.Algebra;

namespace ArmaGen.Generator.Numbers;

/// <summary>The arithmetic of a model's scalars and polynomials.</summary>
internal static class Rings
{
    public static CoefficientField Scalars => default;

    public static LaurentRing<CoefficientField, Coefficient> Polynomials => default;

    public static LaurentRing<ComplexCoefficientField, ComplexCoefficient> ComplexPolynomials => default;

    public static Matrix<Coefficient> Identity(int size) => Scalars.Identity<CoefficientField, Coefficient>(size);

    public static Matrix<Coefficient> Zeros(int rows, int columns) => Scalars.Zeros<CoefficientField, Coefficient>(rows, columns);

    public static Matrix<Laurent<Coefficient>> AsPolynomials(this Matrix<Coefficient> matrix, int power = 0) =>
        matrix.Map(entry => Polynomials.Monomial(entry, power));

    public static Matrix<Coefficient> AtPower(this Matrix<Laurent<Coefficient>> matrix, int power) =>
        matrix.Map(entry => Polynomials.Coefficient(entry, power));

    public static Laurent<T> Product<TRing, T>(this LaurentRing<TRing, T> ring, IEnumerable<Laurent<T>> factors)
        where TRing : struct, IRing<T> => factors.Aggregate(ring.One, ring.Multiply);

    public static bool IsConstant(this Laurent<Coefficient> polynomial) =>
        polynomial.Terms.All(term => term.Coefficient.IsConstant);

    public static bool IsConstant(this Matrix<Coefficient> matrix) => matrix.Entries.All(entry => entry.IsConstant);
}
