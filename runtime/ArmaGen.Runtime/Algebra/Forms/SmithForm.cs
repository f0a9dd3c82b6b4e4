namespace ArmaGen.Algebra;

/// <summary>
/// A polynomial matrix A brought to a diagonal: <see cref="Left"/> · A · <see cref="Right"/> = <see cref="Form"/>. The
/// multipliers are unimodular: their determinants are nonzero constants. The form is unique, and they are not.
/// </summary>
public sealed class SmithForm
{
    internal SmithForm(PolynomialMatrix left, MultivariatePolynomial[] factors, PolynomialMatrix right)
    {
        (Left, InvariantFactors, Right) = (left, Array.AsReadOnly(factors), right);
        Form = new(new Matrix<MultivariatePolynomial>(
            left.RowCount, right.RowCount, (i, j) => i == j && i < factors.Length ? factors[i] : MultivariatePolynomial.Zero));
    }

    /// <summary>
    /// The operations on the rows. Its rows after the first <see cref="Rank"/> are a basis of the left null space.
    /// </summary>
    public PolynomialMatrix Left { get; }

    /// <summary>
    /// The matrix of A's size that has the <see cref="InvariantFactors"/> on its diagonal, and zeros elsewhere.
    /// </summary>
    public PolynomialMatrix Form { get; }

    /// <summary>
    /// The operations on the columns. Its columns after the first <see cref="Rank"/> are a basis of the null space.
    /// </summary>
    public PolynomialMatrix Right { get; }

    /// <summary>The nonzero entries of the diagonal. Each is monic and divides the next.</summary>
    public IReadOnlyList<MultivariatePolynomial> InvariantFactors { get; }

    /// <summary>The rank of A over the rational functions.</summary>
    public int Rank => InvariantFactors.Count;

    /// <summary>The form, in the notation.</summary>
    public override string ToString() => Form.ToString();
}
