using ArmaGen.Algebra;
using ArmaGen.Generator.Numbers;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>One stage of a cascade, in z or s. It has one input and one output.</summary>
internal abstract record Part
{
    public abstract bool IsConstant { get; }

    /// <summary>How many more zeros it can take and stay proper.</summary>
    public abstract int Room { get; }

    /// <summary>The part multiplied out.</summary>
    public abstract Section Merged();

    public abstract string Describe(string variable);
}

/// <summary>A quotient of two polynomials.</summary>
internal sealed record Section(Laurent<Coefficient> Numerator, Laurent<Coefficient> Denominator) : Part
{
    public static Section One { get; } = new(Polynomials.One, Polynomials.One);

    public override bool IsConstant => Numerator.IsConstant() && Denominator.IsConstant();

    public override int Room => Denominator.Degree - (Numerator.IsZero ? 0 : Numerator.Degree);

    public static Section operator *(Section left, Section right) =>
        new(Polynomials.Multiply(left.Numerator, right.Numerator), Polynomials.Multiply(left.Denominator, right.Denominator));

    public Section Times(Laurent<Coefficient> factor) => this with { Numerator = Polynomials.Multiply(Numerator, factor) };

    public override Section Merged() => this;

    public override string Describe(string variable) => ModelText.Factor(Numerator, variable)
        + (Denominator.Equals(Polynomials.One) ? "" : "/" + ModelText.Factor(Denominator, variable));
}

/// <summary>Branches side by side, whose outputs are added. Their feeds all take the part's input.</summary>
internal sealed record Parallel(IReadOnlyList<Branch> Branches) : Part
{
    public override bool IsConstant => Branches.All(branch => branch.IsConstant);

    public override int Room => Branches.Min(branch => branch.Room);

    public override Section Merged()
    {
        Branch sum = Branches.Select(branch => branch.Merged()).Aggregate((left, right) => left + right);
        return new(Polynomials.Sum(sum.Feeds.SelectMany(feed => feed.Numerator.Terms)), sum.Denominator);
    }

    public override string Describe(string variable) => $"({Branch.Describe(Branches, _ => "", variable)})";
}
