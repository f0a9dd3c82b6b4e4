using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.NormalForms;

/// <summary>
/// Finds polynomials in one variable by running an algorithm modulo primes, so that only the size of its result matters and not
/// that of the fractions on the way. Primes whose results differ in their degrees are kept apart, since some are unlucky.
/// </summary>
/// <param name="what">The result, as the subject of a sentence.</param>
/// <param name="input">A matrix in one variable at most, with Gaussian integer coefficients.</param>
/// <param name="algorithm">Gives the result modulo a prime, from the input modulo that prime.</param>
internal sealed class PolynomialLift(
    string what, Matrix<MultivariatePolynomial> input, Func<PrimeField, Matrix<ulong[]>, ulong[][]> algorithm)
{
    private const double BitsOfPrime = 61.99;

    // Most residues are those of some fraction. Few are those of one that leaves this many bits of the modulus unused.
    private const int SpareBits = 24;

    private readonly Indeterminate? _variable = input.Entries.Variables().SingleOrDefault();

    // Complex coefficients need two images for each prime, one for each square root of −1.
    private readonly int _parts =
        input.Entries.All(entry => Array.TrueForAll(entry.Terms, term => term.Coefficient.IsReal)) ? 1 : 2;

    /// <summary>The bits that the product of the primes is likely to need, given the lengths of the polynomials.</summary>
    public required Func<int[], double> LikelyBits { get; init; }

    /// <summary>The bits that it must have before the primes' agreement on those lengths is a proof.</summary>
    public Func<int[], double> ProofBits { get; init; } = _ => 0;

    /// <summary>The first result that passes an exact check.</summary>
    /// <exception cref="LimitExceededException">It could take too much work or memory.</exception>
    public MultivariatePolynomial[] Solve(Func<MultivariatePolynomial[], bool> isRight)
    {
        // The first prime shows what the others will cost. If even that one is slow, they are past the limit.
        long cost = 0;
        Image first = WorkLimit.Run(what, RoughCost(), () =>
        {
            using WorkBudget meter = WorkBudget.Enter(long.MaxValue);
            Image image = Images(0).First();
            cost = meter.Spent;
            return image;
        });
        double primes = 1 + (LikelyBits(first.Lengths) / BitsOfPrime);
        double estimate = primes * (cost + (12 * primes * first.Residues.Length));
        return WorkLimit.Run(what, estimate, () => Search(Images(1).Prepend(first), isRight));
    }

    private double RoughCost()
    {
        double size = input.Rows + input.Columns, rank = Math.Min(input.Rows, input.Columns);
        double degree = 1 + SizeBound.OfMinors(input, (int)rank).Degrees.Values.Sum();
        return 100 * size * size * degree * degree * rank;
    }

    private MultivariatePolynomial[] Search(IEnumerable<Image> images, Func<MultivariatePolynomial[], bool> isRight)
    {
        List<List<Image>> groups = [];
        double bytes = 0;
        foreach (Image image in images)
        {
            // The fractions take about as much again.
            bytes += 16.0 * image.Residues.Length;
            if (bytes > InverseScope.MaxBytes)
            {
                throw InverseScope.TooLarge(bytes);
            }

            if (groups.Find(known => known[0].Lengths.SequenceEqual(image.Lengths)) is not { } group)
            {
                groups.Add(group = []);
            }

            group.Add(image);
            if (!IsTimeToTry(group.Count))
            {
                continue;
            }

            // The oldest are left out, so that an unlucky prime with the right degrees spoils only a few tries.
            Image[] used = [.. group.Skip(group.Count / 16)];
            if (used.Length * BitsOfPrime > ProofBits(image.Lengths) && Reconstruct(used) is { } result && isRight(result))
            {
                return result;
            }
        }

        throw new InvalidOperationException("The primes have run out.");
    }

    // Counts with no more than three significant bits: each is at most a quarter above the last.
    private static bool IsTimeToTry(int count) => count < 8 || (count % 2 == 0 && IsTimeToTry(count / 2));

    private IEnumerable<Image> Images(int firstPrime)
    {
        for (int index = firstPrime; ; index++)
        {
            WorkBudget.Charge((long)GridProblem.LeastCost);
            PrimeField field = new(Primes.ForTransforms(index));
            ulong unit = _parts == 1 ? 0 : field.RootOfUnity(4);
            ulong[][] At(ulong i) => algorithm(field, input.Map(entry => Residues(field, entry, i)));
            ulong[][] plus = At(unit), minus = _parts == 1 ? plus : At(field.Negate(unit));
            int[] lengths = Array.ConvertAll(plus, polynomial => polynomial.Length);
            if (lengths.SequenceEqual(minus.Select(polynomial => polynomial.Length)))
            {
                ulong[] values = [.. plus.SelectMany(polynomial => polynomial)];
                yield return new(field, lengths, _parts == 1 ? values : Split(field, unit, values, minus));
            }
        }
    }

    /// <summary>The real and the imaginary part of each number, from its images under the two square roots of −1.</summary>
    private static ulong[] Split(PrimeField field, ulong unit, ulong[] plus, ulong[][] minus)
    {
        (ulong half, ulong overTwoUnits) = (field.Invert(2), field.Invert(field.Add(unit, unit)));
        return
        [
            .. plus.Zip(minus.SelectMany(polynomial => polynomial), (x, y) =>
                new[] { field.Multiply(field.Add(x, y), half), field.Multiply(field.Subtract(x, y), overTwoUnits) })
                .SelectMany(parts => parts),
        ];
    }

    private ulong[] Residues(PrimeField field, MultivariatePolynomial polynomial, ulong unit)
    {
        int Power(Monomial monomial) => _variable is null ? 0 : monomial[_variable];
        (int Power, ulong Value)[] terms =
        [
            .. polynomial.Terms.Select(term => (Power(term.Monomial), Value: field.Add(
                    field.FromInteger(term.Coefficient.Real.Numerator),
                    field.Multiply(unit, field.FromInteger(term.Coefficient.Imaginary.Numerator)))))
                .Where(term => term.Value != 0),
        ];
        int length = terms is [var top, ..] ? top.Power + 1 : 0;
        WorkBudget.Charge((100L * terms.Length) + (ResidueRow.CostOfWord * length));
        ulong[] residues = new ulong[length];
        Array.ForEach(terms, term => residues[term.Power] = term.Value);
        return residues;
    }

    /// <summary>The polynomials with these images; null if the primes are too few.</summary>
    private MultivariatePolynomial[]? Reconstruct(Image[] images)
    {
        ChineseRemainder remainders = new(images.Select(image => image.Field));
        long room = remainders.Modulus.BitLength() - SpareBits;
        BigInteger denominator = BigInteger.One;
        Rational[] values = new Rational[images[0].Residues.Length];

        // A few spread-out values show most failures before the rest is paid for.
        IEnumerable<int> probes = Enumerable.Range(0, Math.Min(values.Length, 8))
            .Select(probe => (int)(RandomPoint.Draw(images.Length, probe) % (ulong)values.Length));
        foreach (int index in probes.Concat(Enumerable.Range(0, values.Length)))
        {
            if (images.All(image => image.Residues[index] == 0))
            {
                continue;
            }

            // Neighbours mostly share their denominator, which saves Euclid's algorithm.
            WorkBudget.Charge(8L * images.Length * images.Length);
            BigInteger residue = remainders.Combine(Array.ConvertAll(images, image => image.Residues[index]));
            BigInteger scaled = BigInteger.Abs(residue) * denominator % remainders.Modulus;
            scaled = residue.Sign * (scaled > remainders.Modulus >> 1 ? scaled - remainders.Modulus : scaled);
            if (scaled.BitLength() + denominator.BitLength() <= room)
            {
                values[index] = new(scaled, denominator);
            }
            else if (RationalReconstruction.Find(residue, remainders.Modulus) is { } found && found.BitLength <= room)
            {
                BigInteger common = denominator * (found * denominator).Denominator;
                (values[index], denominator) = (found, 2 * common.BitLength() <= room ? common : found.Denominator);
            }
            else
            {
                return null;
            }
        }

        int end = 0;
        return Array.ConvertAll(images[0].Lengths, length => Polynomial(values, (end += length) - length, length));
    }

    private MultivariatePolynomial Polynomial(Rational[] values, int start, int length) => new(
    [
        .. from power in Enumerable.Range(0, length).Reverse()
           let at = (start + power) * _parts
           let coefficient = new ComplexRational(values[at], _parts == 1 ? default : values[at + 1])
           where !coefficient.IsZero
           select (Monomial.Of(_variable!, power), coefficient),
    ]);

    /// <summary>The result modulo one prime: the number of coefficients of each polynomial, and then all of those.</summary>
    private sealed record Image(PrimeField Field, int[] Lengths, ulong[] Residues);
}
