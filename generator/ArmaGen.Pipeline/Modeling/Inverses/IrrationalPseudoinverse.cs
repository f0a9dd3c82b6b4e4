using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>The Moore–Penrose inverse of constants, such as sines and cosines, that would be too many for symbols.</summary>
internal static class IrrationalPseudoinverse
{
    /// <summary>With independent columns C and rows R of A, it is Rᵀ (Cᵀ A Rᵀ)⁻¹ Cᵀ.</summary>
    public static Matrix<Coefficient> Of(Matrix<Coefficient> a)
    {
        Matrix<Coefficient> transpose = a.Transpose();
        Matrix<Coefficient> left = transpose.Pick(Scalars.Reduce(a).PivotColumns, [.. Enumerable.Range(0, a.Rows)]);
        Matrix<Coefficient> right = transpose.Pick([.. Enumerable.Range(0, a.Columns)], Scalars.Reduce(transpose).PivotColumns);
        Matrix<Coefficient>? solved =
            left.Rows == right.Columns ? GuardedSolver.Solve(Scalars.Multiply(left, Scalars.Multiply(a, right)), left, []) : null;
        return Scalars.Multiply(right, solved ?? throw Real.PrecisionLost());
    }
}
