using System.Numerics;
using ArmaGen.Realization;
using static System.FormattableString;

namespace ArmaGen.Algebra;

/// <summary>Sequences over GF(2ᵐ).</summary>
internal sealed class BinarySequences(BinaryField over)
    : SequenceField<BinarySequences.Scalars, ulong>(new(new(Arguments.NotNull(over, "field"))))
{
    public BinaryField Field => over;

    public override ulong? Modulus => 2;

    public override Basis<ulong> Solve(Series<ulong> terms, Basis<ulong>? earlier, bool complete) => Run(terms, earlier, null);

    public override List<int> Trace(Series<ulong> terms)
    {
        List<int> trace = [];
        Run(terms, null, trace);
        return trace;
    }

    public override Rational Export(ulong value) => new BigInteger(value);

    // Each element is its own negative. A fraction has lost what it was written as: 9/3 is 3 among the fractions, and 7 here.
    protected override bool TryImport(Rational value, out ulong result)
    {
        bool isElement = value.IsInteger && value.Numerator.BitLength() <= over.Degree;
        result = isElement ? (ulong)BigInteger.Abs(value.Numerator) : 0;
        return isElement;
    }

    protected override ArgumentException NoValue(Rational value, string owner) => new(
        Invariant($"{owner} holds {value}, which is no element of {over}. ")
        + Invariant($"Write the bits of one, as a whole number from 0 to {(1UL << over.Degree) - 1}."));

    private Basis<ulong> Run(Series<ulong> terms, Basis<ulong>? earlier, List<int>? trace)
    {
        BerlekampMassey<Scalars, ulong> solver = BerlekampMassey<Scalars, ulong>.Start(Arithmetic, terms, earlier);
        solver.Trace = trace;
        double entries = (double)terms.Rows * terms.Columns, newTerms = terms.Count - solver.TermCount;
        return WorkLimit.Run(
            Invariant($"The recurrence of {terms.Count:N0} terms over {over}"),
            4 * newTerms * terms.Count * entries * Math.Max(terms.Rows, terms.Columns),
            () => solver.Finish(terms));
    }

    internal readonly struct Scalars(BinaryField over) : IField<ulong>
    {
        public ulong Zero => 0;

        public ulong One => 1;

        public ulong FromInteger(long value) => (ulong)value & 1;

        public bool IsZero(ulong value) => value == 0;

        public ulong Negate(ulong value) => value;

        public ulong Add(ulong left, ulong right) => left ^ right;

        public ulong Subtract(ulong left, ulong right) => left ^ right;

        public ulong Multiply(ulong left, ulong right) => over.Product(left, right);

        public ulong Invert(ulong value) => over.Pow(value, -1);

        public double PivotMerit(ulong value) => 0;
    }
}
