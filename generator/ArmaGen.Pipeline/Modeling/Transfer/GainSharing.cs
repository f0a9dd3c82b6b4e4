using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>
/// Shares out the gain of a cascade, so that its later sections pass 0 Hz unchanged: w³/(s + w)³ is three times w/(s + w). The
/// signals between them then keep their size and their steady state when w is tuned.
/// </summary>
internal static class GainSharing
{
    /// <param name="gain">The factor on the whole.</param>
    /// <param name="sections">The sections without it.</param>
    /// <param name="domain">Their variable.</param>
    /// <param name="isFirst">Whether the cascade takes the input of its branch.</param>
    public static List<Section> Apply(Coefficient gain, IReadOnlyList<Section> sections, Domain domain, bool isFirst)
    {
        List<Section> shared = [];
        foreach (Section section in sections.Reverse())
        {
            (Coefficient share, gain) = Take(gain, section, domain);
            shared.Insert(0, section.Times(Polynomials.Monomial(share)));
        }

        // Apart from the sections, a volume acts at once and leaves their zeros where rounding does least harm.
        bool standsApart = isFirst && !gain.IsConstant && shared.Count > 1 && shared[0].Room == 0;
        shared.InsertRange(0, standsApart ? [Section.One] : []);
        shared[0] = shared[0].Times(Polynomials.Monomial(gain));
        return shared;
    }

    private static (Coefficient Share, Coefficient Left) Take(Coefficient gain, Section section, Domain domain)
    {
        (Coefficient above, Coefficient below) = (domain.AtRest(section.Numerator), domain.AtRest(section.Denominator));
        if (gain.IsZero || above.IsZero || below.IsZero)
        {
            return (1, gain);
        }

        (Product whole, Product top, Product bottom) = (Product.Of(gain), Product.Of(above), Product.Of(below));
        Product share = bottom / top, rest = whole / share;

        // Tuning may make any value zero, unless the user divides by it too.
        HashSet<ExpressionNode> divisors = [.. whole.Divisors, .. top.Divisors, .. bottom.Divisors];
        if (share.Size == 0
            ? section.Numerator.Terms.Count == 1
            : rest.Size < whole.Size && divisors.IsSupersetOf(share.Divisors.Concat(rest.Divisors)))
        {
            return (share.Value, rest.Value);
        }

        // Failing that, a power of two keeps the signals in the range of a float.
        Coefficient scale = above.IsDefinedAtDefaults && below.IsDefinedAtDefaults && above.Sign * below.Sign != 0
            ? ((Rational)2).Pow((int)Math.Round((below.AtDefaults / above.AtDefaults).ToReal().Size.RoughLog2 / 8) * 8)
            : Rational.One;
        return (scale, gain / scale);
    }

    /// <summary>A constant times powers of expressions that are no products themselves.</summary>
    private sealed record Product(Coefficient Constant, IReadOnlyList<(ExpressionNode Node, int Power)> Factors)
    {
        private const int MostFactors = 4096;

        public int Size => Factors.Sum(factor => Math.Abs(factor.Power));

        public IEnumerable<ExpressionNode> Divisors => Factors.Where(factor => factor.Power < 0).Select(factor => factor.Node);

        public Coefficient Value =>
            Factors.Aggregate(Constant, (product, item) => product * Coefficient.Of(item.Node).Pow(item.Power));

        public static Product operator /(Product left, Product right) => Collect(
            left.Constant / right.Constant, left.Factors.Concat(right.Factors.Select(item => (item.Node, -item.Power))));

        public static Product Of(Coefficient value)
        {
            Coefficient constant = Coefficient.One;
            List<(ExpressionNode, int)> factors = [];
            for (Stack<(Coefficient Value, int Power)> pending = new([(value, 1)]); pending.Count > 0;)
            {
                (Coefficient next, int power) = pending.Pop();
                constant = power > 0 ? constant * next.Factor : constant / next.Factor;
                if (next.Node is { Operation: Operation.Multiply or Operation.Reciprocal } node && factors.Count < MostFactors)
                {
                    foreach (Coefficient operand in node.Operands)
                    {
                        pending.Push((operand, node.Operation == Operation.Multiply ? power : -power));
                    }
                }
                else if (next.Node is { } leaf)
                {
                    factors.Add((leaf, power));
                }
            }

            return Collect(constant, factors);
        }

        private static Product Collect(Coefficient constant, IEnumerable<(ExpressionNode Node, int Power)> factors) => new(
            constant,
            [
                .. factors.GroupBy(item => item.Node, (node, like) => (Node: node, Power: like.Sum(item => item.Power)))
                    .Where(item => item.Power != 0)
                    .OrderBy(item => item.Node.Id),
            ]);
    }
}
