using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Numerics;
using ArmaGen;
using ArmaGen.Algebra;

namespace Released
{
    /// <summary>Values that are built without the parser, and kept as their <c>ToString</c> text, one a line.</summary>
    internal static class Stored
    {
        public static void Write(string path) =>
            File.WriteAllLines(path, Values().Select(stored => stored.Value.ToString()!.Replace("\n", "\\n")));

        /// <summary>For each text, whether it reads back as the value that it was written from.</summary>
        public static IEnumerable<bool> Read(string path) =>
            File.ReadAllLines(path).Zip(Values(), (text, stored) => stored.Value.Equals(stored.Parse(text.Replace("\\n", "\n"))));

        private static IEnumerable<(object Value, Func<string, object> Parse)> Values()
        {
            Rational third = new(-1, 3), huge = new(BigInteger.Pow(7, 600), BigInteger.Pow(2, 70));
            ConstantMatrix square = new(2, 2, new[] { third, 0, 5, new Rational(1, 8) }), column = new(2, 1, new[] { 1, third });
            ComplexRational complex = new(third, new Rational(2, 7));
            MultivariatePolynomial x = MultivariatePolynomial.Variable("x"), s = MultivariatePolynomial.Variable("s_2");
            MultivariatePolynomial mixed = (x * x * s * third) - s.Pow(12) + (x * complex) + 1;
            PolynomialMatrix matrix = new(2, 2, new[] { mixed, -x, MultivariatePolynomial.Zero, s - 1 });

            yield return (third, text => Rational.Parse(text));
            yield return (huge, text => Rational.Parse(text));
            yield return (complex, text => MultivariatePolynomial.Parse(text).ToConstant());
            yield return (square, ConstantMatrix.Parse);
            yield return (column, ConstantMatrix.Parse);
            yield return (mixed, MultivariatePolynomial.Parse);
            yield return (new RationalFunction(mixed, x * s), RationalFunction.Parse);
            yield return (matrix, PolynomialMatrix.Parse);
            yield return (new RationalMatrix(matrix, (x * x) + 1), RationalMatrix.Parse);
            yield return (new MatrixSequence(new[] { square, square * square }), text => MatrixSequence.Parse(text.Split('\n')));
            yield return (new MatrixSequence(7, new ulong[] { 1, 6, 3 }), text => MatrixSequence.Parse(7, text.Split('\n')));
            yield return (new ArmaModel(new[] { square, square * square }, new[] { column }), text => ArmaModel.Parse(text));
            yield return (new ArmaModel(new PolynomialMatrix("z", square, square.Transpose())), text => ArmaModel.Parse(text));
        }
    }
}
