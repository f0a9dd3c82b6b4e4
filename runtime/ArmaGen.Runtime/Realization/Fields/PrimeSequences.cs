using System.Numerics;
using ArmaGen.Algebra;

namespace ArmaGen.Realization;

/// <summary>Sequences over GF(p).</summary>
internal sealed class PrimeSequences(PrimeField scalars) : SequenceField<PrimeField, ulong>(new PrimeRowArithmetic(scalars))
{
    public override ulong? Modulus => Arithmetic.Scalars.Prime;

    /// <exception cref="ArgumentException">The number is not prime.</exception>
    public static PrimeSequences Of(ulong prime) => Primes.IsPrime(prime)
        ? new(new PrimeField(prime))
        : throw new ArgumentException(
            FormattableString.Invariant($"The modulus {prime} is not prime, so its residues are no field. ")
            + "Choose a prime, or for GF(2^m) give a BinaryField.",
            nameof(prime));

    public override Basis<ulong> Solve(Series<ulong> terms, Basis<ulong>? earlier, bool complete) => Run(terms, earlier, null);

    public override List<int> Trace(Series<ulong> terms)
    {
        List<int> trace = [];
        Run(terms, null, trace);
        return trace;
    }

    public override Rational Export(ulong value) => new BigInteger(value);

    protected override bool TryImport(Rational value, out ulong result)
    {
        ulong? residue = Arithmetic.Scalars.FromRational(value);
        result = residue.GetValueOrDefault();
        return residue.HasValue;
    }

    private Basis<ulong> Run(Series<ulong> terms, Basis<ulong>? earlier, List<int>? trace)
    {
        // Packed words take 64 terms in about the time that plain ones take for one.
        if (Modulus == 2 && (earlier is null || terms.Count - earlier.Indices.TermCount > terms.Count / 64))
        {
            return new BinaryBerlekampMassey(terms, trace).Finish();
        }

        BerlekampMassey<PrimeField, ulong> solver = BerlekampMassey<PrimeField, ulong>.Start(Arithmetic, terms, earlier);
        solver.Trace = trace;
        new DivideAndConquer(Arithmetic).Finish(solver, terms);
        return Basis<ulong>.Of(solver.Rows, terms.Count);
    }
}
