namespace ArmaGen.Algebra;

/// <summary>
/// Computes the outputs' residues at one point from the inputs', which it may overwrite. False if the point is unlucky.
/// </summary>
internal delegate bool PointFormula(Span<ulong> inputs, Span<ulong> outputs);

/// <summary>
/// Finds polynomials from a formula for their values: evaluates the inputs at roots of unity modulo several primes, applies the
/// formula at each point, transforms back and combines the primes. This is the method of Vologiannidis and Karampetakis,
/// "Inverses of multivariable polynomial matrices by discrete Fourier transforms" (2004), in exact arithmetic.
/// </summary>
/// <param name="inputs">Polynomials with Gaussian integer coefficients.</param>
/// <param name="outputCount">The number of polynomials to find.</param>
/// <param name="bound">A bound on each of them.</param>
/// <param name="pointCost">The work of the formula at one point.</param>
/// <param name="formula">Makes the formula for a prime, with scratch space for one thread.</param>
internal sealed class GridProblem(
    IReadOnlyList<MultivariatePolynomial> inputs,
    int outputCount,
    SizeBound bound,
    double pointCost,
    Func<PrimeField, PointFormula> formula)
{
    /// <summary>What it costs to set up even the smallest problem.</summary>
    public const double LeastCost = 30_000;

    private const double BitsOfPrime = 61.99;
    private const double MostPoints = 1 << 27;
    private const double CostOfRun = 100_000;
    private const double BytesOfBatch = 1 << 23;

    private readonly double _points = Grid.LengthFor(bound.Monomials);

    // One bit for the sign, and one against rounding in the bound.
    private readonly double _primes = Math.Ceiling((bound.Bits + 2) / BitsOfPrime);

    // Complex coefficients need two images for each prime, one for each square root of −1.
    private readonly int _roots = inputs.All(input => Array.TrueForAll(input.Terms, term => term.Coefficient.IsReal)) ? 1 : 2;

    /// <summary>Whether this is the step whose progress the caller is told of.</summary>
    public bool ReportsProgress { get; init; }

    /// <summary>The work, in the units of <see cref="WorkBudget"/>.</summary>
    public double Cost => (ImageCount * (LeastCost + EvaluationCost + (_points * pointCost))) + LiftCost;

    /// <summary>The memory for the tables and the results.</summary>
    public double Bytes => (8 * _points * (inputs.Count + ((outputCount + 3) * ImageCount)))
        + (bound.Monomials * (64 + (outputCount * _roots * (72 + (bound.Bits / 8)))));

    public bool Fits => _points <= MostPoints && Bytes <= InverseScope.MaxBytes;

    private double ImageCount => _primes * _roots;

    private double TransformCost => _points * (4 + Math.Log(_points, 2));

    private double EvaluationCost => (50.0 * inputs.TermCount()) + (inputs.Count * TransformCost);

    private double LiftCost =>
        outputCount * ((ImageCount * TransformCost) + (bound.Monomials * _roots * (100 + (4 * _primes * _primes))));

    /// <summary>The outputs. Unlucky points must be rare: they are avoided by starting again.</summary>
    public MultivariatePolynomial[] Solve() =>
        Enumerable.Range(0, int.MaxValue).Select(TrySolve).First(outputs => outputs is not null)!;

    /// <summary>
    /// The outputs, or null if the formula refused a point. Each seed has other points, and drops another prime.
    /// </summary>
    public MultivariatePolynomial[]? TrySolve(int seed)
    {
        WorkBudget.Charge((long)(ImageCount * (LeastCost + (_points * pointCost))));
        Grid grid = new(bound);
        Monomial highest = inputs.HighestPowers();
        GridImage[] images = new GridImage[(int)ImageCount];
        InverseScope.For(images.Length, images.Length * 15 * _points, index =>
            images[index] = new(grid, new(seed + (index / _roots), highest), index % _roots == 1, inputs.Count, outputCount));

        // Threads meet after each step, so the steps take as many images at once as is kind to the cache.
        int batch = (int)Math.Max(1, BytesOfBatch / (8 * _points * (inputs.Count + 1)));
        for (int done = 0; done < images.Length; done += batch)
        {
            if (!Apply([.. images.Skip(done).Take(batch)], grid.Length, done))
            {
                return null;
            }
        }

        Interpolator lift = new(grid, images, _roots == 2);
        MultivariatePolynomial[] outputs = new MultivariatePolynomial[outputCount];
        InverseScope.For(outputCount, LiftCost, output => outputs[output] = lift.Polynomial(output));
        return outputs;
    }

    private bool Apply(GridImage[] images, int length, int imagesDone)
    {
        InverseScope.For(images.Length * inputs.Count, images.Length * EvaluationCost, step =>
            images[step / inputs.Count].Evaluate(step % inputs.Count, inputs[step % inputs.Count]));
        Array.ForEach(images, image => image.PlaceOutputs());

        // Eight points fill a cache line, which two threads should not share.
        double cost = pointCost + inputs.Count + outputCount + 10;
        int run = (int)Math.Min(length, Grid.LengthFor(Math.Max(CostOfRun / cost, cost > 20 * CostOfRun ? 1 : 8)));
        (int runs, bool isLucky) = (length / run, true);

        // Neighbouring steps run at the same time, so they go to different images where there are several.
        InverseScope.For(images.Length * runs, images.Length * length * cost, step =>
        {
            GridImage image = images[step % images.Length];
            if (Volatile.Read(ref isLucky) && !image.Apply(formula(image.Point.Field), step / images.Length * run, run))
            {
                Volatile.Write(ref isLucky, false);
            }

            if (ReportsProgress)
            {
                InverseScope.Report((imagesDone + ((step + 1.0) / runs)) / ImageCount);
            }
        });
        Array.ForEach(images, image => image.ReleaseInputs());
        return isLucky;
    }
}
