using ArmaGen.Algebra;

namespace ArmaGen.Runtime.Tests.Realization;

public class BinaryFieldTests
{
    private static readonly BinaryField Bytes = new(0x11D);

    public static TheoryData<ulong> Polynomials { get; } = [0b10, 0b11, 0b111, 0x13, 0x11B, 0x1_0000_008D, (1UL << 63) + 3];

    [Theory]
    [MemberData(nameof(Polynomials))]
    public void Products_are_those_of_shifting_and_adding(ulong polynomial)
    {
        (BinaryField field, Random random) = (new(polynomial), new(1));
        for (int trial = 0; trial < 200; trial++)
        {
            (ulong left, ulong right, ulong expected) = (Draw(field, random), Draw(field, random), 0);
            for (int bit = field.Degree - 1; bit >= 0; bit--)
            {
                expected = Math.Min(expected << 1, (expected << 1) ^ polynomial) ^ (((right >> bit) & 1) * left);
            }

            Assert.Equal(expected, field.Multiply(left, right));
            Assert.True(right == 0 || field.Divide(expected, right) == left);
            Assert.Equal(field.Multiply(left, field.Multiply(left, left)), field.Pow(left, 3));
        }
    }

    // Gauss counted them as (1/m) Σ μ(d) 2^(m/d), over the divisors d of m.
    [Theory]
    [InlineData(1, 2)]
    [InlineData(5, 6)]
    [InlineData(6, 9)]
    [InlineData(8, 30)]
    public void The_irreducible_polynomials_are_accepted(int degree, int count) => Assert.Equal(
        count,
        Enumerable.Range(1 << degree, 1 << degree).Count(bits => Record.Exception(() => new BinaryField((ulong)bits)) is null));

    [Theory]
    [MemberData(nameof(Polynomials))]
    public void Realizations_reproduce_the_terms_at_the_order_of_the_Hankel_ranks(ulong polynomial)
    {
        (BinaryField field, Random random) = (new(polynomial), new(2));
        for (int trial = 0; trial < 15; trial++)
        {
            (int rows, int columns, int count) = (random.Next(1, 4), random.Next(1, 3), random.Next(1, 7));
            ulong[] entries =
                [.. Enumerable.Range(0, count * rows * columns).Select(_ => (ulong)random.Next(2) * Draw(field, random))];
            MatrixSequence sequence = new(field, entries, rows, columns);
            PartialRealization minimal = sequence.MinimalRealization();

            Assert.Equal(HankelMethod.ObservabilityForm(sequence).Order, minimal.Order);
            Assert.Equal(minimal.Order, sequence.LinearComplexityProfile()[^1]);
            Assert.Equal(minimal.A, sequence.Prefix(count - 1).Append(sequence[count - 1]).MinimalRealization().A);
            Assert.Equal(sequence, new PartialRealization(field, minimal.A, minimal.B, minimal.C).Terms(count));
            Assert.Equal(sequence, MatrixSequence.Parse(field, sequence.ToString().Split('\n')));
            Assert.All([minimal, sequence.LeftGenerator().ToRealization(), sequence.RightGenerator().ToRealization()], system =>
            {
                ConstantMatrix state = system.B;
                for (int j = 0; j < count; j++, state = Product(field, system.A, state))
                {
                    Assert.Equal(sequence[j], Product(field, system.C, state));
                }
            });
        }
    }

    [Fact]
    public void The_generator_of_two_power_sequences_has_their_bases_as_its_roots()
    {
        MatrixSequence sums = new(Bytes, [.. Enumerable.Range(0, 4).Select(k => Bytes.Pow(29, k) ^ Bytes.Pow(200, k))]);

        Assert.Equal(new(Bytes, [1, 29 ^ 200, Bytes.Multiply(29, 200)]), sums.ScalarGenerator().Coefficients);
        Assert.Equal((2UL, Bytes), (sums.Modulus, sums.Extend(1).BinaryField));
        Assert.NotEqual(new(Bytes, [1, 0]), new MatrixSequence(2, [1, 0]));
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Assert.Contains("0x1D", Assert.Throws<ArgumentException>(() => new BinaryField(0x1D)).Message);
        Assert.Throws<ArgumentException>(() => new BinaryField(0));
        Assert.Throws<ArgumentException>(() => new BinaryField(1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Bytes.Multiply(256, 1));
        Assert.Throws<DivideByZeroException>(() => Bytes.Divide(1, 0));
        Assert.Contains("Term 1 holds 256", Assert.Throws<ArgumentException>(() => new MatrixSequence(Bytes, [1, 256])).Message);
        Assert.Contains("0 to 255", Assert.Throws<ArgumentException>(() => MatrixSequence.Parse(Bytes, ["1/3"])).Message);
        Assert.Contains("BinaryField", Assert.Throws<ArgumentException>(() => new MatrixSequence(256, [1, 2])).Message);
        Assert.Throws<InvalidOperationException>(() => new MatrixSequence(Bytes, [1, 2]).MinimalRealization().ToArmaModel());
    }

    private static ulong Draw(BinaryField field, Random random) => (ulong)random.NextInt64() >> (63 - field.Degree);

    private static ConstantMatrix Product(BinaryField field, ConstantMatrix left, ConstantMatrix right) =>
        new(new Matrix<Rational>(left.RowCount, right.ColumnCount, (i, j) => (long)Enumerable.Range(0, left.ColumnCount)
            .Aggregate(0UL, (sum, k) => sum ^ field.Multiply((ulong)left[i, k].Numerator, (ulong)right[k, j].Numerator))));
}
