using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Printing;

namespace ArmaGen.Generator.Emit;

/// <summary>The code with which a tunable system finds where its poles lie: a test for each block that has a parameter.</summary>
internal sealed class StabilityCheck
{
    private const string Kernels = "global::ArmaGen.Kernels.";
    private const int LongestDensePolynomial = 32;
    private const int FewTerms = 64;
    private const int MostTerms = 1024;
    private const int MostStates = 128;
    private const long Allowance = 100_000_000;

    private readonly Stability _fixedPart;
    private readonly IReadOnlyList<Test> _tests;

    private StabilityCheck(Stability fixedPart, IReadOnlyList<Test> tests) => (_fixedPart, _tests) = (fixedPart, tests);

    /// <summary>Whether the values to test are so many that they must come from <see cref="WriteFromTable"/>.</summary>
    public bool NeedsTable => !IsDecided && FormulaTable.IsNeededFor(Values);

    private bool IsDecided => _tests.Count == 0 || _fixedPart == Stability.Unstable;

    private Coefficient[] Values => [.. _tests.SelectMany(test => test.Values)];

    // What is fixed and undecided is not known to be stable, but is no reason to refuse a value.
    private string FixedPlace =>
        Kernels + "PolePlace." + (_fixedPart switch { Stability.Stable => "Inside", Stability.Unstable => "Outside", _ => "On" });

    /// <summary>The check, or null if some block has no test that is affordable at run time.</summary>
    public static StabilityCheck? Of(SystemModel model, Spectrum spectrum)
    {
        List<Stability> fixedParts = [Stability.Stable];
        List<Test> tests = [];
        foreach (BlockSpectrum block in spectrum.Blocks)
        {
            Matrix<Laurent<Coefficient>> matrix = model.A.Pick(block.Block.Equations, block.Block.Unknowns);
            Test? test = matrix.Coefficients().All(value => value.IsConstant) ? new([], block.Poles.Stability) : Choose(matrix);
            if (test is null)
            {
                return null;
            }

            fixedParts.Add(test.FixedPart);
            tests.AddRange(test.Values.Count > 0 ? [test] : []);
        }

        return new(fixedParts.Max(), tests);
    }

    /// <summary>Writes the statements, and returns an expression of the type <c>PolePlace</c>.</summary>
    /// <param name="writer">Where the statements go.</param>
    /// <param name="parameters">A C# expression for each parameter, in order.</param>
    /// <param name="reproducible">Whether to avoid the platform's elementary functions.</param>
    public string Write(CodeWriter writer, IReadOnlyList<string> parameters, bool reproducible)
    {
        if (IsDecided)
        {
            return FixedPlace;
        }

        Queue<string> values = new(CoefficientPrinter.Write(writer, Values, parameters, reproducible));
        string Local(string name) => parameters.Contains(name) ? Local(name + "_") : name;
        (string worst, string space, string powers) = (Local("worst"), Local("values"), Local("powers"));
        Declare("double", space, _tests.Max(test => test.Values.Count + test.Scratch));
        Declare("int", powers, _tests.Max(test => test.Powers.Count));
        writer.Line($"{Kernels}PolePlace {worst} = {FixedPlace};");
        foreach (Test test in _tests)
        {
            // An initializer with constants in it would allocate in unoptimised code.
            writer.Lines(test.Powers.Select((power, index) => $"{powers}[{CSharp.Literal(index)}] = {CSharp.Literal(power)};"));
            writer.Lines(test.Values.Select((_, index) => $"{space}[{CSharp.Literal(index)}] = {values.Dequeue()};"));
            string count = CSharp.Literal(test.Values.Count);
            writer.Line(test.Call(worst, $"{powers}.Slice(0, {count})", $"{space}.Slice(0, {count})", $"{space}.Slice({count})"));
        }

        return worst;

        void Declare(string type, string name, int length) => writer.Lines(
            length == 0 ? [] : [$"global::System.Span<{type}> {name} = stackalloc {type}[{CSharp.Literal(length)}];"]);
    }

    /// <summary>Does the same with the values in a table of formulas.</summary>
    public string WriteFromTable(Simulator simulator, IReadOnlyList<string> parameters)
    {
        FormulaTable table = new(parameters.Count, Values);
        int first = table.Copy(Values, _tests.Max(test => test.Scratch)), end = first + Values.Length;
        string cells = simulator.Workspace.Evaluate(table, parameters), worst = simulator.Names.Private("worst");
        simulator.Writer.Line($"{Kernels}PolePlace {worst} = {FixedPlace};");
        foreach (Test test in _tests)
        {
            string powers = test.Powers.Count > 0 ? simulator.Tables.Numbers("Powers", test.Powers) : "";
            string values = $"{cells}.Slice({first}, {test.Values.Count})";
            simulator.Writer.Line(test.Call(worst, powers, values, $"{cells}.Slice({end})"));
            first += test.Values.Count;
        }

        return worst;
    }

    private static Test? Choose(Matrix<Laurent<Coefficient>> matrix)
    {
        if (matrix.Rows == 1 || (matrix.Rows <= 3 && matrix.Length() <= 2))
        {
            return OfPolynomial(BlockDeterminant.ByMinors(matrix));
        }

        // The eigenvalues of coupled equations are far less sensitive to rounding than the roots of their determinant.
        Feedback feedback = Feedback.Of(matrix);
        if (feedback.StateCount <= Math.Min(Math.Max(LongestDensePolynomial, 4 * matrix.Rows), MostStates))
        {
            return OfMatrix(feedback.StateMatrix());
        }

        // The bound on the loop gain is exact where delay lines are mixed by a multiple of an orthogonal matrix. Elsewhere it
        // errs on the side of refusing.
        (Matrix<Coefficient>? gain, bool isExact) = new[] { matrix, matrix.Transpose() }.Select(GainBound)
            .OrderByDescending(bound => (bound.IsExact, bound.Matrix is not null)).First();
        if (isExact)
        {
            return OfPolynomial(PolePolynomials.Ring.FromAscending([-gain![0, 0], 1]));
        }

        Laurent<Coefficient>? determinant = Affordable.Within(Allowance, () => BlockDeterminant.ByMinors(matrix));
        return determinant?.Terms.Count <= FewTerms ? OfPolynomial(determinant)
            : feedback.StateCount <= MostStates ? OfMatrix(feedback.StateMatrix())
            : gain is not null ? OfMatrix(gain)
            : determinant?.Terms.Count <= MostTerms ? OfPolynomial(determinant)
            : null;
    }

    private static Test OfPolynomial(Laurent<Coefficient> determinant)
    {
        Laurent<Coefficient> polynomial = determinant.Shift(-determinant.Valuation).Compressed().Polynomial;
        if (polynomial.Degree > LongestDensePolynomial)
        {
            return new([.. polynomial.Terms.Select(term => term.Coefficient)])
            {
                Powers = [.. polynomial.Terms.Select(term => term.Power)],
            };
        }

        // Integrators that are there at all values come out first, since rounding would scatter a multiple one.
        Laurent<Coefficient> rest = polynomial.Deflated();
        IEnumerable<int> powersOfRest = Enumerable.Range(0, rest.Degree == 0 ? 0 : rest.Degree + 1);
        Stability fixedPart = rest.Degree < polynomial.Degree ? Stability.Marginal : Stability.Stable;
        return new([.. powersOfRest.Select(power => rest.CoefficientOr(power, 0))], fixedPart);
    }

    private static Test OfMatrix(Matrix<Coefficient> matrix) => new(matrix.Entries) { MatrixSize = matrix.Rows };

    /// <summary>The bound on the loop gain, if it holds at the defaults.</summary>
    private static (Matrix<Coefficient>? Matrix, bool IsExact) GainBound(Matrix<Laurent<Coefficient>> matrix)
    {
        Feedback? feedback = Affordable.Within(Allowance, () =>
            matrix.AtDefaults() is { } constant && Feedback.OfConstant(constant) is { } loop && LoopGain.Test(loop) is not null
                ? Feedback.Of(matrix)
                : null);
        Matrix<Coefficient>? bound = feedback?.GainBound();
        return (bound, bound is { Rows: > 0 } && feedback!.HasOneTapEach && bound.Entries
            .Select((entry, index) => index % (bound.Rows + 1) == 0 ? entry - bound[0, 0] : entry).All(entry => entry.IsZero));
    }

    /// <summary>The values that a routine of <c>UnitCircle</c> is given, and what is known without it.</summary>
    private sealed record Test(IReadOnlyList<Coefficient> Values, Stability FixedPart = Stability.Stable)
    {
        /// <summary>The powers of a sparse polynomial.</summary>
        public IReadOnlyList<int> Powers { get; init; } = [];

        public int? MatrixSize { get; init; }

        public int Scratch => Powers.Count > 0 ? 0 : MatrixSize ?? (2 * Values.Count);

        public string Call(string worst, string powers, string values, string scratch)
        {
            string call = Powers.Count > 0 ? $"OfSparsePolynomial({powers}, {values})"
                : MatrixSize is { } size ? $"OfMatrix({values}, {CSharp.Literal(size)}, {scratch})"
                : $"OfPolynomial({values}, {scratch})";
            return $"{worst} = {Kernels}UnitCircle.Worse({worst}, {Kernels}UnitCircle.{call});";
        }
    }
}
