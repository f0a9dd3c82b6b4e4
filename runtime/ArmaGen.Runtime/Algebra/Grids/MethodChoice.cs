namespace ArmaGen.Algebra;

/// <summary>Chooses between a grid, whose cost is known beforehand, and sparse polynomials, whose cost is not.</summary>
internal static class MethodChoice
{
    // Where this share of the input's coefficients is nonzero, the result fills its grid.
    private const double Dense = 0.2;

    /// <summary>The outputs of <paramref name="problem"/>, which <paramref name="sparse"/> gives too.</summary>
    /// <exception cref="LimitExceededException">They would take more than <see cref="InverseOptions.MaxBytes"/>.</exception>
    public static MultivariatePolynomial[] Solve(
        InverseMethod method,
        IReadOnlyList<MultivariatePolynomial> input,
        GridProblem problem,
        Func<MultivariatePolynomial[]> sparse) =>
        Choose(method, input, problem, problem.Solve, sparse);

    /// <summary>
    /// One of two ways to the same result, of which <paramref name="onGrid"/> solves <paramref name="problem"/>.
    /// </summary>
    /// <exception cref="LimitExceededException">It would take more than <see cref="InverseOptions.MaxBytes"/>.</exception>
    public static T Choose<T>(
        InverseMethod method, IReadOnlyList<MultivariatePolynomial> input, GridProblem problem, Func<T> onGrid, Func<T> sparse)
    {
        bool fits = problem.Fits;
        if (fits && method is not (InverseMethod.Automatic or InverseMethod.Interpolation))
        {
            return sparse();
        }

        // The grid's size is only a bound. A term takes several times more work than bytes, so the budget bounds the true size.
        double budget = Math.Min(fits ? problem.Cost / 3 : long.MaxValue / 2, 2.0 * InverseScope.MaxBytes);
        bool mayBeSparse = method != InverseMethod.Interpolation && input.Density() < Dense;
        if (mayBeSparse && WorkBudget.Try((long)budget, sparse, out T? found))
        {
            return found!;
        }

        return fits ? onGrid() : throw InverseScope.TooLarge(problem.Bytes);
    }

    /// <summary>Refuses the methods that only pseudoinverses have.</summary>
    public static InverseMethod WithoutPartitioning(this InverseMethod method) =>
        method is InverseMethod.RationalPartitioning or InverseMethod.PolynomialPartitioning
            ? throw new ArgumentException($"{method} finds pseudoinverses only. Use Automatic, TraceRecursion or Interpolation.")
            : method;
}
