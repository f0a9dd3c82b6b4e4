using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>Matrices of constants, such as sines and cosines, that would be too many for symbols.</summary>
internal static class IrrationalMatrices
{
    /// <summary>The product of the pivots, each the largest of its column.</summary>
    public static Coefficient Determinant(Matrix<Coefficient> a)
    {
        if (a.Rows == 0)
        {
            return Coefficient.One;
        }

        int row = Enumerable.Range(0, a.Rows).OrderByDescending(i => a[i, 0].ToReal().Size.RoughLog2).First();
        int Other(int i) => i < row ? i : i + 1;
        Coefficient pivot = a[row, 0];
        return pivot.IsZero ? pivot : (row % 2 == 0 ? pivot : -pivot) * Determinant(
            new(a.Rows - 1, a.Rows - 1, (i, j) => a[Other(i), j + 1] - (a[Other(i), 0] / pivot * a[row, j + 1])));
    }

    /// <summary>With independent columns C and rows R of A, it is Rᵀ (Cᵀ A Rᵀ)⁻¹ Cᵀ.</summary>
    public static Matrix<Coefficient> Pseudoinverse(Matrix<Coefficient> a)
    {
        Matrix<Coefficient> transpose = a.Transpose();
        Matrix<Coefficient> left = transpose.Pick(Scalars.Reduce(a).PivotColumns, [.. Enumerable.Range(0, a.Rows)]);
        Matrix<Coefficient> right = transpose.Pick([.. Enumerable.Range(0, a.Columns)], Scalars.Reduce(transpose).PivotColumns);
        Matrix<Coefficient>? solved =
            left.Rows == right.Columns ? GuardedSolver.Solve(Scalars.Multiply(left, Scalars.Multiply(a, right)), left, []) : null;
        return Scalars.Multiply(right, solved ?? throw Real.PrecisionLost());
    }
}
