using ArmaGen.Algebra;
using static System.FormattableString;

namespace ArmaGen.Systems;

/// <summary>Checks the matrices that a caller makes a model of.</summary>
internal static class ModelMatrices
{
    /// <summary>[A, −B], shifted so that no power is negative.</summary>
    public static Matrix<Laurent<Rational>> Rows(RationalMatrix a, RationalMatrix? b, out int shift)
    {
        if ((a ?? throw new ArgumentNullException(nameof(a))).RowCount != a.ColumnCount || a.RowCount == 0)
        {
            throw new ArgumentException(
                $"A must be square, with an equation for each unknown, but is {a.Numerator.Size}.", nameof(a));
        }

        if (b is not null && b.RowCount != a.RowCount)
        {
            throw new ArgumentException(
                Invariant($"B must have {a.RowCount} rows, as A has, but is {b.Numerator.Size}."), nameof(b));
        }

        Matrix<Laurent<Rational>> rows =
            InShift(a, nameof(a)).Beside(InShift(-(b ?? RationalMatrix.Zeros(a.RowCount, 0)), nameof(b)));
        shift = Math.Max(0, -(rows.Entries.LowestPower() ?? 0));
        return rows.Shift(shift);
    }

    /// <summary>The matrix with z in place of the named variable, which must be its only one.</summary>
    public static RationalMatrix InZ(RationalMatrix matrix, string variable, string parameter)
    {
        (Indeterminate named, Indeterminate z) = (Indeterminate.Named(Arguments.NotNull(variable)), new("z"));
        MultivariatePolynomial Renamed(MultivariatePolynomial polynomial) =>
            new(Array.ConvertAll(polynomial.Terms, term => (Monomial.Of(z, term.Monomial[named]), term.Coefficient)));
        return matrix.Variables.FirstOrDefault(name => name != variable) is { } other
            ? throw new ArgumentException(
                $"{parameter.ToUpperInvariant()} has the variable '{other}', but the shift is '{variable}'.", parameter)
            : new(new(matrix.Numerator.Values.Map(Renamed)), Renamed(matrix.Denominator));
    }

    public static RelationText DefaultNames(RationalMatrix a, RationalMatrix? b) => new(
        [.. Enumerable.Range(1, a.RowCount).Select(number => Invariant($"y{number}"))],
        [.. Enumerable.Range(1, b?.ColumnCount ?? 0).Select(number => Invariant($"u{number}"))]);

    /// <summary>The matrix as polynomials in the shift and its inverse.</summary>
    public static Matrix<Laurent<Rational>> InShift(RationalMatrix matrix, string parameter)
    {
        string name = parameter.ToUpperInvariant();
        if (matrix.Variables.FirstOrDefault(variable => variable is not ("z" or "q" or "σ")) is { } other)
        {
            throw new ArgumentException(
                $"{name} has the variable '{other}'. A model is in the forward shift: write z, and numbers for the rest. "
                + $"If {other} is the shift, name it as the third argument of Parse. RationalMatrix.Laurent takes any variable.",
                parameter);
        }

        return matrix.TryToLaurent() ?? throw new ArgumentException(
            $"The entries of {name} must be real polynomials in z and z^-1. Multiply each equation by its denominators.",
            parameter);
    }

    public static int DeterminantDegree(Matrix<Laurent<Rational>> a)
    {
        try
        {
            return default(RationalField).ReduceRows(a).DeterminantDegree;
        }
        catch (SingularSystemException error)
        {
            string rows = string.Join(", ", error.Equations.Select(row => Invariant($"{row + 1}")));
            string cause = error.Equations.Count == 1 ? $"equation {rows} has no unknown" : $"equations {rows} are dependent";
            throw new ArgumentException($"det A is identically zero: {cause}, so the unknowns are not determined.", nameof(a));
        }
    }
}
